package io.cyclestream.monitor;

import io.cyclestream.alert.Alert;
import java.util.List;

/**
 * What a release led to.
 *
 * @param estimates in period order
 * @param changedFrom the earliest period whose stored value changed, or {@link #NEVER}
 * @param moved whether the series' nowcast may now be different
 */
public record Outcome(
    List<Estimate> estimates, List<Alert> alerts, long changedFrom, boolean moved) {
  /** Later than every period. */
  public static final long NEVER = Long.MAX_VALUE;

  /** Nothing changed. */
  public static final Outcome NOTHING = new Outcome(List.of(), List.of(), NEVER, false);
}
