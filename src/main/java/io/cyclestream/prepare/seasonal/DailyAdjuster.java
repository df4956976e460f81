package io.cyclestream.prepare.seasonal;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Timeline;

/**
 * Adjusts days in three steps: for the weekday, for {@link Holidays}, and for the time of year. The
 * last is learned from the means of whole weeks, at a seventh of the cost.
 */
final class DailyAdjuster implements Adjuster {
  /** The year's pattern is brought in over so many weeks, so that the level does not jump. */
  private static final double FADE_IN = 13;

  private final Timeline timeline;
  private final CalendarAdjuster weekdays;
  private final Holidays holidays;
  private final CalendarAdjuster year;

  /** The week that is being summed, and its days so far: their count, dates and values. */
  private long week;

  private int days;
  private long dates;
  private double sum;

  DailyAdjuster(Timeline timeline, int perWeek) {
    this.timeline = timeline;
    weekdays = new CalendarAdjuster(Calendar.ofWeekdays(timeline, perWeek));
    holidays = new Holidays();
    year = new CalendarAdjuster(Calendar.ofWeeks(Timeline.of(Frequency.WEEKLY), 7));
  }

  private DailyAdjuster(DailyAdjuster other) {
    timeline = other.timeline;
    weekdays = other.weekdays.copy();
    holidays = new Holidays(other.holidays);
    year = other.year.copy();
    week = other.week;
    days = other.days;
    dates = other.dates;
    sum = other.sum;
  }

  @Override
  public double next(long period, double value) {
    long day = Calendar.day(timeline, period);
    double[] x = weekdays.calendar().regressors(period);
    double ofYear = ofYear(day);
    double holiday = 0;
    if (weekdays.age() > 0) {
      double surprise = weekdays.best().filter().surprise(x, value - ofYear);
      holiday = weekdays.best().isOutlier(surprise) ? holidays.seenBefore(day, surprise) : 0;
    }
    weekdays.update(period, x, value - ofYear - holiday);
    double ofWeek = weekdays.season(x);
    if (!Double.isNaN(ofWeek)) {
      Holidays.Day ordinary =
          holidays.add(
              new Holidays.Day(day, value - ofWeek - ofYear, ofYear), weekdays.best()::isOutlier);
      if (ordinary != null) {
        addToWeek(ordinary.date(), ordinary.value() + ordinary.ofYear());
      }
    }
    return ofWeek + holiday + ofYear;
  }

  @Override
  public double expected(long period) {
    long day = Calendar.day(timeline, period);
    return weekdays.expected(period) + holidays.expected(day) + ofYear(day);
  }

  @Override
  public Adjuster copy() {
    return new DailyAdjuster(this);
  }

  @Override
  public void transfer(Transfer fields) {
    weekdays.transfer(fields);
    holidays.transfer(fields);
    year.transfer(fields);
    days = (int) fields.pass(days);
    week = fields.pass(week);
    dates = fields.pass(dates);
    sum = fields.pass(sum);
  }

  @Override
  public long weight() {
    return weekdays.weight() + holidays.weight() + year.weight();
  }

  private double ofYear(long day) {
    return year.age() <= 0
        ? 0
        : Math.min(1, year.age() / FADE_IN) * year.season(year.calendar().wavesOn(day));
  }

  private void addToWeek(long day, double value) {
    long its = Math.floorDiv(day + 3, 7);
    if (its != week && days > 0) {
      year.update(week, year.calendar().wavesOn(Math.floorDiv(dates, days)), sum / days);
      days = 0;
      dates = 0;
      sum = 0;
    }
    week = its;
    days++;
    dates += day;
    sum += value;
  }
}
