package io.cyclestream.series;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How often a series has a period. Filters take their default parameters from it. */
public final class Frequency {
  /** The families of frequency. */
  @Internal
  public enum Kind {
    ANNUAL,
    SEMIANNUAL,
    QUARTERLY,
    MONTHLY,
    WEEKLY,
    BUSINESS_DAILY,
    DAILY,
    DURATION,
    INDEX
  }

  /** One period a year. */
  public static final Frequency ANNUAL = new Frequency(Kind.ANNUAL, 1, 0);

  /** Two periods a year. */
  public static final Frequency SEMIANNUAL = new Frequency(Kind.SEMIANNUAL, 2, 0);

  /** Four periods a year. */
  public static final Frequency QUARTERLY = new Frequency(Kind.QUARTERLY, 4, 0);

  /** Twelve periods a year. */
  public static final Frequency MONTHLY = new Frequency(Kind.MONTHLY, 12, 0);

  /** One period a week. */
  public static final Frequency WEEKLY = new Frequency(Kind.WEEKLY, 52, 0);

  /** Monday to Friday. */
  public static final Frequency BUSINESS_DAILY = new Frequency(Kind.BUSINESS_DAILY, 260, 0);

  /** Every day. */
  public static final Frequency DAILY = new Frequency(Kind.DAILY, 365, 0);

  /** Periods that are counted and have no dates. */
  public static final Frequency INDEX = new Frequency(Kind.INDEX, 4, 0);

  private static final List<Frequency> NAMED =
      List.of(ANNUAL, SEMIANNUAL, QUARTERLY, MONTHLY, WEEKLY, BUSINESS_DAILY, DAILY, INDEX);
  private static final Duration LONGEST = Duration.ofDays(3660);

  private final Kind kind;
  private final int periodsPerYear;
  private final long millis;
  private final String name;

  private Frequency(Kind kind, int periodsPerYear, long millis) {
    this.kind = kind;
    this.periodsPerYear = periodsPerYear;
    this.millis = millis;
    this.name =
        kind == Kind.DURATION
            ? Duration.ofMillis(millis).toString()
            : kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Periods a fixed time apart.
   *
   * @throws BadInputException unless the step is whole milliseconds, up to ten years
   */
  public static Frequency every(Duration step) {
    if (step.compareTo(Duration.ofMillis(1)) < 0
        || step.compareTo(LONGEST) > 0
        || !step.equals(Duration.ofMillis(step.toMillis()))) {
      throw new Rejection(
          Rejection.Code.BAD_FREQUENCY,
          step + " is not a frequency. A duration is whole milliseconds, up to ten years.");
    }
    return new Frequency(Kind.DURATION, 4, step.toMillis());
  }

  /**
   * Reads a name such as {@code quarterly}, or an ISO duration such as {@code PT1H}.
   *
   * @throws BadInputException if the text is neither
   */
  public static Frequency parse(String text) {
    String name = text.strip();
    for (Frequency frequency : NAMED) {
      if (frequency.name.equalsIgnoreCase(name)) {
        return frequency;
      }
    }
    try {
      return every(Duration.parse(name));
    } catch (DateTimeParseException e) {
      throw new Rejection(
          Rejection.Code.BAD_FREQUENCY,
          Text.quote(text)
              + " is not a frequency. Expected one of "
              + NAMED
              + " or a duration such as PT1H.");
    }
  }

  /** The periods in a year, as filter defaults count them: 4 for durations and {@link #INDEX}. */
  public int periodsPerYear() {
    return periodsPerYear;
  }

  /** The family of this frequency. */
  @Internal
  public Kind kind() {
    return kind;
  }

  /** Whether {@link #periodsPerYear} is a fact of the calendar rather than a convention. */
  @Internal
  public boolean followsCalendar() {
    return kind != Kind.DURATION && kind != Kind.INDEX;
  }

  /**
   * The most periods in a real year; for {@link #INDEX}, which has no time, those of the
   * convention.
   */
  @Internal
  public long periodsInRealYear() {
    return switch (kind) {
      case WEEKLY -> 53;
      case BUSINESS_DAILY -> 262;
      case DAILY -> 366;
      case DURATION -> Math.max(1, Duration.ofDays(366).toMillis() / millis);
      default -> periodsPerYear;
    };
  }

  long millis() {
    return millis;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frequency that && kind == that.kind && millis == that.millis;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** The name that {@link #parse} reads. */
  @Override
  public String toString() {
    return name;
  }
}
