package io.cyclestream.cli;

import io.cyclestream.alert.Alert;
import io.cyclestream.backtest.BasketResult;
import io.cyclestream.backtest.BasketResult.NowcastScore;
import io.cyclestream.backtest.BasketResult.Trial;
import io.cyclestream.backtest.Span;
import io.cyclestream.report.Panel;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** A basket's index with its recession alerts, and its last nowcast of each quarter. */
final class BasketFigure {
  private BasketFigure() {}

  static Panel[] of(BasketResult result) {
    List<NowcastScore> nowcasts = result.nowcasts();
    return nowcasts.isEmpty()
        ? new Panel[] {index(result)}
        : new Panel[] {index(result), nowcasts(result, nowcasts.get(nowcasts.size() - 1))};
  }

  private static Panel index(BasketResult result) {
    Series index = result.index();
    long from = Math.min(result.span().from(), index.last());
    Panel panel = new Panel(index.id() + ": composite index", index.timeline());
    for (Span down : result.recessions()) {
      if (down.to() >= from && down.from() <= index.last()) {
        panel.span("downswing", Math.max(from, down.from()), Math.min(index.last(), down.to()));
      }
    }
    long[] fired =
        result.heard().stream()
            .filter(alert -> alert.status() == Alert.Status.FIRING)
            .mapToLong(alert -> alert.detected().count())
            .filter(month -> month >= from)
            .toArray();
    double[] levels =
        LongStream.rangeClosed(from, index.last()).mapToDouble(index::value).toArray();
    return panel
        .line("index", 2, from, levels)
        .markers(
            "recession",
            1,
            Panel.Style.DOT,
            fired,
            Arrays.stream(fired).mapToDouble(index::value).toArray());
  }

  private static Panel nowcasts(BasketResult result, NowcastScore score) {
    long first = score.trials().get(0).quarter();
    String title = "%s: growth, nowcast in month %d".formatted(result.target(), score.month());
    return new Panel(title, Timeline.of(Frequency.QUARTERLY))
        .zeroLine()
        .line("published", 3, first, values(score.trials(), Trial::outcome))
        .line("nowcast", 4, first, values(score.trials(), Trial::growth));
  }

  private static double[] values(List<Trial> trials, ToDoubleFunction<Trial> figure) {
    long first = trials.get(0).quarter();
    double[] values = new double[(int) (trials.get(trials.size() - 1).quarter() - first + 1)];
    Arrays.fill(values, Double.NaN);
    trials.forEach(trial -> values[(int) (trial.quarter() - first)] = figure.applyAsDouble(trial));
    return values;
  }
}
