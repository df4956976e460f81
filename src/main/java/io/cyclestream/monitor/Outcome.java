package io.cyclestream.monitor;

import io.cyclestream.alert.Alert;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a release led to.
 *
 * @param estimates in period order
 * @param changedFrom the earliest period whose stored value changed, or {@link #NEVER}
 * @param moved whether the series' nowcast may now be different
 * @param effect for the log of releases; null if the rule keeps none, or the release changed
 *     nothing
 */
public record Outcome(
    List<Estimate> estimates,
    List<Alert> alerts,
    long changedFrom,
    boolean moved,
    @Nullable ReleaseEffect effect) {
  /** Later than every period. */
  public static final long NEVER = Long.MAX_VALUE;

  /** Nothing changed. */
  public static final Outcome NOTHING = new Outcome(List.of(), List.of(), NEVER, false, null);

  Outcome with(@Nullable ReleaseEffect other) {
    return new Outcome(estimates, alerts, changedFrom, moved, other);
  }
}
