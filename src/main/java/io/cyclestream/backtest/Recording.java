package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import io.cyclestream.engine.Engine;
import io.cyclestream.engine.PublicationOrder;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the engine said as a series arrived. The history in a first vintage was never news. */
final class Recording {
  /** A longer series has nowcasts made for only so many of its periods, evenly spread. */
  private static final int MOST_NOWCASTS = 1200;

  /** What one filter's part of a nowcast said, cut down to the horizons that are scored. */
  record Said(
      long period,
      double cycle,
      Nowcast.@Nullable Interval hindsight,
      List<Nowcast.Forecast> ahead) {}

  final Monitor monitor;
  final List<Heard> alerts = new ArrayList<>();
  final Map<String, List<Said>> outlooks = new LinkedHashMap<>();

  /** By label, the first estimate of each period of the newest vintage; NaN if there was none. */
  final Map<String, double[]> realTime = new LinkedHashMap<>();

  /** How many periods ahead forecasts are scored: one, and a quarter, half and all the horizon. */
  final int[] horizons;

  /** The first period that was news. */
  final long start;

  private final Series newest;
  private final boolean dated;
  private final int nowcastStride;
  private long known;

  Recording(Vintages series, SeriesRule rule, LongConsumer progress) {
    newest = series.newest();
    Engine engine = new Engine(id -> rule);
    monitor = engine.monitor(series.id());
    dated = series.dated();
    start = dated ? series.all().get(0).last() : newest.first();
    known = start - 1;
    nowcastStride = (int) (Math.max(0, newest.last() - start) / MOST_NOWCASTS + 1);
    int far = rule.horizon() > 0 ? rule.horizon() : newest.frequency().periodsPerYear();
    horizons = IntStream.of(1, far / 4, far / 2, far).filter(h -> h > 0).distinct().toArray();
    for (String label : rule.filters().keySet()) {
      double[] cycles = new double[newest.values().length];
      Arrays.fill(cycles, Double.NaN);
      realTime.put(label, cycles);
      outlooks.put(label, new ArrayList<>());
    }
    for (Release release : PublicationOrder.of(List.of(series))) {
      hear(engine.apply(release));
      progress.accept(1);
    }
  }

  private void hear(Outcome outcome) {
    long last = monitor.paths().values().stream().mapToLong(CyclePath::last).max().orElse(known);
    for (Alert alert : outcome.alerts()) {
      // Alerts from a first vintage's history keep their own time, or all would be of one day.
      Timeline timeline = newest.timeline();
      alerts.add(
          known < start
              ? Heard.of(alert, timeline, timeline.period(alert.detected()), null)
              : Heard.of(alert, timeline, last, dated ? alert.vintage() : null));
    }
    if (last <= known) {
      return;
    }
    realTime.forEach(
        (label, cycles) -> {
          CyclePath path = Objects.requireNonNull(monitor.paths().get(label));
          long end = Math.min(last, newest.last());
          for (long period = Math.max(known + 1, newest.first()); period <= end; period++) {
            cycles[(int) (period - newest.first())] = path.cycle(period);
          }
        });
    if (Math.floorDiv(last, nowcastStride) != Math.floorDiv(known, nowcastStride)) {
      monitor.nowcast().ifPresent(this::keep);
    }
    known = last;
  }

  private void keep(Nowcast nowcast) {
    outlooks.forEach(
        (label, said) -> {
          Nowcast.Outlook whole = nowcast.filters().get(label);
          if (whole != null) {
            List<Nowcast.Forecast> scored =
                Arrays.stream(horizons)
                    .filter(h -> h <= whole.ahead().size())
                    .mapToObj(h -> whole.ahead().get(h - 1))
                    .toList();
            said.add(new Said(nowcast.period(), whole.cycle(), whole.hindsight(), scored));
          }
        });
  }
}
