package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.MonthNames;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.Periods;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells the columns whose text changes from one download to the next, and so makes a poor id. */
final class PassingFacts {
  private static final int SAMPLE = 200;
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\d|\\b\\d\\d?[./-]\\d\\d?[./-](?:\\d{4}|\\d\\d )|\\b\\d{4}/\\d\\d?/\\d");
  private static final Pattern TIME = Pattern.compile("\\d:[0-5]\\d");

  private PassingFacts() {}

  /** Whether a column says how settled each value is, or when the data were updated or fetched. */
  static boolean areIn(Grid grid, int column, String title, int[] rows) {
    Set<String> cells =
        IntStream.range(0, Math.min(rows.length, SAMPLE))
            .mapToObj(
                i ->
                    grid.cell(
                        rows[(int) ((long) i * rows.length / Math.min(rows.length, SAMPLE))],
                        column))
            .filter(cell -> !cell.isEmpty())
            .collect(Collectors.toSet());
    if (cells.isEmpty()) {
      return false;
    }
    boolean varies = cells.size() > 1;
    if (cells.stream().allMatch(cell -> isStatus(cell) || (varies && Words.WEAK_STATUS.has(cell)))
        || (Words.STATUS.in(title) && cells.stream().allMatch(cell -> cell.length() <= 2))) {
      return true;
    }

    boolean stamped =
        Words.REFRESHED.in(title)
            || cells.stream().allMatch(cell -> TIME.matcher(cell).find())
            || (!varies && !Words.TERM.in(title) && cells.stream().allMatch(Periods::looksLike));
    return stamped
        && cells.stream()
            .allMatch(cell -> isDate(cell) || (Numbers.isInteger(cell) && cell.length() >= 8));
  }

  private static boolean isStatus(String cell) {
    List<String> words = Words.of(cell);
    return words.size() <= 3
        && Words.STATUS.in(cell)
        && words.stream().allMatch(word -> Words.STATUS.has(word) || Words.STATUS_FILLER.has(word));
  }

  private static boolean isDate(String cell) {
    return cell.length() < 60
        && (DATE.matcher(cell).find()
            || (Numbers.hasDigit(cell)
                && Words.of(cell).stream().anyMatch(word -> MonthNames.number(word) > 0)));
  }
}
