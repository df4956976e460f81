package io.cyclestream.monitor;

import io.cyclestream.monitor.ReleaseEffect.Choices;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The release that takes another back. It holds the old values, so it needs no log to be applied.
 * It names the state that it was made for by a digest, which is the same when a topic is
 * reprocessed, as a release's id is not.
 */
public final class Undo {
  /** Besides the periods that an undo sets, its digest covers this many of the newest. */
  private static final int NEWEST = 256;

  private Undo() {}

  /** The release that takes back the one that left a series as it is. */
  public static Release of(ReleaseEffect effect, Monitor monitor) {
    return of(List.of(effect), monitor);
  }

  /** The release that takes back a series' last few, which are given newest first. */
  public static Release of(List<ReleaseEffect> effects, Monitor monitor) {
    SeriesState state = monitor.state().orElseThrow();
    Map<Long, Observation> earliest = new TreeMap<>();
    Choices choices = new Choices(state.transform(), state.labels());
    for (ReleaseEffect effect : effects) {
      ValueChanges values = effect.values();
      for (int i = 0; i < values.size(); i++) {
        long period = values.periods()[i];
        earliest.put(period, new Observation(state.timeline().stamp(period), values.previous()[i]));
      }
      choices = Objects.requireNonNullElse(effect.earlierChoices(), choices);
    }
    List<Observation> observations = List.copyOf(earliest.values());
    return new Release(
            monitor.id(),
            state.timeline().frequency(),
            effects.get(effects.size() - 1).earlierVintage(),
            false,
            observations,
            choices.transform())
        .toBuilder()
            .labels(choices.labels())
            .confirmed(true)
            .undo(digest(observations, state.timeline(), monitor.prepared(), state.vintage()))
            .build();
  }

  /**
   * Checks that an undo was made for the series as it is.
   *
   * @throws Rejection if another release came first
   */
  static void check(Release undo, @Nullable SeriesHistory history, @Nullable Vintage vintage) {
    if (history == null
        || !digest(undo.observations(), history.timeline(), history.values(), vintage)
            .equals(undo.undo())) {
      throw new Rejection(
          Rejection.Code.STALE_UNDO,
          "The series has changed since this undo was made, so nothing was taken back. Only its newest release can be.");
    }
  }

  private static String digest(
      List<Observation> set, Timeline timeline, PreparedSeries values, @Nullable Vintage vintage) {
    long digest = String.valueOf(vintage).hashCode();
    for (Observation observation : set) {
      digest = mix(digest, values.raw(timeline.period(observation.period())));
    }
    for (int back = 0; back < NEWEST && !values.isEmpty(); back++) {
      digest = mix(digest, values.raw(values.last() - back));
    }
    return Long.toHexString(digest);
  }

  private static long mix(long digest, double value) {
    return (Long.rotateLeft(digest, 23) ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
  }
}
