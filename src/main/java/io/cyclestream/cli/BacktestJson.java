package io.cyclestream.cli;

import io.cyclestream.backtest.AlertScore;
import io.cyclestream.backtest.BasketResult;
import io.cyclestream.backtest.EstimateScore;
import io.cyclestream.backtest.ForecastScore;
import io.cyclestream.backtest.Pooled;
import io.cyclestream.backtest.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A backtest's scores as the maps and lists of its JSON form. */
final class BacktestJson {
  private BacktestJson() {}

  static Map<String, Object> of(List<Result> results, List<BasketResult> baskets, String against) {
    Pooled all = Pooled.of(results);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("against", against);
    json.put("series", results.stream().map(BacktestJson::series).toList());
    json.put("all", scores(all.estimates(), all.forecasts(), all.alerts(), false));
    json.put("baskets", baskets.stream().map(BasketScores::json).toList());
    return json;
  }

  private static Map<String, Object> series(Result result) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("series", result.series());
    json.put("frequency", result.timeline().frequency());
    json.put("vintages", result.vintages());
    json.put("from", result.timeline().format(result.span().from()));
    json.put("to", result.timeline().format(result.span().to()));
    json.put("delay_unit", BacktestTable.delayUnit(result));
    json.putAll(scores(result.estimates(), result.forecasts(), result.alerts(), true));
    return json;
  }

  private static Map<String, Object> scores(
      List<EstimateScore> estimates,
      List<ForecastScore> forecasts,
      List<AlertScore> alerts,
      boolean listed) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("estimates", estimates.stream().map(BacktestJson::estimate).toList());
    json.put("forecasts", forecasts.stream().map(BacktestJson::forecast).toList());
    json.put("alerts", alerts.stream().map(score -> alert(score, listed)).toList());
    return json;
  }

  private static Map<String, Object> estimate(EstimateScore score) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("filter", score.filter());
    json.put("periods", score.periods());
    json.put("correlation", score.correlation());
    json.put("sign_agreement", score.signAgreement());
    json.put("revision", score.revision());
    json.put("revision_ratio", score.revisionRatio());
    json.put("coverage", score.coverage());
    return json;
  }

  private static Map<String, Object> forecast(ForecastScore score) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("filter", score.filter());
    json.put("ahead", score.ahead());
    json.put("forecasts", score.forecasts());
    json.put("rmse", score.rmse());
    json.put("rmse_ratio", score.ratio());
    json.put("coverage", score.coverage());
    return json;
  }

  static Map<String, Object> alert(AlertScore score, boolean listed) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("rule", score.rule());
    json.put("status", score.status());
    json.put("events", score.events());
    json.put("hits", score.hits());
    json.put("misses", score.misses());
    json.put("alerts", score.alerts());
    json.put("false_alarms", score.falseAlarms());
    json.put("recall", score.recall());
    json.put("precision", score.precision());
    json.put("median_delay", score.medianDelay());
    json.put("median_delay_to_publication", score.medianDelayToPublication());
    if (listed) {
      BacktestEvents.addTo(json, score);
    }
    return json;
  }
}
