package io.cyclestream.cli;

import io.cyclestream.backtest.AlertScore;
import io.cyclestream.backtest.BasketResult;
import io.cyclestream.backtest.BasketResult.NowcastScore;
import io.cyclestream.backtest.BasketResult.Trial;
import io.cyclestream.report.Columns;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A basket's backtest, as tables for a terminal and as JSON. */
final class BasketScores {
  private BasketScores() {}

  static void print(BasketResult result, String against, PrintWriter out) {
    String id = result.index().id();
    out.println();
    out.println(
        Text.printable(
            "Basket %s, %s to %s, %s"
                .formatted(
                    id,
                    month(result.span().from()),
                    month(result.span().to()),
                    result.dated() ? "in vintages" : "as now revised")));
    out.println();
    out.println(
        "Recessions against "
            + Text.printable(against)
            + ", with the median months to publication");
    Columns alerts = new Columns(1).add("rule", "hits", "misses", "false alarms", "delay");
    for (AlertScore score : result.alerts()) {
      alerts.add(
          score.rule(),
          String.valueOf(score.hits()),
          String.valueOf(score.misses()),
          String.valueOf(score.falseAlarms()),
          Columns.fixed(score.medianDelayToPublication(), 1));
    }
    alerts.print(out);
    out.println();
    result.alerts().forEach(score -> BacktestEvents.print(id, score, out));
    if (!result.nowcasts().isEmpty()) {
      out.println();
      out.println(
          Text.printable(
              "Nowcasts of "
                  + result.target()
                  + "'s growth, in percent a year, against "
                  + (result.dated() ? "its first release" : "its revised value")));
      Columns nowcasts =
          new Columns(1)
              .add(
                  "at the end of",
                  "quarters",
                  "rmse",
                  "of ten-year mean",
                  "of last quarter",
                  "in 90% interval");
      for (NowcastScore score : result.nowcasts()) {
        nowcasts.add(
            "month " + score.month(),
            String.valueOf(score.trials().size()),
            Columns.fixed(score.rmse(), 2),
            Columns.fixed(score.rmse() / score.rmseOfMean(), 2),
            Columns.fixed(score.rmse() / score.rmseOfLast(), 2),
            BacktestTable.percent(score.coverage()));
      }
      nowcasts.print(out);
    }
  }

  static Map<String, @Nullable Object> json(BasketResult result) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("basket", result.index().id());
    json.put("target", result.target());
    json.put("from", month(result.span().from()));
    json.put("to", month(result.span().to()));
    json.put(
        "alerts", result.alerts().stream().map(score -> BacktestJson.alert(score, true)).toList());
    json.put("nowcasts", result.nowcasts().stream().map(BasketScores::json).toList());
    return json;
  }

  private static Map<String, Object> json(NowcastScore score) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("month", score.month());
    json.put("quarters", score.trials().size());
    json.put("rmse", score.rmse());
    json.put("rmse_ten_year_mean", score.rmseOfMean());
    json.put("rmse_last_quarter", score.rmseOfLast());
    json.put("coverage", score.coverage());
    json.put("quarter_list", score.trials().stream().map(BasketScores::json).toList());
    return json;
  }

  private static Map<String, Object> json(Trial trial) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("period", new Stamp(Stamp.Unit.QUARTER, trial.quarter()));
    json.put("growth", trial.growth());
    json.put("low", trial.low());
    json.put("high", trial.high());
    json.put("published", trial.outcome());
    return json;
  }

  private static Stamp month(long month) {
    return new Stamp(Stamp.Unit.MONTH, month);
  }
}
