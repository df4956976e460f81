package io.cyclestream.derive;

import io.cyclestream.alert.Alert;
import io.cyclestream.series.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a derivation gives.
 *
 * @param series the whole of it; null if no period has a value
 * @param alerts those that the derivation itself raises now, besides those of the series' rule
 * @param state what it wants back next time, in under 500 kB. A change of it moves the nowcast
 * @param workings what may save it time if it gets them back. They are never stored
 */
public record Derived(
    @Nullable Series series, List<Alert> alerts, byte[] state, @Nullable Object workings) {
  public static final Derived NOTHING = of(null);

  /** Values alone. */
  public static Derived of(@Nullable Series series) {
    return new Derived(series, List.of(), new byte[0], null);
  }

  /** A state alone. */
  public static Derived ofState(byte[] state) {
    return new Derived(null, List.of(), state, null);
  }
}
