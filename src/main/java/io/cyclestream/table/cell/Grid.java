package io.cyclestream.table.cell;

import io.cyclestream.series.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a file that hold anything, as trimmed text, each with its line in the file. */
public final class Grid {
  /** The delimiter of a workbook or of JSON, whose own numbers always have a decimal point. */
  public static final char TYPED = '\0';

  private static final int SAMPLE = 150;

  /** About what a row takes besides its cells. */
  private static final int ROW_BYTES = 160;

  /** About what it takes on top of that while its period and id are worked out. */
  private static final int LAYOUT_BYTES = 160;

  /** About what a column takes while its title and role are worked out. */
  private static final int COLUMN_BYTES = 400;

  public final char delimiter;
  public final Notes notes;
  private final List<Row> rows = new ArrayList<>();
  private int[] lines = new int[64];
  private int width;
  private long characters;

  /** A row's cells end to end, since an object for each would take ten times the file's size. */
  private record Row(String text, int[] ends) {
    static Row of(String[] cells) {
      StringBuilder text = new StringBuilder();
      int[] ends = new int[cells.length];
      for (int column = 0; column < cells.length; column++) {
        ends[column] = text.append(trim(cells[column])).length();
      }
      return new Row(text.toString(), ends);
    }

    String cell(int column) {
      return text.substring(column == 0 ? 0 : ends[column - 1], ends[column]);
    }

    /** How many cells there are up to the last that holds anything. */
    int filled() {
      int filled = ends.length;
      while (filled > 1 && ends[filled - 2] == text.length()) {
        filled--;
      }
      return filled;
    }
  }

  public Grid(char delimiter, Notes notes) {
    this.delimiter = delimiter;
    this.notes = notes;
  }

  /** Adds a row unless it is blank. */
  public void add(int line, String[] cells) {
    // A workbook's cells may all share one long text, so the row can be far larger than the file.
    long length = Arrays.stream(cells).mapToLong(String::length).sum();
    characters += length;
    Limits.checkBytes(characters, 2 * Limits.BYTES, "Its cells hold", notes);
    Limits.reserve(ROW_BYTES + LAYOUT_BYTES + 4L * cells.length + 2 * length, notes);
    Row row = Row.of(cells);
    if (row.text.isEmpty()) {
      return;
    }
    if (rows.size() == lines.length) {
      lines = Arrays.copyOf(lines, lines.length * 2);
    }
    lines[rows.size()] = line;
    rows.add(row);
    int filled = row.filled();
    if (filled > width) {
      Limits.reserve((long) COLUMN_BYTES * (filled - width), notes);
      width = filled;
    }
    Limits.checkCells(cells(), notes);
  }

  /** A number of a workbook or of JSON, spelled so that its point cannot group thousands. */
  public static String typedNumber(String text) {
    int point = text.indexOf('.');
    boolean groups = point > 0 && point == text.length() - 4;
    return groups && text.indexOf('e') < 0 && text.indexOf('E') < 0 ? text + "0" : text;
  }

  /** Gives back the memory that was reserved for working out the layout. */
  public void laidOut() {
    Limits.reserve(-(long) LAYOUT_BYTES * height(), notes);
  }

  public int height() {
    return rows.size();
  }

  public int width() {
    return width;
  }

  public long cells() {
    return (long) width * rows.size();
  }

  /** How many cells a row was written with, empty ones included. */
  public int length(int row) {
    return rows.get(row).ends.length;
  }

  public int line(int row) {
    return lines[row];
  }

  /** Whether the file has no blank line between two rows. */
  public boolean adjoin(int upper, int lower) {
    return lines[lower] - lines[upper] == lower - upper;
  }

  /** A cell; empty anywhere outside the grid. */
  public String cell(int row, int column) {
    if (row < 0 || row >= rows.size() || column < 0) {
      return "";
    }
    return column < length(row) ? rows.get(row).cell(column) : "";
  }

  public String[] row(int row) {
    String[] cells = new String[width];
    Arrays.setAll(cells, column -> cell(row, column));
    return cells;
  }

  /** Changes some cells of a row. */
  public void edit(int row, Consumer<String[]> change) {
    String[] cells = cells(row).toArray(String[]::new);
    change.accept(cells);
    Row changed = Row.of(cells);
    Limits.reserve(2L * Math.max(0, changed.text.length() - rows.get(row).text.length()), notes);
    rows.set(row, changed);
  }

  /** The cells that a row was written with. */
  public Stream<String> cells(int row) {
    return IntStream.range(0, length(row)).mapToObj(rows.get(row)::cell);
  }

  /** Moves a row's cells one column to the right. */
  public void indent(int row) {
    String[] moved = new String[length(row) + 1];
    Arrays.setAll(moved, column -> cell(row, column - 1));
    rows.set(row, Row.of(moved));
  }

  /** Some of the columns, as a grid of their own. */
  public Grid slice(int[] columns) {
    Grid slice = new Grid(delimiter, notes);
    for (int row = 0; row < height(); row++) {
      int at = row;
      slice.add(
          line(row),
          IntStream.of(columns).mapToObj(column -> cell(at, column)).toArray(String[]::new));
    }
    return slice;
  }

  /** The first rows from {@code from} on, and then as many spread evenly over the rest. */
  public int[] sample(int from) {
    int rest = height() - from - SAMPLE;
    return rest <= SAMPLE
        ? IntStream.range(from, height()).toArray()
        : IntStream.range(-SAMPLE, SAMPLE)
            .map(i -> from + SAMPLE + (i < 0 ? i : (int) ((long) i * rest / SAMPLE)))
            .toArray();
  }

  /** The first row at or after a line of the file. */
  public int rowAt(int line) {
    int found = Arrays.binarySearch(lines, 0, height(), line);
    return found >= 0 ? found : -found - 1;
  }

  /** The start of a row, for a message. */
  public String text(int row) {
    return cells(row)
        .filter(cell -> !cell.isEmpty())
        .limit(8)
        .map(cell -> Text.shorten(cell, 80))
        .collect(Collectors.joining(", "));
  }

  public void skip(int row, String reason) {
    notes.skip(line(row), text(row), reason);
  }

  /** A refusal of a grid that holds no table at all. */
  public ReadException noTable(int line, String message) {
    return notes.fault(ReadException.Kind.NO_TABLE, line, message);
  }

  /** The columns that a flag names, by title or by number from 1, with commas between. */
  public List<Integer> columns(String flag, String names, String[] titles) {
    List<String> known = Arrays.asList(titles);
    List<Integer> columns = new ArrayList<>();
    for (String name : known.contains(names) ? List.of(names) : List.of(names.split(",", -1))) {
      String wanted = name.strip();
      int column = known.indexOf(wanted);
      for (int i = 0; column < 0 && i < titles.length; i++) {
        column = titles[i].equalsIgnoreCase(wanted) ? i : -1;
      }
      column = column < 0 && wanted.matches("\\d{1,7}") ? Integer.parseInt(wanted) - 1 : column;
      if (column < 0 || column >= width) {
        throw notes.fault(
            0,
            "--%s names %s, but there is no such column. The nearest is %s."
                .formatted(flag, Text.quote(wanted), Text.quote(Text.nearest(wanted, known))));
      }
      columns.add(column);
    }
    return columns;
  }

  /** A column as a message names it. */
  public static String describe(int column, String title) {
    return "column " + (column + 1) + (title.isEmpty() ? "" : " " + Text.quote(title));
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }
}
