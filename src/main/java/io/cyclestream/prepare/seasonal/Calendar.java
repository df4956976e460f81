package io.cyclestream.prepare.seasonal;

import io.cyclestream.series.Timeline;
import java.time.LocalDate;
import java.util.Arrays;

/**
 * The regressors of a period: first the waves that make up the pattern, then calendar effects.
 *
 * @param length how many periods the pattern is long, which need not be a whole number
 * @param waves how many regressors are waves: a cosine and a sine for each harmonic in turn
 */
record Calendar(Kind kind, Timeline timeline, double length, int waves) {
  /** What repeats in what. */
  enum Kind {
    /** Months, quarters or halves in a year, with trading days and Easter. */
    MONTHS,
    /** Weeks in a year, with Easter. They are placed in it by their dates. */
    WEEKS,
    /** Days in a week. */
    WEEKDAYS
  }

  private static final double YEAR_DAYS = 365.2425;
  private static final int MOST_HARMONICS = 25;

  /** Days from Easter Sunday, the end not included: the shopping week, and the long weekend. */
  private static final int[][] EASTER_SPANS = {{-8, 0}, {-2, 2}};

  /** Easter's spans, the leap day, working days, and each weekday. */
  private static final double[] MONTH_EFFECTS = {1, 1, 3, 0.2, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1};

  private static final double[] WEEK_EFFECTS = {10, 10};
  private static final double[] NO_EFFECTS = {};

  static Calendar ofMonths(Timeline timeline, int perYear) {
    return new Calendar(Kind.MONTHS, timeline, perYear, perYear - 1);
  }

  /** Weeks, or other periods of several days. */
  static Calendar ofWeeks(Timeline timeline, double days) {
    double perYear = YEAR_DAYS / days;
    int harmonics = (int) Math.min(MOST_HARMONICS, (perYear - 1) / 2);
    return new Calendar(Kind.WEEKS, timeline, perYear, 2 * harmonics);
  }

  static Calendar ofWeekdays(Timeline timeline, int perWeek) {
    return new Calendar(Kind.WEEKDAYS, timeline, perWeek, perWeek - 1);
  }

  /** For each calendar effect, how large it may be: a variance, over that of a surprise. */
  double[] effectSizes() {
    return switch (kind) {
      case MONTHS -> MONTH_EFFECTS;
      case WEEKS -> WEEK_EFFECTS;
      case WEEKDAYS -> NO_EFFECTS;
    };
  }

  /** How many values it takes to see the pattern and a trend once. */
  int warmUp() {
    return (int) Math.ceil(length) + 1;
  }

  /** The radians that a wave turns by in a period. */
  double angle(int wave) {
    return 2 * Math.PI * harmonic(wave) / length;
  }

  /** How often a wave fits into the pattern. */
  static int harmonic(int wave) {
    return wave / 2 + 1;
  }

  /** The shortest wave of a pattern of even length has a cosine, but no sine. */
  boolean isPaired(int wave) {
    return (wave | 1) < waves;
  }

  double[] regressors(long period) {
    if (kind == Kind.WEEKDAYS) {
      return waves(Math.floorMod(period, (int) length) / length);
    }
    long from = day(timeline, period);
    long to = day(timeline, period + 1);
    if (kind == Kind.WEEKS) {
      // A week is mostly dated by its last day.
      return withEaster(wavesOn(from), from + 1 - (to - from), from + 1);
    }
    double[] x = withEaster(waves(Math.floorMod(period, (int) length) / length), from, to);
    addTradingDays(x, waves + EASTER_SPANS.length, from, to);
    return x;
  }

  /** The regressors of a day of the year, with no calendar effect. */
  double[] wavesOn(long epochDay) {
    return waves(epochDay / YEAR_DAYS % 1);
  }

  /** The effects that raise the period with these regressors by 1, and leave the others. */
  double[] spike(double[] x) {
    double[] effects = new double[waves];
    Arrays.setAll(effects, i -> x[i] * (isPaired(i) ? 2 : 1) / waves);
    return effects;
  }

  /** The effects that step up by 1 in that period, and sink back evenly until it comes again. */
  double[] step(double[] x) {
    double[] effects = new double[waves];
    for (int i = 0; i < waves; i++) {
      double turned = !isPaired(i) ? 0 : i % 2 == 0 ? -x[i + 1] : x[i - 1];
      effects[i] = (x[i] + turned / StrictMath.tan(angle(i) / 2)) / length / (isPaired(i) ? 1 : 2);
    }
    return effects;
  }

  /** The date of a period, in days since 1970. */
  static long day(Timeline timeline, long period) {
    return timeline.stamp(period).firstDay().toEpochDay();
  }

  private double[] waves(double turns) {
    double[] x = new double[waves + effectSizes().length];
    double cos = StrictMath.cos(2 * Math.PI * turns);
    double sin = StrictMath.sin(2 * Math.PI * turns);
    double real = 1;
    double imaginary = 0;
    for (int i = 0; i < waves; i++) {
      if (i % 2 == 0) {
        double turned = real * cos - imaginary * sin;
        imaginary = real * sin + imaginary * cos;
        real = turned;
      }
      x[i] = i % 2 == 0 ? real : imaginary;
    }
    return x;
  }

  private double[] withEaster(double[] x, long from, long to) {
    long easter = Easter.sunday(LocalDate.ofEpochDay(from).getYear());
    for (int i = 0; i < EASTER_SPANS.length; i++) {
      int[] span = EASTER_SPANS[i];
      long shared = Math.min(to, easter + span[1]) - Math.max(from, easter + span[0]);
      x[waves + i] = (double) Math.max(0, shared) / (span[1] - span[0]) - 1 / length;
    }
    return x;
  }

  /**
   * The leap day; how many days from Monday to Friday there are over the mean; the same of each.
   */
  private static void addTradingDays(double[] x, int at, long from, long to) {
    LocalDate february = LocalDate.of(LocalDate.ofEpochDay(from).getYear(), 2, 1);
    if (from <= february.toEpochDay() && february.toEpochDay() < to) {
      x[at] = february.isLeapYear() ? 0.75 : -0.25;
    }
    long odd = (to - from) % 7;
    for (int weekday = 0; weekday < 7; weekday++) {
      double extra = (Math.floorMod(weekday - 3 - from, 7) < odd ? 1 : 0) - odd / 7.0;
      x[at + 1] += weekday < 5 ? extra : 0;
      x[at + 2 + weekday] = extra;
    }
  }
}
