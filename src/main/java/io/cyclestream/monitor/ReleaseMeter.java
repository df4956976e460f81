package io.cyclestream.monitor;

import io.cyclestream.alert.Alert;
import io.cyclestream.monitor.ReleaseEffect.Choices;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Release;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A series as it was just before one release, against which that release's effect is measured. */
final class ReleaseMeter {
  private final FilteredSeries was;

  /** An append extends {@code was} in place, so its end is noted here. */
  private final long wasLast;

  private final double[] before;
  private final @Nullable Vintage vintage;
  private final Choices choices;

  /**
   * Notes the state of a series.
   *
   * @param newest its newest cycles, if they are at hand
   */
  ReleaseMeter(
      FilteredSeries was, double @Nullable [] newest, @Nullable Vintage vintage, Choices choices) {
    this.was = was;
    this.wasLast = lastOf(was.values());
    this.before = newest != null ? newest : cycles(was, wasLast, List.of());
    this.vintage = vintage;
    this.choices = choices;
  }

  /** What the release did; null if it changed neither a value nor the transform. */
  @Nullable ReleaseEffect effect(
      Release release, FilteredSeries now, Choices nowChosen, Outcome outcome, boolean bulk) {
    boolean comparable = now == was || now.resolved().summary().equals(was.resolved().summary());
    long last = lastOf(now.values());
    ValueChanges values =
        ValueChanges.between(
            period -> period > wasLast ? Double.NaN : was.values().raw(period),
            now.values()::raw,
            outcome.changedFrom(),
            Math.max(last, wasLast));
    if (values.size() == 0 && comparable) {
      return null;
    }
    double[] after = cycles(now, last, outcome.estimates());
    double[] from = comparable ? before : undefined(after.length);
    double[] revised;
    if (!comparable || wasLast == ReleaseEffect.NO_PERIOD || outcome.changedFrom() > wasLast) {
      revised = from;
    } else {
      revised = last <= wasLast ? after : cycles(now, wasLast, outcome.estimates());
    }
    return new ReleaseEffect(
        release.vintage(),
        release.backfill(),
        release.undo() != null,
        last,
        values,
        now.resolved().summary(),
        from,
        revised,
        after,
        outcome.alerts().isEmpty() ? List.of() : steps(outcome.alerts(), now, bulk),
        vintage,
        nowChosen.equals(choices) ? null : choices);
  }

  /** What a load of history finds in the past was never called at the time, and is left out. */
  private static List<AlertStep> steps(List<Alert> alerts, FilteredSeries now, boolean bulk) {
    Timeline timeline = now.resolved().timeline();
    List<AlertStep> steps = new ArrayList<>();
    for (Alert alert : alerts) {
      if (!bulk
          || !alert.historical()
          || alert.detected().equals(timeline.stamp(now.values().last()))) {
        steps.add(AlertStep.of(alert));
      }
    }
    return steps;
  }

  /** A period's cycles, from the estimates if they hold them. */
  private static double[] cycles(FilteredSeries series, long period, List<Estimate> estimates) {
    if (period == ReleaseEffect.NO_PERIOD) {
      return undefined(series.resolved().labels().size());
    }
    for (int i = estimates.size() - 1; i >= 0 && estimates.get(i).period() >= period; i--) {
      if (estimates.get(i).period() == period) {
        return estimates.get(i).cycles();
      }
    }
    return series.cycles(period);
  }

  private static long lastOf(PreparedSeries values) {
    return values.isEmpty() ? ReleaseEffect.NO_PERIOD : values.last();
  }

  private static double[] undefined(int length) {
    double[] cycles = new double[length];
    Arrays.fill(cycles, Double.NaN);
    return cycles;
  }
}
