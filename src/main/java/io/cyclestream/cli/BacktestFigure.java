package io.cyclestream.cli;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.backtest.BasketResult;
import io.cyclestream.backtest.Result;
import io.cyclestream.backtest.Span;
import io.cyclestream.backtest.Track;
import io.cyclestream.report.Figure;
import io.cyclestream.report.Panel;
import io.cyclestream.report.Panel.Style;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Each filter's cycles as they were published and in hindsight, with its alerts where they were
 * first raised.
 */
final class BacktestFigure {
  private final Result result;
  private final String filter;
  private final Track track;
  private final Panel panel;

  private BacktestFigure(Result result, String filter, Track track) {
    this.result = result;
    this.filter = filter;
    this.track = track;
    this.panel = new Panel(result.series() + ": " + filter, result.timeline()).zeroLine();
  }

  static Figure of(List<Result> results, List<BasketResult> baskets, String against) {
    Figure figure = new Figure("Cycles and alerts as published, against " + against);
    baskets.stream()
        .limit(Figure.MOST_STACKS)
        .forEach(basket -> figure.stack(BasketFigure.of(basket)));
    int room = Math.max(0, Figure.MOST_STACKS - baskets.size());
    for (Result result : results.subList(0, Math.min(results.size(), room))) {
      figure.stack(
          result.tracks().entrySet().stream()
              .map(each -> new BacktestFigure(result, each.getKey(), each.getValue()).draw())
              .toArray(Panel[]::new));
    }
    return figure;
  }

  private Panel draw() {
    long from = result.span().from();
    long to = result.span().to();
    for (Span down : result.downswings()) {
      if (down.to() >= from && down.from() <= to) {
        panel.span("downswing", Math.max(from, down.from()), Math.min(to, down.to()));
      }
    }
    panel.excluded(from, to, result.values()::isExcluded);
    double[] hindsight = LongStream.rangeClosed(from, to).mapToDouble(track::hindsight).toArray();
    double[] realTime = LongStream.rangeClosed(from, to).mapToDouble(track::realTime).toArray();
    String published = result.vintages() > 0 ? "first release" : "one-sided";
    panel.line("hindsight", Panel.INK, from, hindsight).line(published, 0, from, realTime);
    Set<String> retracted =
        result.heard().stream()
            .filter(alert -> alert.status() == Status.RETRACTED)
            .map(Alert::id)
            .collect(Collectors.toSet());
    Predicate<Alert> stood = alert -> !retracted.contains(alert.id());
    mark("peak called", 1, Style.TRIANGLE_DOWN, stood.and(alert -> alert.kind() == Kind.PEAK));
    mark("trough called", 2, Style.TRIANGLE_UP, stood.and(alert -> alert.kind() == Kind.TROUGH));
    mark("later retracted", 3, Style.CROSS, stood.negate());
    mark("downturn", 1, Style.DOT, alert -> alert.rule().equals("downturn"));
    mark("threshold", 4, Style.DOT, alert -> alert.rule().equals("threshold"));
    return panel;
  }

  private void mark(String label, int colour, Style style, Predicate<Alert> wanted) {
    Set<String> seen = new HashSet<>();
    long[] periods =
        result.heard().stream()
            .filter(
                alert ->
                    alert.filter().equals(filter) && seen.add(alert.id()) && wanted.test(alert))
            .mapToLong(alert -> result.timeline().period(alert.detected()))
            .filter(period -> period >= result.span().from())
            .toArray();
    panel.markers(
        label,
        colour,
        style,
        periods,
        Arrays.stream(periods).mapToDouble(track::realTime).toArray());
  }
}
