package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import io.cyclestream.series.Series;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The backtest of one basket.
 *
 * @param index as it stands at the end
 * @param span the months of publication in which alerts and recessions were counted
 * @param dated whether the file has vintages
 * @param alerts the recession alert's score, and then those of the benchmarks
 * @param recessions from each reference or hindsight peak to its trough
 * @param heard every record of the recession alert, in order
 * @param nowcasts by the month of the quarter at whose end they stood
 */
public record BasketResult(
    Series index,
    @Nullable String target,
    Span span,
    boolean dated,
    List<AlertScore> alerts,
    List<Span> recessions,
    List<Alert> heard,
    List<NowcastScore> nowcasts) {
  /**
   * A nowcast of one quarter's growth beside what was then published, in percent a year.
   *
   * @param mean the mean growth of the last ten years that were known with the nowcast
   * @param last the growth of the last quarter that was known with it
   */
  public record Trial(
      long quarter,
      double growth,
      double low,
      double high,
      double mean,
      double last,
      double outcome) {
    Trial withOutcome(double published) {
      return new Trial(quarter, growth, low, high, mean, last, published);
    }
  }

  /** The nowcasts that stood at the end of a quarter's first, second or third month. */
  public record NowcastScore(int month, List<Trial> trials) {
    public double rmse() {
      return rmse(Trial::growth);
    }

    public double rmseOfMean() {
      return rmse(Trial::mean);
    }

    public double rmseOfLast() {
      return rmse(Trial::last);
    }

    /** The share of outcomes that lay in their 90% interval. */
    public double coverage() {
      return mean(trial -> trial.low <= trial.outcome && trial.outcome <= trial.high ? 1 : 0);
    }

    private double rmse(ToDoubleFunction<Trial> guess) {
      return Math.sqrt(mean(trial -> Math.pow(guess.applyAsDouble(trial) - trial.outcome, 2)));
    }

    private double mean(ToDoubleFunction<Trial> figure) {
      return trials.stream()
          .mapToDouble(figure)
          .filter(Double::isFinite)
          .average()
          .orElse(Double.NaN);
    }
  }
}
