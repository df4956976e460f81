package io.cyclestream.backtest;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The scores of several series together. Counts are added, and ratios are averaged over the series
 * that have them. Figures in a series' own units are NaN.
 */
public record Pooled(
    List<EstimateScore> estimates, List<ForecastScore> forecasts, List<AlertScore> alerts) {

  public static Pooled of(List<Result> results) {
    return new Pooled(
        groups(results, Result::estimates, EstimateScore::filter).stream()
            .map(Pooled::estimate)
            .toList(),
        groups(results, Result::forecasts, score -> List.of(score.filter(), score.ahead())).stream()
            .map(Pooled::forecast)
            .toList(),
        groups(results, Result::alerts, score -> List.of(score.rule(), score.status())).stream()
            .map(group -> group.stream().reduce(AlertScore::plus).orElseThrow())
            .toList());
  }

  private static EstimateScore estimate(List<EstimateScore> group) {
    return new EstimateScore(
        group.get(0).filter(),
        group.stream().mapToInt(EstimateScore::periods).sum(),
        mean(group, EstimateScore::correlation),
        mean(group, EstimateScore::signAgreement),
        Double.NaN,
        mean(group, EstimateScore::revisionRatio),
        mean(group, EstimateScore::coverage));
  }

  private static ForecastScore forecast(List<ForecastScore> group) {
    return new ForecastScore(
        group.get(0).filter(),
        group.get(0).ahead(),
        group.stream().mapToInt(ForecastScore::forecasts).sum(),
        Double.NaN,
        mean(group, ForecastScore::ratio),
        mean(group, ForecastScore::coverage));
  }

  private static <T> Collection<List<T>> groups(
      List<Result> results, Function<Result, List<T>> scores, Function<T, Object> key) {
    return results.stream()
        .flatMap(result -> scores.apply(result).stream())
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static <T> double mean(List<T> group, ToDoubleFunction<T> figure) {
    return group.stream().mapToDouble(figure).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
