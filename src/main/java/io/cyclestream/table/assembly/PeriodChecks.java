package io.cyclestream.table.assembly;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.layout.SeriesDraft;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Looks at a series' periods as a whole, for the signs that some were mistyped or misread. */
final class PeriodChecks {
  /** A gap of fewer periods takes little memory, and is left to the rule's {@code max-gap}. */
  private static final int HUGE_GAP = 10_000;

  private static final int FEWEST_STEPS = 5;

  private final SeriesDraft draft;
  private final PlacedEntries placed;
  private final Timeline timeline;
  private final long[] sorted;

  private PeriodChecks(SeriesDraft draft, PlacedEntries placed) {
    this.draft = draft;
    this.placed = placed;
    timeline = placed.timeline();
    sorted = distinct(placed.periods());
  }

  /**
   * @param sent whether the series goes to a service
   */
  static void check(SeriesDraft draft, String id, PlacedEntries placed, boolean sent) {
    Timeline timeline = placed.timeline();
    if (placed.last() - placed.first() >= Series.LONGEST) {
      throw draft.notes.fault(
          placed.line(placed.last()),
          String.format(
              Locale.ROOT,
              "%s runs from %s to %s, which is more than the limit of %,d periods.",
              Text.quote(id),
              timeline.format(placed.first()),
              timeline.format(placed.last()),
              Series.LONGEST));
    }
    if (sent && timeline.frequency().equals(Frequency.ANNUAL) && placed.first() < 1000) {
      throw draft.notes.fault(
          placed.line(placed.first()),
          "The service takes years from 1000 on. Give --frequency index to send earlier ones.",
          Choice.of("frequency", "index"));
    }
    if (draft.source != SeriesDraft.Source.RECORDS && timeline.hasDates()) {
      PeriodChecks checks = new PeriodChecks(draft, placed);
      checks.refuseStrayYear();
      checks.warnOfSteps();
      checks.warnOfShortYears();
      checks.warnOfOrder();
    }
  }

  /** A date centuries from the others would fill the memory with gaps. */
  private void refuseStrayYear() {
    long span = placed.last() - placed.first();
    for (int i = 1; i < sorted.length; i++) {
      long gap = sorted[i] - sorted[i - 1];
      if (gap > HUGE_GAP && gap * 2 > span && year(sorted[i]) - year(sorted[i - 1]) >= 100) {
        boolean early = i * 2 == sorted.length ? year(sorted[0]) < 1900 : i * 2 < sorted.length;
        long stray = sorted[early ? i - 1 : i];
        throw draft.notes.fault(
            placed.line(stray),
            "%s is %d years from %s, the nearest of the other periods. Mend its year."
                .formatted(
                    timeline.format(stray),
                    year(sorted[i]) - year(sorted[i - 1]),
                    timeline.format(sorted[early ? i : i - 1])));
      }
    }
  }

  private void warnOfSteps() {
    boolean months = timeline.frequency().equals(Frequency.MONTHLY);
    if (sorted.length < FEWEST_STEPS
        || !(months || timeline.frequency().equals(Frequency.WEEKLY))) {
      return;
    }
    long step =
        IntStream.range(1, sorted.length).mapToLong(i -> sorted[i] - sorted[i - 1]).min().orElse(1);
    if (step > 1 && Arrays.stream(sorted).allMatch(period -> (period - sorted[0]) % step == 0)) {
      draft.notes.warn(
          0,
          "Some dates are always %d %s apart, which is no frequency. They are read as %s, with gaps between them."
              .formatted(step, months ? "months" : "weeks", timeline.frequency()));
    }
  }

  /** Stata, and others, number 52 weeks from each 1 January. */
  private void warnOfShortYears() {
    for (int i = 1;
        placed.entries().get(0).period().unit() == Unit.WEEK && i < sorted.length;
        i++) {
      LocalDate lacking = timeline.stamp(sorted[i] - 1).firstDay();
      if (sorted[i] - sorted[i - 1] == 2 && lacking.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) == 53) {
        draft.notes.warn(
            placed.line(sorted[i]),
            "Weeks are read as ISO weeks, so week 53 of %d is a gap. If each year has 52 weeks, as in Stata, export dates instead."
                .formatted(lacking.getYear()));
        return;
      }
    }
  }

  /**
   * Periods may come in any order. But where nearly all run one way and the series has gaps or
   * repeats, one that goes back is likely to have the wrong year, or its day and month swapped.
   */
  private void warnOfOrder() {
    long[] periods = placed.periods();
    boolean complete = placed.last() - placed.first() + 1 == sorted.length;
    if (complete || periods.length <= FEWEST_STEPS || placed.entries().get(0).vintage() != null) {
      return;
    }
    int[] counts = new int[3];
    int[] first = new int[3];
    for (int i = periods.length - 1; i > 0; i--) {
      int way = Long.signum(periods[i] - periods[i - 1]) + 1;
      counts[way]++;
      first[way] = i;
    }
    int odd = counts[0] < counts[2] ? 0 : 2;
    if (counts[odd] > 0 && counts[odd] * 4 <= counts[2 - odd]) {
      int at = first[odd];
      draft.notes.warn(
          placed.entries().get(at).line(),
          "%s follows %s, against the order of the other periods. Check its year, or give --date-order or --period-column."
              .formatted(timeline.format(periods[at]), timeline.format(periods[at - 1])));
    }
  }

  private int year(long period) {
    return timeline.stamp(period).firstDay().getYear();
  }

  private static long[] distinct(long[] periods) {
    long[] sorted = periods.clone();
    Arrays.sort(sorted);
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToLong(i -> sorted[i])
        .toArray();
  }
}
