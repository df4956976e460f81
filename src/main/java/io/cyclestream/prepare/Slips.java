package io.cyclestream.prepare;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a slip from a shock. A slip lands on a power of ten times the value before it, or on its
 * negative, about as closely as the series' values usually follow one another; a shock lands
 * anywhere. Only the {@link #LOOKBACK} periods before a value are read, and an ordinary value costs
 * one division.
 */
public final class Slips {
  /** How many earlier periods a verdict depends on. */
  public static final int LOOKBACK = 64;

  private static final int FEWEST_STEPS = 3;
  private static final double DECADE = StrictMath.log(10);

  /** A series whose usual step, in logs, is larger than this can do anything. */
  private static final double WILD = 0.6;

  /** A slip misses its power of ten by at most so many usual steps, within these bounds. */
  private static final double STEPS = 2.5;

  private static final double LEAST_MISS = 0.1;
  private static final double MOST_MISS = 0.4;

  /** A real shock can be tenfold. Hardly any is a hundredfold, so that may be missed by more. */
  private static final double LARGE_MISS = 0.7;

  /** A tenfold step that follows one of this size, the same way, is part of a real move. */
  private static final double FALLING = 0.25;

  /** A slip moves the value by more than so many median steps. */
  private static final double ABRUPT = 5;

  private Slips() {}

  /**
   * The slip in a period, if its value looks like one. The return to the usual size after a slip is
   * none, and of a run of values in other units only the first is one.
   *
   * @param published each period's value as published, or NaN
   */
  public static @Nullable Slip at(LongToDoubleFunction published, long period) {
    Slip jump = jump(published, period);
    return jump == null || returns(published, jump) ? null : jump;
  }

  /** Like {@link #at}, but the return after a slip counts too. */
  public static @Nullable Slip jump(LongToDoubleFunction published, long period) {
    double value = published.applyAsDouble(period);
    long since = period - 1;
    while (since > period - LOOKBACK && !hasSize(published.applyAsDouble(since))) {
      since--;
    }
    double before = published.applyAsDouble(since);
    double ratio = value / before;
    if ((ratio > 0.25 && ratio < 4) || !hasSize(value) || !hasSize(before)) {
      return null;
    }
    double step = logSize(value) - logSize(before);
    Slip slip =
        new Slip(
            period, value, since, before, (int) Math.round(step / DECADE), value < 0 != before < 0);
    double[] earlier = earlier(published, period);
    return earlier.length > FEWEST_STEPS
            && landsOnItsFactor(slip, earlier)
            && isAbrupt(slip, earlier)
        ? slip
        : null;
  }

  private static boolean landsOnItsFactor(Slip slip, double[] earlier) {
    double usual = usualStep(earlier);
    double allowed =
        Math.abs(slip.power()) > 1
            ? LARGE_MISS
            : Math.min(MOST_MISS, Math.max(LEAST_MISS, STEPS * usual));
    return usual <= (slip.flipped() ? WILD / 3 : WILD)
        && Math.abs(logSize(slip.value()) - logSize(slip.before()) - slip.power() * DECADE)
            <= allowed;
  }

  /**
   * Near zero an ordinary step is tenfold or changes the sign, and a rate falls there by stages.
   */
  private static boolean isAbrupt(Slip slip, double[] earlier) {
    double[] steps = new double[earlier.length - 1];
    Arrays.setAll(steps, i -> Math.abs(earlier[i + 1] - earlier[i]));
    Arrays.sort(steps);
    double lead =
        Math.signum(slip.power()) * (logSize(slip.before()) - logSize(earlier[earlier.length - 2]));
    boolean falling =
        Math.abs(slip.power()) == 1
            && lead > Math.max(usualStep(earlier), FALLING)
            && lead < DECADE / 2;
    return !falling && Math.abs(slip.value() - slip.before()) > ABRUPT * steps[steps.length / 2];
  }

  /**
   * The step, in logs, that nine in ten of the earlier ones stay within. A change of sign counts as
   * endless.
   */
  private static double usualStep(double[] values) {
    double[] steps = new double[values.length - 1];
    Arrays.setAll(
        steps,
        i ->
            values[i] < 0 == values[i + 1] < 0
                ? Math.abs(logSize(values[i]) - logSize(values[i + 1]))
                : Double.POSITIVE_INFINITY);
    Arrays.sort(steps);
    return steps[steps.length * 9 / 10];
  }

  /** Whether a jump leads back to the size and sign that most of the earlier values have. */
  private static boolean returns(LongToDoubleFunction published, Slip jump) {
    double[] values = earlier(published, jump.period());
    long alike =
        Arrays.stream(values)
            .filter(value -> value < 0 == jump.value() < 0)
            .filter(value -> Math.abs(logSize(value) - logSize(jump.value())) < DECADE / 2)
            .count();
    // A series that has shrunk by itself to a tenth was never away.
    boolean left = false;
    for (int i = 1; i < values.length; i++) {
      double ratio = values[i] / values[i - 1];
      left |= ratio <= 0.25 || ratio >= 4;
    }
    return left && 2 * alike > values.length;
  }

  private static double[] earlier(LongToDoubleFunction published, long period) {
    return LongStream.range(period - LOOKBACK, period)
        .mapToDouble(published)
        .filter(Slips::hasSize)
        .toArray();
  }

  private static boolean hasSize(double value) {
    return Math.abs(value) > 0;
  }

  private static double logSize(double value) {
    return StrictMath.log(Math.abs(value));
  }
}
