package io.cyclestream.monitor;

import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Rejection.Code;
import io.cyclestream.series.Release;
import io.cyclestream.series.Spacing;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A release's observations placed on a timeline: in period order, each period once.
 *
 * @param values NaN withdraws
 */
record PlacedObservations(long[] periods, double[] values) {
  /**
   * The timeline for a release that has observations, or whose series is known.
   *
   * @throws Rejection if the frequency is unknown, or contradicts the stored one
   */
  static Timeline timeline(Release release, SeriesRule rule, @Nullable Timeline stored) {
    Frequency stated = release.frequency() != null ? release.frequency() : rule.frequency();
    if (stored != null) {
      if (stated != null && !stated.equals(stored.frequency())) {
        throw new Rejection(
            Code.BAD_FREQUENCY,
            "The stored series is %s, not %s. Use another id, or delete the series first."
                .formatted(stored.frequency(), stated));
      }
      return stored;
    }
    List<Stamp> stamps = release.observations().stream().map(Observation::period).toList();
    Frequency frequency = stated != null ? stated : Spacing.frequencyOf(stamps).orElse(null);
    if (frequency == null) {
      throw new Rejection(
          Code.BAD_FREQUENCY,
          (stamps.size() == 1 ? "The date " + stamps.get(0) + " does" : "These dates do")
              + " not tell the frequency of a new series. Add \"frequency\", such as \"monthly\".");
    }
    return Timeline.throughMost(frequency, stamps);
  }

  /**
   * Places the observations.
   *
   * @throws Rejection if one does not fit the timeline, or a period has two values
   */
  static PlacedObservations of(List<Observation> observations, Timeline timeline) {
    long[] periods = new long[observations.size()];
    double[] values = new double[periods.length];
    int size = 0;
    for (Observation observation : observations) {
      long period = timeline.period(observation.period());
      if (size > 0 && period < periods[size - 1]) {
        Comparator<Observation> order = Comparator.comparingLong(o -> timeline.period(o.period()));
        return of(observations.stream().sorted(order).toList(), timeline);
      }
      // Adding zero turns -0.0 into 0.0, which is the same value and must not count as a revision.
      double value = observation.value() + 0.0;
      if (Double.isInfinite(value)) {
        throw new Rejection(
            Code.BAD_VALUE, "The value of " + timeline.format(period) + " is not finite.");
      }
      if (size == 0 || period > periods[size - 1]) {
        periods[size] = period;
        values[size++] = value;
      } else if (Double.compare(value, values[size - 1]) != 0) {
        throw new Rejection(
            Code.BAD_PERIOD,
            "The release has two values for %s of a %s series. Keep one."
                .formatted(timeline.format(period), timeline.frequency()));
      }
    }
    return size == periods.length
        ? new PlacedObservations(periods, values)
        : new PlacedObservations(Arrays.copyOf(periods, size), Arrays.copyOf(values, size));
  }

  int size() {
    return periods.length;
  }

  boolean withdraws(int index) {
    return Double.isNaN(values[index]);
  }

  /** The observations that would change these values, leaving out any before {@code floor}. */
  PlacedObservations changing(PreparedSeries known, long floor) {
    long[] keptPeriods = new long[size()];
    double[] keptValues = new double[size()];
    int kept = 0;
    for (int i = 0; i < size(); i++) {
      if (periods[i] >= floor && Double.compare(values[i], known.raw(periods[i])) != 0) {
        keptPeriods[kept] = periods[i];
        keptValues[kept++] = values[i];
      }
    }
    return kept == size()
        ? this
        : new PlacedObservations(Arrays.copyOf(keptPeriods, kept), Arrays.copyOf(keptValues, kept));
  }
}
