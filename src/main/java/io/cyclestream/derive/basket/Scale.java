package io.cyclestream.derive.basket;

import io.cyclestream.series.Spread;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The middle of some numbers and their standard deviation, both robust. NaN is passed over.
 *
 * @param count how many numbers there were
 */
record Scale(double centre, double spread, int count) {
  /** Beyond this the squares of the numbers could overflow. */
  private static final double LARGEST = 1e100;

  static Scale of(double[] numbers) {
    double[] known = new double[numbers.length];
    int count = 0;
    for (double number : numbers) {
      if (Double.isFinite(number)) {
        known[count++] = number;
      }
    }
    double centre = new Median().evaluate(known, 0, count);
    for (int i = 0; i < count; i++) {
      known[i] -= centre;
    }
    return new Scale(centre, Spread.SIGMAS * Spread.of(known, count), count);
  }

  /** Whether the numbers differ by more than rounding error. */
  boolean varies() {
    return spread > 1e-7 * Math.abs(centre) + 1 / LARGEST && spread < LARGEST;
  }

  /** How many standard deviations a number lies above the middle. */
  double standardise(double number) {
    return (number - centre) / spread;
  }

  /** The number, moved to within so many standard deviations of the middle. */
  double clip(double number, double deviations) {
    return centre + clamp(number - centre, deviations * spread);
  }

  static double clamp(double number, double limit) {
    return number > limit ? limit : number < -limit ? -limit : number;
  }

  /** The mean of the last so many numbers. */
  static double mean(double[] numbers, int last) {
    double sum = 0;
    int count = 0;
    for (int i = Math.max(0, numbers.length - last); i < numbers.length; i++) {
      if (!Double.isNaN(numbers[i])) {
        sum += numbers[i];
        count++;
      }
    }
    return sum / count;
  }

  /** The standard deviation of sums of so many neighbours, from their mean absolute deviation. */
  static double ofSums(double[] numbers, int length) {
    double[] sums = new double[numbers.length];
    double sum = 0;
    int run = 0;
    for (int i = 0; i < numbers.length; i++) {
      run = Double.isNaN(numbers[i]) ? 0 : run + 1;
      sum = run == 0 ? 0 : sum + numbers[i] - (run > length ? numbers[i - length] : 0);
      sums[i] = run >= length ? sum : Double.NaN;
    }
    double mean = mean(sums, sums.length);
    Arrays.setAll(sums, i -> Math.abs(sums[i] - mean));
    return Spread.SIGMAS * mean(sums, sums.length);
  }
}
