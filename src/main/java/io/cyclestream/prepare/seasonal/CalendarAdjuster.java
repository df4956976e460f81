package io.cyclestream.prepare.seasonal;

import java.util.Arrays;
import java.util.List;

/**
 * Runs several structural models side by side. The seasonal part is their mean, weighted by how
 * well each has been forecasting. That takes the place of a fit, so a value costs the same however
 * long the series is.
 */
final class CalendarAdjuster implements Adjuster {
  /** Weights follow this power of the likelihood, because none of the models is the true one. */
  private static final double TEMPER = 0.4;

  private final Calendar calendar;
  private final List<Model> models;
  private RobustFilter[] filters = {};
  private long last;
  private long count;

  CalendarAdjuster(Calendar calendar) {
    this.calendar = calendar;
    this.models = Model.all(calendar);
  }

  private CalendarAdjuster(CalendarAdjuster other) {
    calendar = other.calendar;
    models = other.models;
    filters = Arrays.stream(other.filters).map(RobustFilter::new).toArray(RobustFilter[]::new);
    last = other.last;
    count = other.count;
  }

  @Override
  public double next(long period, double value) {
    double[] x = calendar.regressors(period);
    update(period, x, value);
    return season(x);
  }

  @Override
  public double expected(long period) {
    return season(calendar.regressors(period));
  }

  @Override
  public CalendarAdjuster copy() {
    return new CalendarAdjuster(this);
  }

  @Override
  public void transfer(Transfer fields) {
    last = fields.pass(last);
    count = fields.pass(count);
    if (fields.isReading() && count > 0) {
      start(0);
    }
    for (RobustFilter filter : filters) {
      filter.transfer(fields);
    }
  }

  @Override
  public long weight() {
    return Arrays.stream(filters).mapToLong(RobustFilter::weight).sum();
  }

  Calendar calendar() {
    return calendar;
  }

  /** How many values have been read since the warm-up; 0 or less during it. */
  long age() {
    return count - calendar.warmUp();
  }

  void update(long period, double[] x, double value) {
    if (count++ == 0) {
      start(value);
      last = period;
    }
    for (RobustFilter filter : filters) {
      for (long step = last; step < period; step++) {
        filter.filter().advance();
      }
      filter.update(period, x, value, age() > 0);
    }
    last = period;
  }

  /** The seasonal part of a period with these regressors; NaN in the warm-up. */
  double season(double[] x) {
    if (age() <= 0) {
      return Double.NaN;
    }
    double most = best().score();
    double sum = 0;
    double total = 0;
    for (RobustFilter filter : filters) {
      double weight = StrictMath.exp(TEMPER * (filter.score() - most));
      sum += weight * filter.filter().season(x);
      total += weight;
    }
    return sum / total;
  }

  /** The filter that has forecast best. A value must have been read. */
  RobustFilter best() {
    RobustFilter best = filters[0];
    for (RobustFilter filter : filters) {
      best = filter.score() > best.score() ? filter : best;
    }
    return best;
  }

  private void start(double first) {
    filters =
        models.stream()
            .map(model -> new RobustFilter(calendar, model, first))
            .toArray(RobustFilter[]::new);
  }
}
