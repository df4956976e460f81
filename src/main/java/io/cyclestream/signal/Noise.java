package io.cyclestream.signal;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Window;

/**
 * The part of a series that is gone again a period later. It is told from the rest by second
 * differences, {@code y(t) - 2 y(t-k) + y(t-2k)}, which a trend leaves alone: those of noise are
 * the same size at every lag k, and those of anything that lasts grow with it. Weekly and daily
 * values are averaged by about a month, so that noise which lasts for some days counts too.
 */
public final class Noise {
  private static final int MOST_POINTS = 240;
  private static final int FEWEST_DIFFERENCES = 8;

  /** How far above noise's a size may be by chance, if it is measured on a single year. */
  private static final double CHANCE = 3.5;

  /** The variance of a second difference of noise, over that of the noise. */
  private static final double GAIN = 6;

  private static final int ROUGH_YEARS = 10;
  private static final int RECENT_YEARS = 4;
  private static final int FEWEST_RECENT = 12;
  private static final double RISE_BY_CHANCE = 1.2;

  private final CyclePath path;
  private final long period;
  private final int year;
  private final Window values;

  /** About one a month at most, oldest first; NaN in a gap. */
  private final double[] points;

  private final int pointsPerYear;

  /** Whether the series mostly stands still. */
  private final boolean still;

  /** The noise in the values up to a period, where a year has so many periods. */
  public Noise(CyclePath path, long period, int year) {
    this.path = path;
    this.period = period;
    this.year = year;
    values = path.window(period);
    points = means(month(year));
    pointsPerYear = year / month(year);
    int unchanged = 0;
    for (int i = 1; i < points.length; i++) {
      unchanged += points[i] == points[i - 1] ? 1 : 0;
    }
    still = 2 * unchanged > points.length;
  }

  /** The periods in about a month; 1 if periods are not much shorter than that. */
  public static int month(int year) {
    return year < 24 ? 1 : Math.round(year / 12f);
  }

  /**
   * Whether the series is a trend and noise and nothing else: its yearly means vary no more than
   * its noise would make them. It is not if too little is known, nor with one value a year, where
   * noise and a short cycle look alike.
   */
  public boolean isAll() {
    if (year == 1) {
      return false;
    }
    double[] yearly = MovingMean.of(medians(), pointsPerYear);
    // Steps that are never taken straight back are no noise.
    double rough = still && spike() == 0 ? 0 : bend(points, 1, 0);
    // A mean of n medians of three has about 1.18 / (n + 1.4) of normal noise's variance.
    double expected = rough * Math.sqrt(1.18 / (pointsPerYear + 1.4));
    boolean tested = false;
    for (int lag = pointsPerYear, left = 2; left > 0; lag *= 2, left--) {
      double years = (double) (yearly.length - 2 * lag) / pointsPerYear;
      double limit = (1 + CHANCE / Math.sqrt(years)) * expected + Spread.noise(values);
      double bend = bend(yearly, lag, 0);
      if (bend > limit) {
        return false;
      }
      tested |= bend <= limit;
    }
    return tested;
  }

  /** The standard deviation of one period's noise; 0 if none is seen. */
  double deviation() {
    if (year == 1) {
      return 0;
    }
    double monthly = deviation(points) * Math.sqrt(month(year));
    return month(year) == 1 ? monthly : Math.max(monthly, deviation(means(1)));
  }

  /** The usual size of the last ten years' second differences a quarter apart; NaN if unknown. */
  double roughness() {
    int from = Math.max(0, points.length - ROUGH_YEARS * pointsPerYear);
    return bend(points, Math.max(1, pointsPerYear / 4), from);
  }

  /** By what share the last four years were rougher than all, beyond chance; 0 if they were not. */
  public double surge() {
    int recent = Math.min(points.length, Math.max(FEWEST_RECENT, RECENT_YEARS * pointsPerYear));
    return rise(bend(points, 1, points.length - recent) / bend(points, 1, 0), recent);
  }

  /** What chance does not explain of a ratio over 1 between so many numbers' size and the usual. */
  public static double rise(double ratio, int count) {
    double rise = ratio - 1 - RISE_BY_CHANCE / Math.sqrt(count);
    return rise > 0 ? rise : 0;
  }

  /** The furthest that one point has stood out from both its neighbours. */
  public double spike() {
    double[] medians = medians();
    double most = 0;
    for (int i = 0; i < medians.length; i++) {
      double spike = Math.abs(points[i + 1] - medians[i]);
      most = spike > most ? spike : most;
    }
    return most;
  }

  private double deviation(double[] of) {
    double rough = bend(of, 1, 0);
    // A random walk's variance doubles from lag 1 to lag 2, so this leaves it out.
    double growth = bend(of, 2, 0) / rough;
    double share = Math.min(1, 2 - growth * growth);
    share = share > 0 && share < 1 && isAll() ? 1 : share;
    return share > 0 && rough > 0 ? Spread.SIGMAS * rough * Math.sqrt(share / GAIN) : 0;
  }

  /** The means of the newest blocks of values. */
  private double[] means(int block) {
    double[] means = new double[Math.min(MOST_POINTS, values.size() / block)];
    double share = 1.0 / block;
    int back = means.length * block;
    for (int i = 0; i < means.length; i++) {
      double sum = 0;
      int count = 0;
      for (int left = block; left > 0; left--, back--) {
        if (path.observed(period + 1 - back)) {
          sum += share * values.get(values.size() - back);
          count++;
        }
      }
      means[i] = count == block ? sum : sum * ((double) block / count);
    }
    return means;
  }

  /** The median of each three points in a row, which no single outlier reaches. */
  private double[] medians() {
    double[] medians = new double[Math.max(0, points.length - 2)];
    for (int i = 0; i < medians.length; i++) {
      double low = Math.min(points[i], points[i + 2]);
      medians[i] = Math.max(low, Math.min(Math.max(points[i], points[i + 2]), points[i + 1]));
    }
    return medians;
  }

  /** The usual size of the second differences at a lag; NaN if there are too few. */
  private double bend(double[] of, int lag, int from) {
    double[] bends = new double[of.length];
    int count = 0;
    double sum = 0;
    for (int i = Math.max(from, 2 * lag); i < of.length; i++) {
      double bend = Math.abs((of[i] - of[i - lag]) - (of[i - lag] - of[i - 2 * lag]));
      if (!Double.isNaN(bend)) {
        bends[count++] = bend;
        sum += bend;
      }
    }
    if (count < FEWEST_DIFFERENCES) {
      return Double.NaN;
    }
    // Of a series that mostly stands still, capping the outliers would leave nothing.
    return still ? sum / count : Spread.of(bends, count);
  }
}
