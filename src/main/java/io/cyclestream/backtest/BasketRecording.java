package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import io.cyclestream.backtest.AlertScore.Call;
import io.cyclestream.backtest.BasketResult.NowcastScore;
import io.cyclestream.backtest.BasketResult.Trial;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Input;
import io.cyclestream.derive.Update;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.derive.basket.Breadth;
import io.cyclestream.derive.basket.Target;
import io.cyclestream.nowcast.BasketOutlook.Quarter;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What a basket said as its inputs arrived, and what two simple rules would have said. */
final class BasketRecording {
  private static final int MEAN_QUARTERS = 40;

  /**
   * The benchmark on breadth fires at this percentage, and may fire again once it was under half.
   */
  private static final double BROAD = 75;

  /** A rule's firings. It fires again only after it has been calm. */
  static final class Firings {
    final List<Call> calls = new ArrayList<>();
    private boolean firing;

    private void judge(boolean fires, boolean calm, Stamp period, Stamp when) {
      if (fires && !firing) {
        calls.add(new Call(period, when));
      }
      firing = fires || (firing && !calm);
    }
  }

  final Basket basket;
  final List<Heard> alerts = new ArrayList<>();
  final Firings fallingQuarters = new Firings();
  final Firings breadth = new Firings();

  /** The newest update that gave an index, and the months in which the first and it came out. */
  @Nullable Update newest;

  Span span = new Span(Long.MAX_VALUE, Long.MIN_VALUE);

  /** By month of publication, the last nowcast of that month. */
  private final NavigableMap<Long, List<Trial>> nowcasts = new TreeMap<>();

  /** By quarter, the target's growth as it was first published. */
  private final NavigableMap<Long, Double> outcomes = new TreeMap<>();

  BasketRecording(Basket basket) {
    this.basket = basket;
  }

  void hear(Update update, Stamp published) {
    long month = Heard.month(published);
    Series index = update.result().series();
    if (index != null) {
      for (Alert alert : update.result().alerts()) {
        // Alerts from a first vintage's history keep their own time, or all would be of one day.
        long known = alert.detected().count();
        boolean past = newest == null && known < index.last();
        alerts.add(new Heard(alert, known, past ? index.timeline().stamp(known + 1) : published));
      }
      span = new Span(Math.min(span.from(), month), month);
      newest = update;
      hearBreadth(update, published);
    }
    Input input = basket.target() == null ? null : update.inputs().byId().get(basket.target());
    if (input != null && input.series().frequency().equals(Frequency.QUARTERLY)) {
      hearTarget(input, basket.outlook(update.result().state()).target(), published);
    }
  }

  /** The nowcasts that stood at the end of a quarter's first, second or third month. */
  NowcastScore score(int month, Span months) {
    List<Trial> trials = new ArrayList<>();
    outcomes.forEach(
        (quarter, outcome) -> {
          Map.Entry<Long, List<Trial>> standing = nowcasts.floorEntry(3 * quarter + month - 1);
          if (standing != null && months.holds(3 * quarter) && Double.isFinite(outcome)) {
            standing.getValue().stream()
                .filter(trial -> trial.quarter() == quarter)
                .forEach(trial -> trials.add(trial.withOutcome(outcome)));
          }
        });
    return new NowcastScore(month, trials);
  }

  private void hearBreadth(Update update, Stamp published) {
    Series series = new Breadth(basket).compute(update.inputs(), Derived.NOTHING).series();
    if (series != null) {
      double share = series.value(series.last());
      breadth.judge(share >= BROAD, share < 50, series.timeline().stamp(series.last()), published);
    }
  }

  private void hearTarget(Input input, List<Quarter> said, Stamp published) {
    Target target = new Target(input.series(), input.rule());
    long last = input.series().last();
    for (long quarter = outcomes.isEmpty() ? last : outcomes.lastKey() + 1;
        quarter <= last;
        quarter++) {
      outcomes.put(quarter, target.growth(quarter));
    }
    double growth = target.growth(last);
    Stamp period = input.series().timeline().stamp(last);
    fallingQuarters.judge(
        growth < 0 && target.growth(last - 1) < 0, growth >= 0, period, published);
    double mean =
        LongStream.rangeClosed(last - MEAN_QUARTERS + 1, last)
            .mapToDouble(target::growth)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    List<Trial> trials = new ArrayList<>();
    for (Quarter each : said) {
      trials.add(
          new Trial(
              last + 1 + trials.size(),
              each.growth(),
              each.low(),
              each.high(),
              mean,
              growth,
              Double.NaN));
    }
    nowcasts.put(Heard.month(published), trials);
  }
}
