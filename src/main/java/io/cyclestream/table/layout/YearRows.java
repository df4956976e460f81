package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.PartOfYear;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds each row's year, where a table prints a year once for all its months or quarters. The year
 * is mostly beside the first of them, but may be beside any, as in a merged cell that is centred.
 * Where periods run across, columns take the place of rows.
 */
final class YearRows {
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  private final IntUnaryOperator lineOf;
  private final Notes notes;
  private final @Nullable Stamp[] years;
  private final @Nullable PartOfYear[] parts;

  /** For each row, the row that holds its year. */
  private final int[] rows;

  /** For each row, how many years it lies after that. */
  private final int[] offsets;

  /**
   * @param texts what the column of years holds
   * @param blank whether a row has nothing in the column of parts
   */
  YearRows(
      IntUnaryOperator lineOf,
      Notes notes,
      int first,
      String[] texts,
      @Nullable Stamp[] years,
      @Nullable PartOfYear[] parts,
      IntPredicate blank) {
    this.lineOf = lineOf;
    this.notes = notes;
    this.years = years;
    this.parts = parts;
    rows = IntStream.range(0, texts.length).toArray();
    offsets = new int[texts.length];
    for (int row = first + 1; row < texts.length; row++) {
      boolean note =
          years[row] == null
              && !texts[row].isEmpty()
              && follows(row)
              && !texts[row].matches("\\d\\w\\w.*")
              && !Words.TOTAL.in(texts[row]);
      if (note) {
        notes.skip(lineOf.applyAsInt(row), texts[row], "a note in the column of years");
      }
      rows[row] = (texts[row].isEmpty() || note) && !blank.test(row) ? rows[row - 1] : row;
    }
    if (Stream.of(texts).noneMatch(Periods::spansTwoYears)) {
      followRuns();
    }
  }

  /** The position at which the year of a row is written. */
  int source(int row) {
    return rows[row];
  }

  @Nullable Stamp yearOf(int row) {
    Stamp written = years[rows[row]];
    return written == null ? null : new Stamp(Unit.YEAR, written.count() + offsets[row]);
  }

  /** Whether a row's part is the one after or before that of the row above, within one year. */
  private boolean follows(int row) {
    PartOfYear part = parts[row];
    PartOfYear above = parts[row - 1];
    return part != null
        && above != null
        && part.unit() == above.unit()
        && Math.abs(part.number() - above.number()) == 1;
  }

  /** Gives a year that stands beside a later part to its whole run of parts. */
  private void followRuns() {
    Unit unit =
        Stream.of(parts)
            .filter(Objects::nonNull)
            .map(PartOfYear::unit)
            .max(Comparator.naturalOrder())
            .orElse(Unit.YEAR);
    int[] listed =
        IntStream.range(0, parts.length)
            .filter(row -> parts[row] != null && part(row).unit() == unit)
            .toArray();
    int way =
        IntStream.range(1, listed.length)
                    .map(
                        i ->
                            Integer.signum(part(listed[i]).number() - part(listed[i - 1]).number()))
                    .sum()
                < 0
            ? -1
            : 1;
    List<int[]> runs = new ArrayList<>();
    for (int from = 0, i = 1; i <= listed.length; i++) {
      if (i == listed.length
          || (part(listed[i]).number() - part(listed[i - 1]).number()) * way < 0) {
        runs.add(Arrays.copyOfRange(listed, from, i));
        from = i;
      }
    }
    int[] own = runs.stream().mapToInt(this::yearRow).toArray();
    int late =
        IntStream.range(0, own.length).filter(i -> own[i] > runs.get(i)[0]).findFirst().orElse(-1);
    int known = IntStream.range(0, own.length).filter(i -> own[i] >= 0).findFirst().orElse(-1);
    boolean headless = known == 1 && own[0] == NONE && years[rows[runs.get(0)[0]]] == null;
    if (unit == Unit.YEAR
        || (late < 0 && !headless)
        || IntStream.of(own).anyMatch(row -> row == SEVERAL)) {
      return;
    }
    for (int i = 0; i < own.length; i++) {
      known = own[i] >= 0 ? i : known;
      for (int row : runs.get(i)) {
        rows[row] = own[known];
        offsets[row] = (i - known) * way;
      }
    }
    int example = runs.get(Math.max(late, 0))[0];
    notes.warn(
        lineOf.applyAsInt(example),
        "A month or quarter here has no year before it, and takes %s, which is written later. If that is wrong, write each year beside its first period."
            .formatted(yearOf(example)));
  }

  private int yearRow(int[] run) {
    int[] dated = IntStream.of(run).filter(row -> years[row] != null).toArray();
    return dated.length == 0
        ? NONE
        : IntStream.of(dated).mapToObj(row -> years[row]).distinct().count() > 1
            ? SEVERAL
            : dated[0];
  }

  private PartOfYear part(int row) {
    return Objects.requireNonNull(parts[row]);
  }
}
