package io.cyclestream.cli;

import io.cyclestream.backtest.AlertScore;
import io.cyclestream.backtest.EstimateScore;
import io.cyclestream.backtest.ForecastScore;
import io.cyclestream.backtest.Pooled;
import io.cyclestream.backtest.Result;
import io.cyclestream.backtest.Span;
import io.cyclestream.report.Columns;
import io.cyclestream.series.Text;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A backtest's scores as tables for a terminal. Several series get rows for all of them, last. */
final class BacktestTable {
  private static final String ALL = "(all)";

  /** The events of more series than this would bury the scores. */
  private static final int MOST_LISTED = 12;

  private final List<Result> results;
  private final PrintWriter out;

  private BacktestTable(List<Result> results, PrintWriter out) {
    this.results = results;
    this.out = out;
  }

  static void print(List<Result> results, String against, PrintWriter out) {
    Columns spans = new Columns(4).add("series", "replayed", "alerts counted", "data");
    for (Result result : results) {
      String data = result.vintages() > 0 ? result.vintages() + " vintages" : "as now revised";
      spans.add(
          result.series(), span(result, result.span()), span(result, result.alertSpan()), data);
    }
    spans.print(out);

    Pooled all = Pooled.of(results);
    BacktestTable table = new BacktestTable(results, out);
    table.section(
        (results.stream().anyMatch(each -> each.vintages() > 0)
                ? "First releases"
                : "One-sided cycles")
            + " against hindsight",
        new Columns(2)
            .add(
                "series",
                "filter",
                "periods",
                "correlation",
                "same sign",
                "revision",
                "of cycle",
                "in 90% interval"),
        Result::estimates,
        all.estimates(),
        BacktestTable::estimate);
    table.section(
        "Forecasts of the cycle",
        new Columns(2)
            .add(
                "series",
                "filter",
                "ahead",
                "forecasts",
                "rmse",
                "of no change",
                "in 90% interval"),
        Result::forecasts,
        all.forecasts(),
        BacktestTable::forecast);
    String units =
        results.stream()
            .map(BacktestTable::delayUnit)
            .distinct()
            .collect(Collectors.joining(" or "));
    table.section(
        "Alerts against " + Text.printable(against) + ", with the median delay in " + units,
        new Columns(3)
            .add(
                "series",
                "rule",
                "status",
                "hits",
                "misses",
                "false alarms",
                "recall",
                "precision",
                "delay",
                "to publication"),
        Result::alerts,
        all.alerts(),
        BacktestTable::alert);
    out.println();
    if (all.alerts().isEmpty()) {
      out.println("No alert rule applies. The default ones watch the filters cf and hp.");
    } else if (results.size() > MOST_LISTED) {
      out.println(
          "To list each event, choose up to "
              + MOST_LISTED
              + " series with --series, or add --format json.");
    } else {
      out.println("Each event, and when its alert was published");
      for (Result result : results) {
        result.alerts().forEach(score -> BacktestEvents.print(result.series(), score, out));
      }
    }
  }

  static String delayUnit(Result result) {
    return result.timeline().frequency().followsCalendar() ? "months" : "periods";
  }

  private <T> void section(
      String title,
      Columns columns,
      Function<Result, List<T>> scores,
      List<T> pooled,
      BiFunction<String, T, String[]> row) {
    if (pooled.isEmpty()) {
      return;
    }
    for (Result result : results) {
      scores.apply(result).forEach(score -> columns.add(row.apply(result.series(), score)));
    }
    if (results.size() > 1) {
      pooled.forEach(score -> columns.add(row.apply(ALL, score)));
    }
    out.println();
    out.println(title);
    columns.print(out);
  }

  private static String[] estimate(String series, EstimateScore score) {
    return new String[] {
      series,
      score.filter(),
      String.valueOf(score.periods()),
      Columns.fixed(score.correlation(), 2),
      percent(score.signAgreement()),
      Columns.scaled(score.revision(), score.revision()),
      Columns.fixed(score.revisionRatio(), 2),
      percent(score.coverage())
    };
  }

  private static String[] forecast(String series, ForecastScore score) {
    return new String[] {
      series,
      score.filter(),
      String.valueOf(score.ahead()),
      String.valueOf(score.forecasts()),
      Columns.scaled(score.rmse(), score.rmse()),
      Columns.fixed(score.ratio(), 2),
      percent(score.coverage())
    };
  }

  private static String[] alert(String series, AlertScore score) {
    return new String[] {
      series,
      score.rule(),
      score.status().toString(),
      String.valueOf(score.hits()),
      String.valueOf(score.misses()),
      String.valueOf(score.falseAlarms()),
      Columns.fixed(score.recall(), 2),
      Columns.fixed(score.precision(), 2),
      Columns.fixed(score.medianDelay(), 1),
      Columns.fixed(score.medianDelayToPublication(), 1)
    };
  }

  private static String span(Result result, Span span) {
    return span.from() > span.to()
        ? "none: too short"
        : result.timeline().format(span.from()) + " to " + result.timeline().format(span.to());
  }

  static String percent(double share) {
    return Double.isNaN(share) ? "-" : Columns.fixed(100 * share, 0) + "%";
  }
}
