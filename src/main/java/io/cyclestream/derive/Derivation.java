package io.cyclestream.derive;

import io.cyclestream.alert.Alert;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Rejection;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/** How one series is worked out from others. It is immutable, and any thread may call it. */
public interface Derivation {
  /** The id of the series that it gives. */
  String id();

  /** What it is, for people: a formula as it was written. */
  String definition();

  /** Whether a series is one of its inputs. */
  boolean reads(String series);

  /** Whether it may read series that {@link #missing} does not name, as a pattern does. */
  default boolean hasPatterns() {
    return true;
  }

  /** The ids or patterns that it names, and that none of these series answers to. */
  List<String> missing(Collection<String> present);

  /** How long the service waits for its inputs to be quiet. */
  Duration settle();

  /**
   * Works out the whole series. The values must depend on the inputs alone. A second call with the
   * same inputs, as after a restart, must raise no alert and give back the state that it was given.
   *
   * @param previous what the last call gave, or at least its state; at first {@link
   *     Derived#NOTHING}
   * @throws Rejection if the inputs do not suit it, which leaves the series with no values
   */
  Derived compute(Inputs inputs, Derived previous);

  default Labels labels() {
    return Labels.NONE;
  }

  /** The rule of its series, given the one that the configuration has for the id. */
  default SeriesRule rule(SeriesRule configured) {
    return configured;
  }

  /** Its own alerts that are open in a state. */
  default List<Alert> standing(byte[] state) {
    return List.of();
  }

  /** Its series' nowcast, with what a state adds to it. */
  default Nowcast nowcast(Nowcast plain, byte[] state) {
    return plain;
  }
}
