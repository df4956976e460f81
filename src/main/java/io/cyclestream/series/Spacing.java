package io.cyclestream.series;

import io.cyclestream.series.Stamp.Unit;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds a frequency from how periods are spelled or, for dates, from how far apart they lie. */
@Internal
public final class Spacing {
  private Spacing() {}

  /** The frequency of these periods, in any order; empty where they do not settle it. */
  public static Optional<Frequency> frequencyOf(List<Stamp> stamps) {
    if (stamps.stream().anyMatch(stamp -> stamp.unit() == Unit.NUMBER)) {
      return countsFromYears(stamps) ? Optional.of(Frequency.ANNUAL) : Optional.of(Frequency.INDEX);
    }
    for (Stamp stamp : stamps) {
      Frequency spelled =
          switch (stamp.unit()) {
            case YEAR -> Frequency.ANNUAL;
            case HALF -> Frequency.SEMIANNUAL;
            case QUARTER -> Frequency.QUARTERLY;
            case MONTH -> Frequency.MONTHLY;
            case WEEK -> Frequency.WEEKLY;
            case DATE, INSTANT, NUMBER -> null;
          };
      if (spelled != null) {
        return Optional.of(spelled);
      }
    }
    long[] days =
        stamps.stream().mapToLong(s -> s.firstDay().toEpochDay()).sorted().distinct().toArray();
    long[] moments = stamps.stream().mapToLong(Stamp::epochMillis).sorted().distinct().toArray();
    if (moments.length < 2) {
      return Optional.empty();
    }
    return days.length < moments.length ? ofMoments(moments) : ofDays(days);
  }

  /** A stray number among years, such as 204 for 2004, is a typo and makes no index series. */
  private static boolean countsFromYears(List<Stamp> stamps) {
    long[] counts = stamps.stream().mapToLong(Stamp::count).sorted().toArray();
    long years = stamps.stream().filter(stamp -> stamp.unit() == Unit.YEAR).count();
    return years * 2 > counts.length && counts[counts.length - 1] - counts[0] > 2L * counts.length;
  }

  private static Optional<Frequency> ofMoments(long[] moments) {
    long step = Arrays.stream(steps(moments)).min().orElseThrow();
    return Arrays.stream(steps(moments)).allMatch(each -> each % step == 0)
        ? Optional.of(Frequency.every(Duration.ofMillis(step)))
        : Optional.empty();
  }

  private static Optional<Frequency> ofDays(long[] days) {
    long[] steps = steps(days);
    Arrays.sort(steps);
    long usual = steps[(steps.length - 1) / 2];
    if (usual >= 25) {
      return ofMonths(days, steps);
    }
    if (Arrays.stream(steps).allMatch(step -> step % 7 == 0)) {
      return steps[0] == 7 ? Optional.of(Frequency.WEEKLY) : Optional.empty();
    }
    if (usual > 4) {
      return areWeeksWithHolidays(days, usual) ? Optional.of(Frequency.WEEKLY) : Optional.empty();
    }
    if (Arrays.stream(days).anyMatch(day -> Stamp.weekdayOf(day) > 4)) {
      return Optional.of(Frequency.DAILY);
    }
    // Days of one working week fit both daily frequencies.
    return Stamp.weekOf(days[0]) == Stamp.weekOf(days[days.length - 1])
        ? Optional.empty()
        : Optional.of(Frequency.BUSINESS_DAILY);
  }

  /** Whether the days are mostly a week apart, and none is over a day from their usual weekday. */
  private static boolean areWeeksWithHolidays(long[] days, long usualStep) {
    List<Stamp> dates = Arrays.stream(days).mapToObj(day -> new Stamp(Unit.DATE, day)).toList();
    Timeline weeks = Timeline.throughMost(Frequency.WEEKLY, dates);
    return days.length > 2
        && usualStep <= 8
        && Arrays.stream(days).allMatch(day -> Math.abs(weeks.daysToWeekday(day)) <= 1);
  }

  private static Optional<Frequency> ofMonths(long[] days, long[] daySteps) {
    long[] months =
        Arrays.stream(days)
            .mapToObj(LocalDate::ofEpochDay)
            .mapToLong(date -> date.getYear() * 12L + date.getMonthValue())
            .toArray();
    long[] steps = steps(months);
    if (daySteps[0] < 20 || Arrays.stream(steps).anyMatch(step -> step == 0)) {
      return Optional.empty();
    }
    for (Frequency frequency :
        List.of(Frequency.ANNUAL, Frequency.SEMIANNUAL, Frequency.QUARTERLY)) {
      int length = 12 / frequency.periodsPerYear();
      if (Arrays.stream(steps).allMatch(step -> step % length == 0)) {
        return Optional.of(frequency);
      }
    }
    // One mistyped date must not turn a quarterly series into a monthly one that is mostly gaps.
    Arrays.sort(steps);
    return steps[steps.length / 4] == 1 ? Optional.of(Frequency.MONTHLY) : Optional.empty();
  }

  private static long[] steps(long[] sorted) {
    long[] steps = new long[sorted.length - 1];
    Arrays.setAll(steps, i -> sorted[i + 1] - sorted[i]);
    return steps;
  }
}
