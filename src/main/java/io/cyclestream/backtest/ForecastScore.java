package io.cyclestream.backtest;

import io.cyclestream.backtest.Recording.Said;
import io.cyclestream.nowcast.Nowcast.Forecast;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How well one filter's first estimates were forecast, so many periods ahead.
 *
 * @param ratio the root mean square error over that of forecasting no change in the cycle
 * @param coverage the share of the intervals that held the estimate
 */
public record ForecastScore(
    String filter, int ahead, int forecasts, double rmse, double ratio, double coverage) {

  static ForecastScore of(
      String filter, int ahead, Track track, List<Said> nowcasts, Span span, double noise) {
    DoubleStream.Builder errors = DoubleStream.builder();
    DoubleStream.Builder changes = DoubleStream.builder();
    int count = 0;
    int covered = 0;
    for (Said said : nowcasts) {
      double outcome = track.realTime(said.period() + ahead);
      for (Forecast forecast : said.ahead()) {
        if (forecast.period() == said.period() + ahead
            && span.holds(said.period())
            && !Double.isNaN(outcome)) {
          errors.add(outcome - forecast.cycle());
          changes.add(outcome - said.cycle());
          covered += forecast.interval().covers(outcome) ? 1 : 0;
          count++;
        }
      }
    }
    double rmse = EstimateScore.rootMeanSquare(errors.build().toArray());
    double noChange = EstimateScore.rootMeanSquare(changes.build().toArray());
    double ratio = noChange > noise ? rmse / noChange : Double.NaN;
    return new ForecastScore(filter, ahead, count, rmse, ratio, (double) covered / count);
  }
}
