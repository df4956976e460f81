package io.cyclestream.prepare.seasonal;

import io.cyclestream.prepare.seasonal.RestartingAdjuster.Eras;
import io.cyclestream.series.Timeline;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** How the series of one timeline are adjusted. */
public final class Adjustment {
  private static final long DAY = Duration.ofDays(1).toMillis();

  private final Eras eras;
  private final Supplier<Adjuster> fresh;

  private Adjustment(Eras eras, Supplier<Adjuster> fresh) {
    this.eras = eras;
    this.fresh = fresh;
  }

  /**
   * Empty if the periods have no season: years, counted periods, and durations that are not a whole
   * part of a day, of a minute or more, or a whole number of days up to a month.
   */
  public static Optional<Adjustment> of(Timeline timeline) {
    return switch (timeline.frequency().kind()) {
      case ANNUAL, INDEX -> Optional.empty();
      case SEMIANNUAL, QUARTERLY, MONTHLY -> Optional.of(ofMonths(timeline));
      case WEEKLY -> Optional.of(ofWeeks(timeline, 7));
      case BUSINESS_DAILY -> Optional.of(ofDays(timeline, 5));
      case DAILY -> Optional.of(ofDays(timeline, 7));
      case DURATION -> ofDuration(timeline);
    };
  }

  /** An adjuster that has read nothing. */
  public Adjuster start() {
    return new RestartingAdjuster(eras, fresh);
  }

  /** A period's seasonal part depends on no value that lies more than so many periods before it. */
  public long memory() {
    return eras.length() + eras.lead();
  }

  /** Eras begin in 1980, so that two adjusters need not run side by side until 2040. */
  private static Adjustment ofMonths(Timeline timeline) {
    int year = timeline.frequency().periodsPerYear();
    return new Adjustment(
        new Eras(1980L * year, 100L * year, 40L * year),
        () -> new CalendarAdjuster(Calendar.ofMonths(timeline, year)));
  }

  private static Adjustment ofWeeks(Timeline timeline, int days) {
    long year = 365 / days;
    return new Adjustment(
        new Eras(10 * year, 100 * year, 30 * year),
        () -> new CalendarAdjuster(Calendar.ofWeeks(timeline, days)));
  }

  private static Adjustment ofDays(Timeline timeline, int perWeek) {
    long year = 52L * perWeek;
    return new Adjustment(
        new Eras(35 * year, 45 * year, 15 * year), () -> new DailyAdjuster(timeline, perWeek));
  }

  private static Optional<Adjustment> ofDuration(Timeline timeline) {
    long step = Duration.between(timeline.start(0), timeline.start(1)).toMillis();
    if (step % DAY == 0 && step <= 31 * DAY) {
      return Optional.of(step == DAY ? ofDays(timeline, 7) : ofWeeks(timeline, (int) (step / DAY)));
    }
    if (DAY % step != 0 || DAY / step > ClockAdjuster.LONGEST) {
      return Optional.empty();
    }
    int perDay = (int) (DAY / step);
    long lead = ClockAdjuster.memory(perDay);
    return Optional.of(new Adjustment(new Eras(0, lead, lead), () -> new ClockAdjuster(perDay)));
  }
}
