package io.cyclestream.table.period;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Spacing;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Timeline;
import io.cyclestream.table.cell.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frequency of a file's periods. A whole series shows more than one record does: months
 * that label quarters, and weeks that move for a holiday.
 */
public final class PeriodSpacing {
  private static final int FEWEST_FOR_QUARTERS = 4;

  private PeriodSpacing() {}

  /** The frequency of periods that are all spelled alike; null if they do not settle it. */
  public static @Nullable Frequency of(List<Stamp> stamps) {
    Unit unit = stamps.get(0).unit();
    if (unit == Unit.NUMBER) {
      return Frequency.INDEX;
    }
    if (unit == Unit.MONTH) {
      long[] steps = steps(stamps.stream().mapToLong(Stamp::count).toArray());
      Frequency wider = steps.length + 1 < FEWEST_FOR_QUARTERS ? null : ofMonths(steps[0]);
      return wider != null && Arrays.stream(steps).allMatch(step -> step % steps[0] == 0)
          ? wider
          : Frequency.MONTHLY;
    }
    if (!isDate(stamps.get(0))) {
      return Spacing.frequencyOf(stamps.subList(0, 1)).orElse(null);
    }
    return Spacing.frequencyOf(stamps).orElseGet(() -> roughly(stamps));
  }

  /** A stamp as a timeline takes it: a month as its first day, a date on the nearest week's day. */
  public static Stamp fit(Stamp stamp, Timeline timeline) {
    Frequency frequency = timeline.frequency();
    if (frequency.equals(Frequency.WEEKLY) && isDate(stamp)) {
      long shift = timeline.daysToWeekday(stamp.firstDay().toEpochDay());
      return shift == 0 ? stamp : Stamp.of(stamp.firstDay().plusDays(shift));
    }
    boolean wider = frequency.followsCalendar() && frequency.periodsPerYear() < 12;
    return stamp.unit() == Unit.MONTH && wider ? Stamp.of(stamp.firstDay()) : stamp;
  }

  /**
   * Whether dates fill more than half of their span, at their own frequency, which must be any
   * given one.
   */
  static boolean isRegular(Collection<Stamp> dates, @Nullable Frequency given) {
    List<Stamp> stamps = List.copyOf(dates);
    Frequency frequency = stamps.isEmpty() ? null : of(stamps);
    if (frequency == null || (given != null && !given.equals(frequency))) {
      return false;
    }
    double step =
        frequency.followsCalendar()
            ? 365.25 * 86_400_000 / frequency.periodsPerYear()
            : (double) Timeline.of(frequency).stamp(1).count();
    var span = stamps.stream().mapToLong(Stamp::epochMillis).summaryStatistics();
    double periods = (span.getMax() - span.getMin()) / step + 1;
    return stamps.size() > periods / 2 && stamps.size() < periods * 1.5;
  }

  /** Whether plain numbers run as periods do: mostly by one small step, or over a whole range. */
  public static boolean isOrderly(@Nullable Stamp[] stamps) {
    List<Stamp> read = Arrays.stream(stamps).filter(Objects::nonNull).toList();
    int[] steps = new int[13];
    int moves = 0;
    for (int i = 1; i < read.size(); i++) {
      long step = Math.abs(read.get(i).count() - read.get(i - 1).count());
      moves += step > 0 ? 1 : 0;
      if (step > 0 && step < steps.length) {
        steps[(int) step]++;
      }
    }
    int usual = Arrays.stream(steps).max().orElse(0);
    var span = read.stream().mapToLong(Stamp::count).distinct().summaryStatistics();
    boolean shuffled = span.getCount() > 3 && span.getMax() - span.getMin() + 1 == span.getCount();
    return read.size() * 5 >= stamps.length * 4
        && moves > 0
        && (usual * 5 >= moves * 2 || shuffled || read.get(0).unit() == Unit.DATE);
  }

  public static boolean isDate(Stamp stamp) {
    return stamp.unit() == Unit.DATE || stamp.unit() == Unit.INSTANT;
  }

  /** The frequency that four steps in five keep. The stray dates are then named one by one. */
  private static @Nullable Frequency roughly(List<Stamp> stamps) {
    long[] steps = steps(stamps.stream().mapToLong(s -> s.firstDay().toEpochDay()).toArray());
    if (steps.length == 0 || steps.length + 1 < stamps.stream().distinct().count()) {
      return null;
    }
    long low = steps[steps.length / 10];
    long high = steps[steps.length - 1 - steps.length / 10];
    if (low >= 4 && steps[steps.length / 2] == 7) {
      return Frequency.WEEKLY;
    }
    return low >= 25 && high - low < 10 ? ofMonths(Math.round(low / 30.4)) : null;
  }

  private static @Nullable Frequency ofMonths(long months) {
    return switch ((int) Math.min(months, 13)) {
      case 1 -> Frequency.MONTHLY;
      case 3 -> Frequency.QUARTERLY;
      case 6 -> Frequency.SEMIANNUAL;
      case 12 -> Frequency.ANNUAL;
      default -> null;
    };
  }

  /** The distances between neighbours, shortest first. */
  private static long[] steps(long[] counts) {
    long[] sorted = Arrays.stream(counts).sorted().distinct().toArray();
    long[] steps = new long[sorted.length - 1];
    Arrays.setAll(steps, i -> sorted[i + 1] - sorted[i]);
    Arrays.sort(steps);
    return steps;
  }

  /** The frequency that a cell names, as {@code Q} and {@code M: Monthly} do; null if none. */
  public static @Nullable Frequency stated(String cell) {
    List<String> words = cell.isEmpty() ? List.of() : Words.of(cell);
    return switch (words.isEmpty() ? "" : words.get(0)) {
      case "a", "annual", "yearly", "annuel", "annuelle", "jahrlich", "anual" -> Frequency.ANNUAL;
      case "s", "semiannual" -> Frequency.SEMIANNUAL;
      case "q",
          "quarter",
          "quarterly",
          "trimestriel",
          "trimestrielle",
          "trimestral",
          "vierteljahrlich" ->
          Frequency.QUARTERLY;
      case "m", "month", "monthly", "mensuel", "mensuelle", "mensual", "monatlich" ->
          Frequency.MONTHLY;
      case "w", "weekly", "hebdomadaire", "semanal", "wochentlich" -> Frequency.WEEKLY;
      case "b", "business" -> Frequency.BUSINESS_DAILY;
      case "d", "daily", "quotidien", "quotidienne", "diaria", "diario", "taglich" ->
          Frequency.DAILY;
      default -> null;
    };
  }

  /**
   * For dates that are evenly a few months or weeks apart, which no frequency is, the frequency
   * that holds them with gaps between; else null.
   */
  public static @Nullable Frequency withGaps(List<Stamp> dates) {
    long[] days = steps(dates.stream().mapToLong(date -> date.firstDay().toEpochDay()).toArray());
    long[] months =
        steps(
            dates.stream()
                .map(Stamp::firstDay)
                .mapToLong(day -> day.getYear() * 12L + day.getMonthValue())
                .toArray());
    if (days.length < FEWEST_FOR_QUARTERS) {
      return null;
    }
    if (days[0] > 7 && days[0] <= 28 && days[0] % 7 == 0 && isEven(days)) {
      return Frequency.WEEKLY;
    }
    return months.length == days.length && months[0] > 1 && isEven(months)
        ? Frequency.MONTHLY
        : null;
  }

  /** Whether most steps are the shortest, and the others are multiples of it. */
  private static boolean isEven(long[] steps) {
    return steps[steps.length / 2] == steps[0]
        && Arrays.stream(steps).allMatch(step -> step % steps[0] == 0);
  }
}
