package io.cyclestream.nowcast;

import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The present state of a series, and where it is heading. Every number in it is finite.
 *
 * @param period the newest period
 * @param value its value, after the transform
 * @param ahead forecasts of the values of the periods that follow; none if too few are known
 * @param observed the same forecasts in published units, season included, as far as they are finite
 * @param filters by label, in order; a filter with no estimate for the period is left out
 * @param basket only for a basket's index
 */
public record Nowcast(
    String series,
    Timeline timeline,
    long period,
    @Nullable Vintage vintage,
    double value,
    List<Double> ahead,
    List<Double> observed,
    Map<String, Outlook> filters,
    @Nullable BasketOutlook basket) {
  public Nowcast withBasket(BasketOutlook other) {
    return new Nowcast(series, timeline, period, vintage, value, ahead, observed, filters, other);
  }

  /** With the forecasts in published units too, from a function of period and forecast. */
  public Nowcast withObserved(BiFunction<Long, Double, Double> published) {
    List<Double> all =
        IntStream.range(0, ahead.size())
            .mapToObj(h -> published.apply(period + 1 + h, ahead.get(h)))
            .takeWhile(Double::isFinite)
            .toList();
    return new Nowcast(series, timeline, period, vintage, value, ahead, all, filters, basket);
  }

  /**
   * What one filter says.
   *
   * @param hindsight where the two-sided cycle of this period will probably lie, years from now
   */
  public record Outlook(
      double trend,
      double cycle,
      Reading reading,
      @Nullable Interval hindsight,
      List<Forecast> ahead) {}

  /** The estimate that will probably be published for a period. */
  public record Forecast(long period, double trend, double cycle, Interval interval) {}

  /** A 90% interval for a cycle. */
  public record Interval(double low, double high) {
    /** The interval that reaches so far to each side, or null if that is not finite. */
    static @Nullable Interval around(double centre, double reach) {
      boolean finite = Double.isFinite(Math.abs(centre) + reach);
      return finite ? new Interval(centre - reach, centre + reach) : null;
    }

    public boolean covers(double cycle) {
      return low <= cycle && cycle <= high;
    }
  }
}
