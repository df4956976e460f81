package io.cyclestream.table.period;

import io.cyclestream.series.Stamp;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the century of years that have two digits. */
final class Centuries {
  private static final int YEARS_AHEAD = 10;

  /** How far ahead a projection may reach. */
  private static final int LONGEST_PROJECTION = 80;

  private Centuries() {}

  /**
   * The whole year for each of these. They end at their widest gap, in the last century that is not
   * far in the future, unless the file says that it is a projection.
   */
  static IntUnaryOperator of(Collection<Integer> shortYears, Flags flags, Notes notes) {
    TreeSet<Integer> years = new TreeSet<>(shortYears);
    int now = now();
    int end = now;
    int widest = 1;
    for (int year : years) {
      Integer next = years.higher(year);
      int gap = (next == null ? years.first() + 100 : next) - year;
      if (gap > widest) {
        widest = gap;
        end = latest(year);
      }
    }
    int last = widest == 1 ? end : end + shift(end - 100 + widest, end, flags, notes);
    if (widest > 1) {
      notes.guess("century", "up to " + last, "the years have two digits", "--century");
    }
    return year -> last - Math.floorMod(last - year, 100);
  }

  /**
   * Corrects the runs of periods that cover a century or more, where only their order tells which
   * year a spelling stands for.
   *
   * @param isShort whether the period at a position was written with two digits for its year
   */
  static void followOrder(
      @Nullable Stamp[] stamps, IntPredicate isShort, Flags flags, Notes notes) {
    int[] rows =
        IntStream.range(0, stamps.length)
            .filter(i -> stamps[i] != null && isShort.test(i))
            .toArray();
    int[] read =
        IntStream.of(rows)
            .map(row -> Objects.requireNonNull(stamps[row]).firstDay().getYear())
            .toArray();
    int[] years = read.clone();
    int from = 0;
    int way = 0;
    for (int i = 1; i <= rows.length; i++) {
      int step = i == rows.length ? 0 : Math.floorMod(read[i] - read[i - 1] + 50, 100) - 50;
      if (i < rows.length && step * way >= 0 && Math.abs(step) <= YEARS_AHEAD) {
        years[i] = years[i - 1] + step;
        way = step != 0 ? Integer.signum(step) : way;
        continue;
      }
      int first = Math.min(years[from], years[i - 1]);
      int last = Math.max(years[from], years[i - 1]);
      if (last - first >= 99) {
        int shift = flags.text("century") != null ? told(first, flags) : latest(last) - last;
        notes.guess(
            "century",
            first + shift + " to " + (last + shift),
            "the years have two digits, and run in order",
            "--century");
        for (int k = from; k < i; k++) {
          stamps[rows[k]] =
              later(Objects.requireNonNull(stamps[rows[k]]), years[k] + shift - read[k]);
        }
      }
      from = i;
      way = 0;
    }
  }

  /** The latest year that ends in the same two digits and is not far in the future. */
  static int latest(int year) {
    int limit = now() + YEARS_AHEAD;
    return limit - Math.floorMod(limit - year, 100);
  }

  /** By how many years to move the range that the past suggests. */
  private static int shift(int first, int last, Flags flags, Notes notes) {
    if (flags.text("century") != null) {
      return told(first, flags);
    }
    boolean mayBeAhead =
        first + 100 <= now() + YEARS_AHEAD && last + 100 <= now() + LONGEST_PROJECTION;
    if (!mayBeAhead && (first <= now() || flags.remarks().projected())) {
      return 0;
    }
    int shift = mayBeAhead && (flags.remarks().projected() || first < 1900) ? 100 : 0;
    int chosen = (first + shift) / 100 * 100;
    int other = mayBeAhead && shift == 0 ? chosen + 100 : chosen - 100;
    notes.warn(
        0,
        "The years have two digits, and are read as %d to %d. For the other century, give --century %d."
            .formatted(first + shift, last + shift, other),
        Choice.of("century", String.valueOf(chosen), String.valueOf(other)));
    return shift;
  }

  private static int told(int first, Flags flags) {
    return Integer.parseInt(flags.choice("century")) - first / 100 * 100;
  }

  private static Stamp later(Stamp stamp, int years) {
    long days = stamp.firstDay().plusYears(years).toEpochDay() - stamp.firstDay().toEpochDay();
    long count =
        switch (stamp.unit()) {
          case DATE -> days;
          case INSTANT -> days * 86_400_000;
          case WEEK -> Math.round(days / 7.0);
          default -> (long) years * PartOfYear.perYear(stamp.unit());
        };
    return new Stamp(stamp.unit(), stamp.count() + count);
  }

  private static int now() {
    return Year.now(ZoneOffset.UTC).getValue();
  }
}
