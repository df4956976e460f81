package io.cyclestream.table.layout;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The part of the id that each row of a table gives. */
final class RowIds {
  private static final int MOST_COLUMNS = 200;
  private static final int MOST_SPARES = 30;

  private final Grid grid;
  private final String[] titles;
  private final int[] rows;
  private final IntFunction<Object> period;
  private final List<Integer> used = new ArrayList<>();
  private String[] ids;
  private boolean sectioned;

  private record Place(String id, Object period) {}

  /**
   * @param period for each of the rows, what two rows of one series cannot share
   */
  RowIds(Grid grid, String[] titles, int[] rows, IntFunction<Object> period) {
    this.grid = grid;
    this.titles = titles;
    this.rows = rows;
    this.period = period;
    ids = new String[rows.length];
    Arrays.fill(ids, "");
  }

  /**
   * Makes ids from the columns that the user names, or else from the descriptors.
   *
   * @param sdmx whether the columns before the edge are dimensions
   */
  void choose(
      List<ColumnProfile> descriptors, int edge, boolean mayTrail, boolean sdmx, Flags flags) {
    String given = flags.text("id-column");
    if (given != null) {
      grid.columns("id-column", given, titles).forEach(column -> add(column, -1));
      return;
    }
    IdColumns judge = new IdColumns(grid, titles, rows);
    List<ColumnProfile> columns =
        descriptors.stream()
            .filter(c -> (sdmx && judge.isDimension(c, edge)) || !judge.followsPeriod(c, period))
            .toList();
    List<Integer> named = judge.choose(columns, edge, mayTrail);
    List<Integer> chosen = withoutPassingFacts(sdmx ? judge.withoutAttributes(named) : named);
    if (chosen.size() > MOST_COLUMNS) {
      throw grid.notes.fault(
          0,
          "More than "
              + MOST_COLUMNS
              + " columns hold text. Name those of the ids with --id-column.");
    }
    List<ColumnProfile> spares =
        columns.stream().filter(c -> !chosen.contains(c.index()) && judge.isSpare(c)).toList();
    for (int column : chosen) {
      int label =
          spares.stream()
              .filter(
                  c ->
                      Math.abs(c.index() - column) == 1
                          && c.isText()
                          && Words.CODE.ends(titles[column]))
              .mapToInt(ColumnProfile::index)
              .findFirst()
              .orElse(-1);
      add(column, label);
    }
    for (ColumnProfile spare : spares.subList(0, Math.min(spares.size(), MOST_SPARES))) {
      // A column that merely counts the rows would make a series of each.
      boolean counts =
          spare.whole()
              && rows.length > 1
              && spare.distinct(grid, rows) == rows.length
              && !period.apply(0).equals(period.apply(rows.length - 1));
      if (!counts && part(cells(spare.index(), -1), false)) {
        used.add(spare.index());
      }
    }
  }

  /** A status or a time of update stays in the ids only if it tells two rows apart. */
  private List<Integer> withoutPassingFacts(List<Integer> columns) {
    List<Integer> lasting =
        columns.stream().filter(c -> !PassingFacts.areIn(grid, c, titles[c], rows)).toList();
    return lasting.size() < columns.size()
            && columns.size() <= MOST_COLUMNS
            && clashesWith(lasting) == clashesWith(columns)
        ? lasting
        : columns;
  }

  private int clashesWith(List<Integer> columns) {
    RowIds trial = new RowIds(grid, titles, rows, period);
    columns.forEach(column -> trial.add(column, -1));
    return total(clashes(trial.ids));
  }

  /**
   * Adds a further text to the ids that clash, if that parts them. It is not done for a few clashes
   * in a long series, as those are two values for one period.
   */
  private boolean part(String[] further, boolean before) {
    Map<String, Integer> clashes = clashes(ids);
    if (clashes.isEmpty()) {
      return false;
    }
    Map<String, Integer> sizes = new HashMap<>();
    Arrays.stream(ids).filter(clashes::containsKey).forEach(id -> sizes.merge(id, 1, Integer::sum));
    String[] longer = ids.clone();
    for (int i = 0; i < ids.length; i++) {
      if (clashes.getOrDefault(ids[i], 0) * 4 > sizes.getOrDefault(ids[i], 0)) {
        longer[i] = before ? Ids.join(further[i], ids[i]) : Ids.join(ids[i], further[i]);
      }
    }
    boolean better = total(clashes(longer)) < total(clashes);
    ids = better ? longer : ids;
    return better;
  }

  /** Puts the last heading above each row before the ids that clash. */
  void partBySection(int header) {
    String[] sections = new String[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int before = i == 0 ? -1 : rows[i - 1];
      int above = rows[i] - 1;
      if (above > before && (above == header || Arrays.equals(grid.row(above), grid.row(header)))) {
        above--;
      }
      boolean heading = above > before && (i > 0 || above >= header - 1);
      sections[i] = heading ? Ids.clean(grid.text(above)) : i == 0 ? "" : sections[i - 1];
    }
    if (part(sections, true)) {
      sectioned = true;
      grid.notes.guess("ids", "headings", "they tell sections of the table apart", "");
    }
  }

  /** Numbers the later rows of those that have one label, as tables made for the eye often do. */
  void numberRepeats() {
    Map<Place, Integer> seen = new HashMap<>();
    for (int i = 0; i < ids.length; i++) {
      int count = seen.merge(new Place(ids[i], period.apply(i)), 1, Integer::sum);
      if (count > 1 && (ids[i].isEmpty() || !Ids.isCode(ids[i]))) {
        ids[i] = Ids.join(ids[i], "#" + count);
        grid.notes.warn(
            grid.line(rows[i]),
            "An earlier row has the same label, so this one is read as "
                + Text.quote(ids[i])
                + ".");
      }
    }
  }

  /** Whether so many rows clash that some column must still tell them apart. */
  boolean clashWidely() {
    return total(clashes(ids)) * 3 > rows.length;
  }

  /** Whether a column has one cell for each id, and so describes series rather than periods. */
  boolean isConstant(int column) {
    Map<String, String> byId = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      String cell = grid.cell(rows[i], column);
      if (!byId.computeIfAbsent(ids[i], id -> cell).equals(cell)) {
        return false;
      }
    }
    return byId.size() < rows.length;
  }

  String of(int i) {
    return ids[i];
  }

  /** Whether a column has whole numbers that stand for the series, as a region's number does. */
  boolean isNumberedBy(ColumnProfile column) {
    long count = Arrays.stream(ids).distinct().count();
    boolean titled = Words.NUMBER.in(titles[column.index()]);
    return column.isNumeric()
        && column.whole()
        && (titled || (count * 3 <= rows.length && column.distinct(grid, rows) > 1))
        && isConstant(column.index());
  }

  boolean isEmpty() {
    return used.isEmpty() && !sectioned;
  }

  /** Notes which columns gave the ids, and which gave nothing. */
  void explain(List<ColumnProfile> descriptors, boolean warn) {
    if (!used.isEmpty()) {
      String columns =
          used.stream()
              .map(c -> titles[c].isEmpty() ? "column " + (c + 1) : titles[c])
              .collect(Collectors.joining(", "));
      grid.notes.guess("ids", columns, "these columns name the series", "--id-column");
    }
    for (ColumnProfile column : descriptors) {
      if (!used.contains(column.index()) && column.numbers() + column.texts() > 0) {
        SkippedColumns.note(grid, column, titles[column.index()], rows[0], warn);
      }
    }
  }

  private void add(int column, int label) {
    String[] cells = cells(column, label);
    Map<String, String> shared = new HashMap<>();
    Arrays.setAll(ids, i -> shared.computeIfAbsent(Ids.join(ids[i], cells[i]), id -> id));
    used.add(column);
  }

  /**
   * @param label the column that stands in where a code is missing
   */
  private String[] cells(int column, int label) {
    // A title such as freq,unit,geo\TIME_PERIOD packs several codes into one column.
    boolean packed = titles[column].contains("\\") && titles[column].contains(",");
    Map<String, String> codes = new HashMap<>();
    String[] cells = new String[rows.length];
    for (int i = 0; i < rows.length; i++) {
      String cell = grid.cell(rows[i], column);
      cells[i] =
          codes.computeIfAbsent(
              cell.isEmpty() ? grid.cell(rows[i], label) : cell,
              text -> Ids.code(packed ? text.replace(',', '.') : Ids.unguarded(text)));
    }
    return cells;
  }

  /** For each id, how many of its rows repeat a period. */
  private Map<String, Integer> clashes(String[] named) {
    Set<Place> seen = new HashSet<>();
    Map<String, Integer> clashes = new HashMap<>();
    for (int i = 0; i < named.length; i++) {
      if (!seen.add(new Place(named[i], period.apply(i)))) {
        clashes.merge(named[i], 1, Integer::sum);
      }
    }
    return clashes;
  }

  private static int total(Map<String, Integer> clashes) {
    return clashes.values().stream().mapToInt(Integer::intValue).sum();
  }
}
