package io.cyclestream.nowcast;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.nowcast.Nowcast.Forecast;
import io.cyclestream.nowcast.Nowcast.Interval;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Window;
import io.cyclestream.signal.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A series continued by forecasts, and what each filter will make of that. A second continuation,
 * with one surprise in it, shows how surprises reach a cycle. Putting the series' past surprises
 * through that response gives the errors that the intervals are sized on.
 */
final class Projection {
  private static final int MOST_ERRORS = 180;

  /** The share of past errors to cover. Long ones overlap and so are fewer, which takes more. */
  private static final double COVERAGE = 0.91;

  private static final double OVERLAP = 0.5;

  /** Past errors are too small, as the model was fitted to them: by this, over their number. */
  private static final double FITTED = 2.5;

  /**
   * The newest part of the surprises, about two years, and how far intervals follow a rise in it.
   */
  private static final int RECENT_PARTS = 7;

  /** Among fewer surprises than this, one crash would pass for a rise. */
  private static final int FEWEST_RECENT = 100;

  private static final double RECENT_WEIGHT = 0.4;

  private final Window known;
  private final int horizon;
  private final double[] expected;
  private final double[] surprised;
  private final double[] surprises;
  private final double surprise;
  private final double noise;
  private final boolean stepwise;
  private final double volatility;

  /** Continues the values, and sizes intervals on the newest {@code span} surprises. */
  Projection(Window known, GrowthModel growth, int horizon, int span) {
    this.known = known;
    this.horizon = horizon;
    noise = Spread.noise(known);
    surprises = growth.surprises(span);
    stepwise = growth.movesInSteps(span);
    volatility =
        stepwise || span / RECENT_PARTS < FEWEST_RECENT
            ? 1
            : volatility(surprises, span / RECENT_PARTS);
    surprise = Math.max(Spread.of(surprises, surprises.length), 1e4 * noise);
    expected = growth.forecasts(horizon);
    surprised = growth.response(horizon);
    Arrays.setAll(surprised, h -> expected[h] + surprise * surprised[h]);
  }

  /** The forecast values, for as long as they are finite. */
  List<Double> values() {
    List<Double> values = new ArrayList<>(horizon);
    for (int h = 0; h < horizon && Double.isFinite(expected[h]); h++) {
      values.add(expected[h]);
    }
    return values;
  }

  /**
   * One filter's forecasts, up to the first period that it has no answer for.
   *
   * @param revision the reach of one period's revisions of the data
   */
  List<Forecast> of(CyclePath path, ProjectionBudget budget, double revision) {
    double[] cycles = atKnots(budget.knots(), cycles(path, budget.sight(), expected));
    double[] moved = atKnots(budget.knots(), cycles(path, budget.sight(), surprised));
    double[] reversed = new double[horizon];
    Arrays.setAll(reversed, i -> (moved[horizon - 1 - i] - cycles[horizon - 1 - i]) / surprise);
    double fitted = 1 + FITTED / surprises.length;
    double[] reaches =
        atKnots(ProjectionBudget.FEWEST_KNOTS, h -> reach(reversed, h + 1) * volatility * fitted);
    List<Forecast> forecasts = new ArrayList<>(horizon);
    for (int h = 0; h < horizon; h++) {
      double trend = expected[h] - cycles[h];
      double reach = revision == 0 ? reaches[h] : Math.hypot(reaches[h], revised(revision, h + 1));
      Interval interval = Interval.around(cycles[h], Math.max(reach, noise));
      if (interval == null || !Double.isFinite(trend)) {
        break;
      }
      forecasts.add(new Forecast(path.last() + 1 + h, trend, cycles[h], interval));
    }
    return forecasts;
  }

  /**
   * The one-sided cycle of each period ahead, from 0, which must be asked for in order. Of a series
   * longer than {@code sight}, the newest values tell how far the present cycle will move.
   */
  private IntToDoubleFunction cycles(CyclePath path, int sight, double[] ahead) {
    int seen = Math.min(known.size(), sight);
    boolean whole = seen == known.size();
    double[] values = new double[seen + horizon];
    System.arraycopy(known.array(), known.offset() + known.size() - seen, values, 0, seen);
    System.arraycopy(ahead, 0, values, seen, horizon);
    Estimator estimator = whole ? path.fork() : path.filter().estimator();
    double shift =
        whole ? 0 : path.cycle(path.last()) - cycle(estimator, new Window(values, 0, seen, 0));
    return h -> {
      path.window(path.last()); // Lets the path abandon work that has run too long.
      int end = seen + h + 1;
      int from = Math.max(0, end - path.windowLength());
      long start = (whole ? known.start() : 0) + from;
      return shift + cycle(estimator, new Window(values, from, end - from, start));
    };
  }

  static double cycle(Estimator estimator, Window window) {
    try {
      return Double.isFinite(window.last()) ? estimator.cycle(window) : Double.NaN;
    } catch (ArithmeticException | BadInputException e) {
      return Double.NaN;
    }
  }

  /** Half the width of the interval for the cycle so many steps ahead. */
  private double reach(double[] reversed, int steps) {
    int first = horizon - steps;
    int origins = surprises.length - steps + 1;
    if (origins < 2 * steps) {
      // Too few past errors this long: take the surprises to be independent.
      double gain = Math.sqrt(Convolution.dot(reversed, first, reversed, first, steps, 0));
      return Nowcaster.REACH * gain * Spread.of(surprises, surprises.length);
    }
    int stride = (origins - 1) / MOST_ERRORS + 1;
    double[] errors = new double[(origins - 1) / stride + 1];
    for (int i = 0; i < errors.length; i++) {
      errors[i] = Convolution.dot(reversed, first, surprises, origins - 1 - i * stride, steps, 0);
    }
    if (stepwise) {
      // Most errors are nothing and a few are whole steps, so their mean says little.
      Arrays.setAll(errors, i -> Math.abs(errors[i]));
      Arrays.sort(errors);
      double share = COVERAGE + OVERLAP * steps / surprises.length;
      return errors[Math.min(errors.length - 1, (int) (share * errors.length))];
    }
    return Nowcaster.REACH * Spread.of(errors, errors.length);
  }

  /** Revisions of one stretch go the same way, so they add up faster than independent ones. */
  private static double revised(double revision, int steps) {
    return 1.2 * revision * Math.pow(steps, 0.75);
  }

  private static double volatility(double[] surprises, int recent) {
    int count = surprises.length;
    double[] newest = Arrays.copyOfRange(surprises, Math.max(0, count - recent), count);
    double ratio = Spread.of(newest, newest.length) / Spread.of(surprises, count);
    return 1 + RECENT_WEIGHT * Noise.rise(ratio, recent);
  }

  /** A number for each period ahead, exact at some and joined by lines. Knots crowd early on. */
  private double[] atKnots(int knots, IntToDoubleFunction exact) {
    double[] all = new double[horizon];
    Arrays.fill(all, Double.NaN);
    int count = Math.min(knots, horizon);
    int previous = -1;
    for (int knot = 0; knot < count; knot++) {
      long spare = (long) (horizon - count) * knot * knot / Math.max(1, (count - 1) * (count - 1));
      int h = knot + (int) spare;
      all[h] = exact.applyAsDouble(h);
      if (!Double.isFinite(all[h])) {
        break;
      }
      for (int between = previous + 1; between < h; between++) {
        double share = (double) (between - previous) / (h - previous);
        all[between] = (1 - share) * all[previous] + share * all[h];
      }
      previous = h;
    }
    return all;
  }
}
