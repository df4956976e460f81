package io.cyclestream.series;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/**
 * A period as someone spelled it, before it is placed on a series' {@link Timeline}. A date alone
 * does not say whether it stands for a day, a month or a quarter.
 *
 * @param count years, halves, quarters or months since year 0; ISO weeks since 1969-12-29; days or
 *     milliseconds since 1970; or the number itself
 * @param offsetSeconds for an instant, the offset from UTC that it was written in
 */
@Internal
public record Stamp(Unit unit, long count, int offsetSeconds) {
  /**
   * What the spelling counts. A four-digit number is a {@code YEAR}, any other a {@code NUMBER}.
   */
  public enum Unit {
    YEAR,
    HALF,
    QUARTER,
    MONTH,
    WEEK,
    DATE,
    INSTANT,
    NUMBER
  }

  static final long DAY_MILLIS = 86_400_000;

  public Stamp(Unit unit, long count) {
    this(unit, count, 0);
  }

  public static Stamp of(LocalDate date) {
    return new Stamp(Unit.DATE, date.toEpochDay());
  }

  /** Reads any spelling that cannot be taken two ways. */
  public static Optional<Stamp> parse(String text) {
    return Optional.ofNullable(Spellings.read(text));
  }

  /** The first day that this covers. An instant's day is the one in its own offset. */
  public LocalDate firstDay() {
    return switch (unit) {
      case YEAR -> monthStart(count * 12);
      case HALF -> monthStart(count * 6);
      case QUARTER -> monthStart(count * 3);
      case MONTH -> monthStart(count);
      case WEEK -> LocalDate.ofEpochDay(count * 7 - 3);
      case DATE -> LocalDate.ofEpochDay(count);
      case INSTANT ->
          LocalDate.ofEpochDay(Math.floorDiv(count + offsetSeconds * 1000L, DAY_MILLIS));
      case NUMBER -> throw new IllegalStateException("A number has no date");
    };
  }

  /** Milliseconds since 1970: the instant itself, or midnight UTC of the first day. */
  public long epochMillis() {
    return unit == Unit.INSTANT ? count : firstDay().toEpochDay() * DAY_MILLIS;
  }

  /** The ISO week that holds a day. */
  static long weekOf(long epochDay) {
    return Math.floorDiv(epochDay + 3, 7);
  }

  /** The day of the week, from 0 for Monday. */
  static int weekdayOf(long epochDay) {
    return Math.floorMod(epochDay + 3, 7);
  }

  private static LocalDate monthStart(long months) {
    return LocalDate.of((int) Math.floorDiv(months, 12), Math.floorMod(months, 12) + 1, 1);
  }

  /** The standard spelling. A week is written as its Monday. */
  @Override
  public String toString() {
    return switch (unit) {
      case YEAR, NUMBER -> Long.toString(count);
      case HALF -> count / 2 + "-S" + (count % 2 + 1);
      case QUARTER -> count / 4 + "-Q" + (count % 4 + 1);
      case MONTH -> count / 12 + (count % 12 < 9 ? "-0" : "-") + (count % 12 + 1);
      case WEEK, DATE -> firstDay().toString();
      case INSTANT -> Instant.ofEpochMilli(count).toString();
    };
  }
}
