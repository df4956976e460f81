package io.cyclestream.alert;

import io.cyclestream.series.Frequency;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded series of known make, in 100 log: growth of 2 a year, with what is added to it. */
public final class MadeUp {
  private static final double FALL_YEARS = 0.75;
  private static final double RECOVERY_YEARS = 3;

  public final Frequency frequency;
  public final double[] values;
  private final int year;
  private final Random random;

  public MadeUp(String frequency, int years, long seed) {
    this.frequency = Frequency.parse(frequency);
    year = this.frequency.periodsPerYear();
    random = new Random(seed * 7919);
    values = IntStream.range(0, years * year).mapToDouble(t -> 700 + 2.0 * t / year).toArray();
  }

  /** Falls of 7 that take nine months, begin in these years, and are made up in three years. */
  public MadeUp slumps(double... years) {
    for (double start : years) {
      for (int t = 0; t < values.length; t++) {
        double age = (double) t / year - start;
        double share = Math.min(age / FALL_YEARS, 1 - (age - FALL_YEARS) / RECOVERY_YEARS);
        values[t] -= 7 * Math.max(0, share);
      }
    }
    return this;
  }

  public MadeUp noise(double deviation) {
    for (int t = 0; t < values.length; t++) {
      values[t] += deviation * random.nextGaussian();
    }
    return this;
  }

  /** A wave, and a rush in the last month, that repeat every year. */
  public MadeUp season(double size) {
    for (int t = 0; t < values.length; t++) {
      double part = (t + 0.5) / (frequency.equals(Frequency.WEEKLY) ? 365.25 / 7 : year) % 1;
      values[t] += size * (Math.cos(2 * Math.PI * part) + (part > 11.0 / 12 ? 2 : 0));
    }
    return this;
  }

  /** A constant in place of all else, with about so many single values 2 above or below it. */
  public MadeUp blips(int count) {
    for (int t = 0; t < values.length; t++) {
      values[t] =
          160 + (random.nextInt(values.length) >= count ? 0 : random.nextBoolean() ? 2 : -2);
    }
    return this;
  }

  /** A rate in place of all else, which moves by quarter points in a share of the periods. */
  public MadeUp steps(double share) {
    double rate = 4;
    for (int t = 0; t < values.length; t++) {
      if (random.nextDouble() < share) {
        rate += (random.nextBoolean() ? 0.25 : -0.25) * (1 + random.nextInt(2));
      }
      values[t] = rate;
    }
    return this;
  }

  /** Adds a random walk, whose steps add up to this deviation in a year. */
  public MadeUp walk(double deviation) {
    double sum = 0;
    for (int t = 0; t < values.length; t++) {
      sum += deviation / Math.sqrt(year) * random.nextGaussian();
      values[t] += sum;
    }
    return this;
  }
}
