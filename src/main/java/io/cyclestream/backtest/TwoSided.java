package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.AlertBook;
import io.cyclestream.alert.AlertRule;
import io.cyclestream.alert.Occasion;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Filter;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Series;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One filter's view of a whole series in hindsight, and the events that it shows. */
final class TwoSided implements CyclePath {
  private static final double TURN_AGE_YEARS = 5.0 / 12;

  private final Filter filter;
  private final Series series;
  private final PreparedSeries prepared;
  private final double[] values;
  private final double[] cycle;

  /** The cycle is all NaN if the series is too short for the filter, or its model fails. */
  TwoSided(Filter filter, Series series, Preparation preparation) {
    this.filter = filter;
    this.series = series;
    prepared = PreparedSeries.of(series, preparation);
    values = prepared.window(prepared.end(), Series.LONGEST).toArray();
    cycle = new double[series.values().length];
    Arrays.fill(cycle, Double.NaN);
    int start = (int) (prepared.start() - series.first());
    System.arraycopy(cycleOrNaN(filter, values), 0, cycle, start, values.length);
  }

  double[] cycles() {
    return cycle;
  }

  double noise() {
    return Spread.noise(Window.of(values));
  }

  List<Turn> turns() {
    long age = Math.round(TURN_AGE_YEARS * series.frequency().periodsPerYear());
    return Turn.date(cycle, series.first(), (int) Math.max(1, age), noise());
  }

  /** When a rule would have been firing, had it seen this cycle. */
  List<Span> episodes(AlertRule rule) {
    AlertBook book = AlertBook.open(series.id(), List.of(rule), new byte[0]);
    List<Span> episodes = new ArrayList<>();
    for (Alert alert :
        book.update(Map.of(rule.filter(), this), series.first(), Occasion.load(null))) {
      long from = timeline().period(alert.period());
      if (alert.status() == Alert.Status.FIRING) {
        episodes.add(new Span(from, last()));
      } else {
        episodes.set(episodes.size() - 1, new Span(from, timeline().period(alert.detected()) - 1));
      }
    }
    return episodes;
  }

  @Override
  public Filter filter() {
    return filter;
  }

  @Override
  public Timeline timeline() {
    return series.timeline();
  }

  @Override
  public int windowLength() {
    return values.length;
  }

  @Override
  public long last() {
    return prepared.end();
  }

  @Override
  public long oldest(long period) {
    return prepared.start();
  }

  @Override
  public boolean observed(long period) {
    return prepared.isUsable(period);
  }

  @Override
  public Window window(long period) {
    return new Window(values, 0, (int) (period - prepared.start() + 1), 0);
  }

  @Override
  public double cycle(long period) {
    return observed(period) ? cycle[(int) (period - series.first())] : Double.NaN;
  }

  @Override
  public double published(long period) {
    return series.value(period);
  }

  private static double[] cycleOrNaN(Filter filter, double[] values) {
    try {
      return filter.twoSided(values).cycle();
    } catch (ArithmeticException | BadInputException e) {
      return Arrays.stream(values).map(value -> Double.NaN).toArray();
    }
  }
}
