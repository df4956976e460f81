package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Chooses the columns that make up the ids of a table's rows. A column counts whether or not it
 * varies, so that an id stays the same when a later download adds series.
 */
final class IdColumns {
  private final Grid grid;
  private final String[] titles;
  private final int[] rows;

  IdColumns(Grid grid, String[] titles, int[] rows) {
    this.grid = grid;
    this.titles = titles;
    this.rows = rows;
  }

  /**
   * @param edge the column after which attributes are expected
   * @param mayTrail whether a column after that may still be part of the id
   */
  List<Integer> choose(List<ColumnProfile> descriptors, int edge, boolean mayTrail) {
    for (ColumnProfile column : descriptors) {
      if (Words.KEY.has(titles[column.index()]) && !grid.cell(rows[0], column.index()).isEmpty()) {
        return List.of(column.index());
      }
    }
    List<ColumnProfile> usable = descriptors.stream().filter(this::isUsable).toList();
    boolean anyLeads = usable.stream().anyMatch(column -> column.index() < edge);
    List<ColumnProfile> placed = new ArrayList<>();
    for (ColumnProfile column : usable) {
      String title = titles[column.index()];
      boolean trails = mayTrail && (isDeclared(column) || (!anyLeads && !Header.isMetadata(title)));
      if (column.index() < edge || trails) {
        placed.add(column);
      }
    }
    long pairs = placed.stream().filter(c -> isLabelOf(c.index() + 1) && holdsCodes(c)).count();
    boolean coded = pairs > 1 || placed.stream().anyMatch(c -> isDeclared(c) || hasLabel(c));
    return wholeKey(
        placed.stream()
            .filter(column -> !coded || isCode(column, pairs > 1))
            .map(ColumnProfile::index)
            .toList());
  }

  /** Whether a column of SDMX-CSV is a dimension, even if its series never share a period. */
  boolean isDimension(ColumnProfile column, int period) {
    return column.index() < period && isOneCase(titles[column.index()]) && holdsCodes(column);
  }

  /**
   * Some SDMX-CSV has attributes between its dimensions and its period. If prose is among them, the
   * ids end where the attributes begin.
   */
  List<Integer> withoutAttributes(List<Integer> columns) {
    boolean prose = columns.stream().anyMatch(c -> Ids.code(grid.cell(rows[0], c)).contains(" "));
    int end =
        IntStream.range(columns.isEmpty() ? 0 : columns.get(0), titles.length)
            .filter(c -> Words.isAttribute(titles[c]))
            .findFirst()
            .orElse(titles.length);
    return columns.stream()
        .filter(
            c ->
                !prose
                    || end > columns.get(columns.size() - 1)
                    || (c < end && !(c == end - 1 && Words.UNITS.has(titles[c]))))
        .toList();
  }

  /** A key such as Q:US:628 stands alone if the other columns only repeat its parts. */
  private List<Integer> wholeKey(List<Integer> columns) {
    for (int key : columns) {
      if (Words.WEAK_KEY.has(titles[key])) {
        List<String> parts = List.of(grid.cell(rows[0], key).split("[.:]", 50));
        if (columns.size() > 2
            && columns.stream()
                .allMatch(c -> c == key || parts.contains(Ids.code(grid.cell(rows[0], c))))) {
          return List.of(key);
        }
      }
    }
    return columns;
  }

  /** Whether a column of codes has one such as "Statistic Label" after it. */
  private boolean hasLabel(ColumnProfile column) {
    int next = column.index() + 1;
    return next < titles.length
        && Words.LABEL.ends(titles[next])
        && Words.fold(titles[next]).startsWith(Words.fold(titles[column.index()]))
        && holdsCodes(column);
  }

  /** Whether a column may be added to ids that would otherwise clash. A status never may. */
  boolean isSpare(ColumnProfile column) {
    String title = titles[column.index()];
    return (column.isText() || column.whole())
        && (!Words.isAttribute(title) || List.of("source", "title").contains(Words.fold(title)));
  }

  /** Whether a column only comments on each period, as a weekday or a second date does. */
  boolean followsPeriod(ColumnProfile column, IntFunction<Object> period) {
    String title = titles[column.index()];
    if (Words.KEY.has(title) || Words.fold(title).startsWith("freq")) {
      return false;
    }
    Map<Object, String> byPeriod = new HashMap<>();
    Set<String> distinct = new HashSet<>();
    String last = null;
    int runs = 0;
    for (int i = 0; i < rows.length; i++) {
      String cell = grid.cell(rows[i], column.index());
      String before = byPeriod.putIfAbsent(period.apply(i), cell);
      if (before == null) {
        runs += cell.equals(last) ? 0 : 1;
        last = cell;
        distinct.add(cell);
      } else if (!before.equals(cell)) {
        return false;
      }
    }
    // Texts that each hold for one stretch of time are series that do not overlap.
    return distinct.size() > 1
        && (runs > distinct.size()
            || distinct.size() * 2 > byPeriod.size()
            || distinct.contains(""));
  }

  private boolean isUsable(ColumnProfile column) {
    String title = titles[column.index()];
    if (Words.isAttribute(title) || (title.length() > 2 && Words.isPeriod(title))) {
      return false;
    }
    if (column.isNumeric()) {
      boolean counts = Words.COUNTER.has(title) && column.distinct(grid, rows) == rows.length;
      return column.whole() && !counts && !title.isEmpty() && !title.equalsIgnoreCase("line");
    }
    // NA may be Namibia and X a sector, though neither counts as text.
    return column.isText()
        || Arrays.stream(rows).anyMatch(row -> grid.cell(row, column.index()).matches("[A-Z]+"));
  }

  private boolean isCode(ColumnProfile column, boolean paired) {
    int next = column.index() + 1;
    if (column.whole() && next < titles.length && Words.fold(titles[next]).startsWith("iso")) {
      return false;
    }
    return isDeclared(column)
        || (holdsCodes(column)
            && !Words.LABEL.ends(titles[column.index()])
            && !(paired && isLabelOf(column.index())));
  }

  private boolean isDeclared(ColumnProfile column) {
    String title = titles[column.index()];
    return Words.CODE.ends(title)
        || (title.isEmpty()
            && column.isText()
            && holdsCodes(column)
            && (column.withDigits() > 0 || column.distinct(grid, rows) == rows.length));
  }

  /** SDMX puts a column such as "Reference area" after each one such as REF_AREA or geo. */
  private boolean isLabelOf(int column) {
    return column > 0
        && column < titles.length
        && isOneCase(titles[column - 1])
        && !isOneCase(titles[column]);
  }

  private boolean holdsCodes(ColumnProfile column) {
    return Arrays.stream(rows)
        .limit(200)
        .allMatch(row -> Ids.isCode(Ids.code(grid.cell(row, column.index()))));
  }

  private static boolean isOneCase(String title) {
    String code = title.indexOf(':') > 0 ? title.substring(0, title.indexOf(':')) : title;
    return !code.isEmpty()
        && code.indexOf(' ') < 0
        && (code.equals(code.toUpperCase(Locale.ROOT))
            || code.equals(code.toLowerCase(Locale.ROOT)));
  }
}
