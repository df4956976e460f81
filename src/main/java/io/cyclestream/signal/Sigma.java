package io.cyclestream.signal;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Window;
import org.jspecify.annotations.Nullable;

/**
 * The usual size of one path's cycle and of its noise, and how long a cycle takes, which let rules
 * work in any units. Sizes are measured once a year, on periods that are fixed by the calendar, so
 * that they are the same whenever they are asked for. A revision makes a new path, which needs a
 * new one of these, and may {@link #inherit} the last measure.
 */
public final class Sigma {
  private static final int YEARS = 40;
  private static final int WARM_UP_YEARS = 5;
  private static final int FEWEST_CYCLES = 8;
  private static final int MOST_CYCLES = 512;
  private static final int LONGEST_EPOCH = 64;
  private static final int LONGEST_YEAR = 100_000;

  /** Averaging is to leave noise of a sigma over this. */
  private static final double QUIET = 5;

  private static final double UNKNOWN = -1;

  private final CyclePath path;
  private final int year;
  private long measuredAt = Long.MIN_VALUE;
  private double size;
  private int cycles;
  private double noise = UNKNOWN;
  private double roughness = UNKNOWN;

  /** A path that keeps one sigma for all who read it. */
  public interface Owner {
    Sigma sigma();
  }

  /** One that has measured nothing yet. */
  public Sigma(CyclePath path) {
    this.path = path;
    double longest = path.filter().traits().longestWave();
    year =
        longest > 0
            ? (int) Math.max(1, Math.min(LONGEST_YEAR, Math.round(longest / 8)))
            : path.timeline().frequency().periodsPerYear();
  }

  /** That of a path: the one that was kept, if it is of this path. */
  public static Sigma of(CyclePath path, @Nullable Sigma kept) {
    if (path instanceof Owner owner) {
      return owner.sigma();
    }
    return kept != null && kept.path == path ? kept : new Sigma(path);
  }

  /** Sigma as known in a path's newest period; NaN during warm-up. It reads up to 512 cycles. */
  public static double of(CyclePath path) {
    return of(path, null).warm(path.last());
  }

  /** Keeps the measure of a path that was the same before {@code end}, if it read nothing later. */
  public void inherit(Sigma other, long end) {
    if (other.measuredAt < end) {
      measuredAt = other.measuredAt;
      size = other.size;
      cycles = other.cycles;
      noise = other.noise;
      roughness = other.roughness;
    }
  }

  /** The first period of the year, or of the 64 periods, in which a measure holds. */
  public static long epoch(long period, int year) {
    return period - Math.floorMod(period, Math.min(year, LONGEST_EPOCH));
  }

  /** The periods in a year; for a band-pass filter, in an eighth of its longest wave. */
  public int year() {
    return year;
  }

  /** Sigma as known in a period, and never as small as rounding error; NaN during warm-up. */
  public double warm(long period) {
    Window window = path.window(period);
    if (window.size() < Math.min(WARM_UP_YEARS * year, path.windowLength())) {
      return Double.NaN;
    }
    double sigma = Math.max(soFar(period), Spread.noise(window));
    return cycles < FEWEST_CYCLES ? Double.NaN : sigma;
  }

  /** Sigma from however few cycles are known in a period; 0 from none. */
  public double soFar(long period) {
    long start = epoch(period, year);
    if (start != measuredAt) {
      long end = start + Math.min(year, LONGEST_EPOCH) - 1;
      measure(Math.max(path.oldest(end), start - (long) YEARS * year + 1), start);
      measuredAt = start;
      noise = UNKNOWN;
      roughness = UNKNOWN;
    }
    return size;
  }

  /** The standard deviation of one value's noise, as known in a period. */
  public double noise(long period) {
    soFar(period);
    if (noise == UNKNOWN) {
      noise = cycles == 0 ? 0 : new Noise(path, measuredAt, year).deviation();
    }
    return noise;
  }

  /** Whether the values up to this very period are a trend and noise, with no cycle. */
  public boolean isAllNoise(long period) {
    return new Noise(path, period, year).isAll();
  }

  /** How sharply the series bends from quarter to quarter, as known in a period; or NaN. */
  public double roughness(long period) {
    soFar(period);
    if (roughness == UNKNOWN) {
      roughness = cycles == 0 ? Double.NaN : new Noise(path, measuredAt, year).roughness();
    }
    return roughness;
  }

  /**
   * Over how many periods to average for the noise to be small beside sigma: 1 for a smooth series,
   * and half a year at most. Short periods give noise more chances, and so need more.
   */
  public int span(long period) {
    double excess = QUIET * noise(period) / size;
    double needed = excess * excess * Math.sqrt(Noise.month(year));
    return needed > 1 ? (int) Math.min(Math.round(needed), Math.max(1, year / 2)) : 1;
  }

  private void measure(long from, long to) {
    long span = Math.max(0, to - from + 1);
    // A power of two, so that each year reads mostly the cycles that the year before worked out.
    long stride = Math.max(1, 2 * Long.highestOneBit(span / MOST_CYCLES));
    double[] sample = new double[(int) (span / stride) + 1];
    int count = 0;
    for (long period = from + Math.floorMod(-from, stride); period <= to; period += stride) {
      double cycle = path.cycle(period);
      if (!Double.isNaN(cycle)) {
        sample[count++] = cycle;
      }
    }
    cycles = count;
    size = Spread.SIGMAS * Spread.of(sample, count);
  }
}
