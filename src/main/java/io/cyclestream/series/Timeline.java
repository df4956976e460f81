package io.cyclestream.series;

import io.cyclestream.series.Stamp.Unit;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;

/**
 * The periods of one series, numbered so that each is one more than the period before it.
 *
 * @param anchor for a weekly series its weekday, from 0 for Monday; for a duration, how many
 *     milliseconds its periods lie after a whole multiple of it; otherwise 0
 */
@Internal
public record Timeline(Frequency frequency, long anchor) {
  public static Timeline of(Frequency frequency) {
    return new Timeline(frequency, 0);
  }

  /** The timeline of this frequency that passes through a stamp. */
  public static Timeline through(Frequency frequency, Stamp stamp) {
    if (!dated(stamp)) {
      return of(frequency);
    }
    return switch (frequency.kind()) {
      case WEEKLY -> new Timeline(frequency, Stamp.weekdayOf(stamp.firstDay().toEpochDay()));
      case DURATION ->
          new Timeline(frequency, Math.floorMod(stamp.epochMillis(), frequency.millis()));
      default -> of(frequency);
    };
  }

  /** The timeline through the first of some stamps; if weekly, through their usual weekday. */
  public static Timeline throughMost(Frequency frequency, List<Stamp> stamps) {
    if (!frequency.equals(Frequency.WEEKLY) || stamps.stream().noneMatch(Timeline::dated)) {
      return through(frequency, stamps.get(0));
    }
    int[] counts = new int[7];
    int usual = 0;
    for (Stamp stamp : stamps) {
      if (dated(stamp)) {
        int weekday = Stamp.weekdayOf(stamp.firstDay().toEpochDay());
        usual = ++counts[weekday] > counts[usual] ? weekday : usual;
      }
    }
    return new Timeline(frequency, usual);
  }

  /** How many days it is from a day to the nearest on which a weekly series is dated: -3 to 3. */
  public int daysToWeekday(long epochDay) {
    return Math.floorMod(anchor - Stamp.weekdayOf(epochDay) + 3, 7) - 3;
  }

  /**
   * The period that a stamp names.
   *
   * @throws Rejection if the stamp is of another frequency, or falls between periods
   */
  public long period(Stamp stamp) {
    return switch (frequency.kind()) {
      case ANNUAL -> calendar(stamp, Unit.YEAR, 12);
      case SEMIANNUAL -> calendar(stamp, Unit.HALF, 6);
      case QUARTERLY -> calendar(stamp, Unit.QUARTER, 3);
      case MONTHLY -> calendar(stamp, Unit.MONTH, 1);
      case WEEKLY -> stamp.unit() == Unit.WEEK ? stamp.count() : week(stamp);
      case BUSINESS_DAILY -> businessDay(stamp);
      case DAILY -> day(stamp);
      case DURATION -> step(stamp);
      case INDEX -> {
        if (stamp.unit() != Unit.NUMBER && stamp.unit() != Unit.YEAR) {
          throw otherFrequency(stamp);
        }
        yield stamp.count();
      }
    };
  }

  /** The standard spelling of a period, as a stamp. */
  public Stamp stamp(long period) {
    return switch (frequency.kind()) {
      case ANNUAL -> new Stamp(Unit.YEAR, period);
      case SEMIANNUAL -> new Stamp(Unit.HALF, period);
      case QUARTERLY -> new Stamp(Unit.QUARTER, period);
      case MONTHLY -> new Stamp(Unit.MONTH, period);
      case WEEKLY -> new Stamp(Unit.DATE, period * 7 - 3 + anchor);
      case BUSINESS_DAILY ->
          new Stamp(Unit.DATE, Math.floorDiv(period, 5) * 7 - 3 + Math.floorMod(period, 5));
      case DAILY -> new Stamp(Unit.DATE, period);
      case DURATION -> new Stamp(Unit.INSTANT, period * frequency.millis() + anchor);
      case INDEX -> new Stamp(Unit.NUMBER, period);
    };
  }

  /** The standard spelling of a period, such as {@code 2024-Q3}. */
  public String format(long period) {
    return stamp(period).toString();
  }

  /** Whether periods have dates, which those of an index series do not. */
  public boolean hasDates() {
    return frequency.kind() != Frequency.Kind.INDEX;
  }

  /** The moment by which a period is dated: its start, in UTC. Needs {@link #hasDates}. */
  public Instant start(long period) {
    return Instant.ofEpochMilli(stamp(period).epochMillis());
  }

  private long calendar(Stamp stamp, Unit unit, int months) {
    if (stamp.unit() == unit) {
      return stamp.count();
    }
    LocalDate date = LocalDate.ofEpochDay(day(stamp));
    return (date.getYear() * 12L + date.getMonthValue() - 1) / months;
  }

  /** A holiday may move a week's date by a day. */
  private long week(Stamp stamp) {
    long day = day(stamp);
    long week = Stamp.weekOf(day + daysToWeekday(day));
    if (Math.abs(daysToWeekday(day)) > 1) {
      String weekday =
          DayOfWeek.of((int) anchor + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
      throw between(
          stamp, "The series is weekly, dated on " + weekday + "s, such as " + format(week) + ".");
    }
    return week;
  }

  private long businessDay(Stamp stamp) {
    long day = day(stamp);
    if (Stamp.weekdayOf(day) > 4) {
      throw between(stamp, "It is on a weekend, and the series is business-daily.");
    }
    return Stamp.weekOf(day) * 5 + Stamp.weekdayOf(day);
  }

  private long step(Stamp stamp) {
    if (!dated(stamp)) {
      throw otherFrequency(stamp);
    }
    long period = Math.floorDiv(stamp.epochMillis() - anchor, frequency.millis());
    if (Math.floorMod(stamp.epochMillis(), frequency.millis()) != anchor) {
      throw between(
          stamp, "It lies between " + format(period) + " and " + format(period + 1) + ".");
    }
    return period;
  }

  private long day(Stamp stamp) {
    if (!dated(stamp)) {
      throw otherFrequency(stamp);
    }
    return stamp.firstDay().toEpochDay();
  }

  private static boolean dated(Stamp stamp) {
    return stamp.unit() == Unit.DATE || stamp.unit() == Unit.INSTANT;
  }

  private Rejection otherFrequency(Stamp stamp) {
    Stamp example = Stamp.of(LocalDate.of(2024, 7, 1));
    String expected = hasDates() ? format(Timeline.of(frequency).nearest(example)) : "17";
    return new Rejection(
        Rejection.Code.BAD_FREQUENCY,
        "The period %s does not fit the series' frequency, which is %s. Expected a period such as %s."
            .formatted(stamp, frequency, expected));
  }

  private long nearest(Stamp monday) {
    return frequency.kind() == Frequency.Kind.DURATION
        ? monday.epochMillis() / frequency.millis()
        : period(monday);
  }

  private static Rejection between(Stamp stamp, String why) {
    return new Rejection(
        Rejection.Code.BAD_PERIOD, stamp + " is not a period of the series. " + why);
  }
}
