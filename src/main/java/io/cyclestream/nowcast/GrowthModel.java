package io.cyclestream.nowcast;

import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Window;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An AR(4) of a series' changes, with outliers clipped both where it is fitted and where it starts
 * from. So a crash like that of 2020 moves the level, but is neither learnt from nor expected to go
 * on. The Yule-Walker equations always give a stable model, so no forecast explodes.
 */
final class GrowthModel {
  private static final int ORDER = 4;
  private static final int FEWEST_CHANGES = 8;

  /** Each lag needs this many changes, so a short series gets a lower order. */
  private static final int CHANGES_PER_LAG = 6;

  private static final double CLIP_SIGMAS = 4;
  private static final int CENTRINGS = 3;
  private static final double STILL = 0.4;

  private final double last;
  private final double[] changes;
  private final double mean;
  private final double unit;

  /** The changes, clipped and less their mean, in units that keep their squares in range. */
  private final double[] clipped;

  private final double[] coefficients;

  private GrowthModel(double last, double[] changes) {
    this.last = last;
    this.changes = changes;
    int n = changes.length;
    clipped = new double[n];
    double centre = 0;
    double limit = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < CENTRINGS; pass++) {
      centre += clip(centre, limit);
      clip(centre, Double.POSITIVE_INFINITY);
      limit = CLIP_SIGMAS * Spread.SIGMAS * Spread.of(clipped, n);
    }
    double shift = clip(centre, limit);
    mean = centre + shift;
    unit = Math.max(limit, Double.MIN_NORMAL);
    for (int t = 0; t < n; t++) {
      clipped[t] = (clipped[t] - shift) / unit;
    }
    coefficients = yuleWalker(clipped, Math.min(ORDER, n / CHANGES_PER_LAG));
  }

  /** Fits the newest {@code span} changes; null if there are too few. */
  static @Nullable GrowthModel fit(Window values, int span) {
    double[] changes = new double[Math.min(span, values.size() - 1)];
    int from = values.size() - changes.length;
    Arrays.setAll(changes, t -> values.get(from + t) - values.get(from + t - 1));
    return changes.length < FEWEST_CHANGES ? null : new GrowthModel(values.last(), changes);
  }

  /** The expected values of the next periods. */
  double[] forecasts(int count) {
    int order = coefficients.length;
    double[] path = new double[order + count];
    System.arraycopy(clipped, clipped.length - order, path, 0, order);
    double[] forecasts = new double[count];
    double gain = 0;
    for (int h = 0; h < count; h++) {
      path[order + h] = expected(path, order + h);
      gain += mean + unit * path[order + h];
      forecasts[h] = last + gain;
    }
    return forecasts;
  }

  /** How far a surprise of 1 in the next period moves the value of it and of those after it. */
  double[] response(int count) {
    int order = coefficients.length;
    double[] path = new double[order + count];
    double[] response = new double[count];
    for (int h = 0; h < count; h++) {
      path[order + h] = h == 0 ? 1 : expected(path, order + h);
      response[h] = (h == 0 ? 0 : response[h - 1]) + path[order + h];
    }
    return response;
  }

  /**
   * The errors of the newest one-step forecasts, oldest first: at most {@code count}. They are
   * clipped too, since one outlier would otherwise be part of many errors further ahead.
   */
  double[] surprises(int count) {
    double[] surprises = new double[Math.min(count, changes.length - coefficients.length)];
    int from = changes.length - surprises.length;
    Arrays.setAll(surprises, t -> changes[from + t] - mean - unit * expected(clipped, from + t));
    double[] moves =
        movesInSteps(count)
            ? IntStream.range(0, surprises.length)
                .filter(t -> changes[from + t] != 0)
                .mapToDouble(t -> surprises[t])
                .toArray()
            : surprises;
    double limit = CLIP_SIGMAS * Spread.SIGMAS * Spread.of(moves, moves.length);
    Arrays.setAll(surprises, t -> Math.max(-limit, Math.min(limit, surprises[t])));
    return surprises;
  }

  /** Whether the series stood still in many of the newest periods, as a rate that is set does. */
  boolean movesInSteps(int count) {
    int seen = Math.min(count, changes.length);
    int still = 0;
    for (int t = changes.length - seen; t < changes.length; t++) {
      still += changes[t] == 0 ? 1 : 0;
    }
    return still > STILL * seen;
  }

  private double expected(double[] path, int t) {
    double sum = 0;
    for (int lag = 0; lag < coefficients.length; lag++) {
      sum += coefficients[lag] * path[t - 1 - lag];
    }
    return sum;
  }

  /** Sets {@link #clipped} to the changes' distances from a centre, and gives their mean. */
  private double clip(double centre, double limit) {
    double share = 1.0 / changes.length;
    double sum = 0;
    for (int t = 0; t < changes.length; t++) {
      double distance = changes[t] - centre;
      clipped[t] = distance > limit ? limit : distance < -limit ? -limit : distance;
      sum += share * clipped[t];
    }
    return sum;
  }

  /** The Levinson-Durbin recursion. It stops early where the lags so far explain everything. */
  private static double[] yuleWalker(double[] x, int order) {
    double[] covariances = new double[order + 1];
    for (int lag = 0; lag <= order; lag++) {
      covariances[lag] = Convolution.dot(x, lag, x, 0, x.length - lag, 0);
    }
    double[] coefficients = new double[order];
    double variance = covariances[0];
    for (int k = 0; k < order && variance > 0; k++) {
      double[] before = coefficients.clone();
      double unexplained = covariances[k + 1];
      for (int j = 0; j < k; j++) {
        unexplained -= before[j] * covariances[k - j];
      }
      coefficients[k] = unexplained / variance;
      for (int j = 0; j < k; j++) {
        coefficients[j] = before[j] - coefficients[k] * before[k - 1 - j];
      }
      variance *= 1 - coefficients[k] * coefficients[k];
    }
    return coefficients;
  }
}
