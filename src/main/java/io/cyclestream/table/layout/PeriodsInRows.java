package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.layout.Layout.Slot;
import io.cyclestream.table.period.FinancialYears;
import io.cyclestream.table.period.PartOfYear;
import io.cyclestream.table.period.PeriodTitle;
import io.cyclestream.table.period.VintageNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays out a table whose periods run down it: a series in each column, long, or with vintages. */
final class PeriodsInRows {
  private static final int MOST_PROMOTED = 4;

  private final Grid grid;
  private final RowPeriods periods;
  private final Flags flags;
  private final int[] rows;
  private final int side;
  private final List<ColumnProfile> columns;
  private final Header header;
  private final ColumnRoles roles;

  private record Published(Stamp period, @Nullable Vintage vintage) {}

  PeriodsInRows(Grid grid, RowPeriods periods, Flags flags) {
    this.grid = grid;
    this.periods = periods;
    this.flags = flags;
    rows = periods.rows();
    side = periods.columns().get(0);
    columns =
        ColumnProfile.of(grid, rows, flags.missing()).stream()
            .filter(column -> !periods.columns().contains(column.index()))
            .toList();
    List<Integer> numeric =
        columns.stream().filter(ColumnProfile::isNumeric).map(ColumnProfile::index).toList();
    alignHeader();
    header = Header.find(grid, periods.first(), side, numeric, flags);
    roles = new ColumnRoles(grid, columns, header.titles(), rows, side, flags);
  }

  Layout layout(String stem) {
    List<Integer> checked =
        rows.length == 0 ? IntStream.range(0, grid.width()).boxed().toList() : roles.values;
    SkippedRows.check(grid, periods, rows, header, checked, flags.missing());
    if (roles.values.isEmpty() || rows.length == 0) {
      throw grid.noTable(
          0, "No column beside the periods holds numbers. Name it with --value-column.");
    }
    @Nullable Vintage[] from = vintages(roles.vintage);
    @Nullable Vintage[] until = vintages(roles.until);
    roles.descriptors.removeIf(c -> VintageNames.spells(grid.cell(rows[0], c.index()), from[0]));
    RowIds ids = ids(i -> new Published(periods.of(rows[i]), from[i]));
    List<Slot> down = new ArrayList<>(rows.length);
    for (int i = 0; i < rows.length; i++) {
      if (roles.vintage >= 0 && from[i] == null && hasValues(rows[i])) {
        throw grid.notes.fault(
            grid.line(rows[i]), "This row has no vintage. Give it one, or give --shape columns.");
      }
      down.add(new Slot(rows[i], ids.of(i), periods.of(rows[i]), null, from[i], until[i]));
    }
    explain();
    String name = Header.statedId(grid, periods.first(), stem);
    List<String> titles = roles.values.stream().map(c -> header.titles()[c]).toList();
    int line = header.row() < 0 ? 0 : grid.line(header.row());
    List<VintageNames.Name> vintages =
        roles.vintage >= 0 || side < 0
            ? List.of()
            : VintageNames.read(titles, line, flags, grid.notes);
    VintageColumns published = new VintageColumns(grid, periods, roles.values, vintages);
    if (published.areVintages(flags)) {
      String reason =
          (published.areTurned() ? "each row" : "each column")
              + " is named by a date of publication";
      return layout("vintages", reason, published.rows(down), published.columns(), name);
    }
    List<Slot> across = parts(titles);
    if (!across.isEmpty()) {
      return layout("columns", "years run down and their parts across", down, across, name);
    }
    List<String> names = header.ids(roles.values);
    boolean unnamed =
        (roles.values.equals(List.of(roles.generic))
                || (!ids.isEmpty() && titles.equals(List.of("Total"))))
            && (!ids.isEmpty() || !name.equals(stem))
            && header.idRow() == header.row();
    for (int i = 0; i < names.size(); i++) {
      across.add(Slot.of(roles.values.get(i), unnamed ? "" : names.get(i), null, null));
    }
    if (roles.vintage >= 0) {
      return layout("vintages", "a column says when each value was published", down, across, name);
    }
    return ids.isEmpty()
        ? layout(
            "columns",
            side < 0
                ? "it has no periods, so rows are counted"
                : "periods run down, with a series in each other column",
            down,
            across,
            name)
        : layout("long", "each row names its series and its period", down, across, name);
  }

  /** R writes no title for its column of row names. */
  private void alignHeader() {
    int row = periods.first() - 1;
    if (row >= 0
        && grid.delimiter != Grid.TYPED
        && grid.length(row) == grid.width() - 1
        && !columns.isEmpty()) {
      boolean decimals = !columns.get(columns.size() - 1).whole();
      if (!Words.isPeriod(grid.cell(row, side))
          && (grid.width() > 2 || side == 0)
          && (Words.isPeriod(grid.cell(row, side - 1)) || (side == 0 && decimals))
          && IntStream.range(row + 1, grid.height())
              .allMatch(each -> grid.length(each) == grid.width())) {
        grid.indent(row);
      }
    }
  }

  private RowIds ids(IntFunction<Object> period) {
    boolean sdmx = roles.isSdmx() && side > 0;
    int edge = sdmx ? side : roles.generic >= 0 ? roles.generic : roles.values.get(0);
    SpannedLabels.fillDown(
        grid,
        roles.descriptors.stream()
            .filter(c -> !Words.isAttribute(header.titles()[c.index()]))
            .toList(),
        rows,
        side);
    for (int tries = 0; ; tries++) {
      RowIds ids = new RowIds(grid, header.titles(), rows, period);
      ids.choose(roles.descriptors, edge, roles.generic >= 0 && !sdmx, sdmx, flags);
      ids.partBySection(header.row());
      boolean fixed = flags.text("id-column") != null || flags.text("value-column") != null;
      if (fixed
          || tries == MOST_PROMOTED
          || roles.values.size() < 2
          || !ids.clashWidely()
          || !roles.promote(columns)) {
        if (!fixed) {
          roles.dropConstants(ids, columns);
        }
        ids.explain(roles.descriptors, !fixed && roles.generic < 0);
        return ids;
      }
    }
  }

  private @Nullable Vintage[] vintages(int column) {
    return column < 0 ? new Vintage[rows.length] : VintageNames.read(grid, column, rows, flags);
  }

  private boolean hasValues(int row) {
    return roles.values.stream().anyMatch(column -> !Numbers.isMissing(grid.cell(row, column)));
  }

  /** The columns of a grid of years by months or quarters; none if this is not one. */
  private List<Slot> parts(List<String> titles) {
    List<Slot> across = new ArrayList<>();
    if (Arrays.stream(rows).anyMatch(row -> periods.of(row).unit() != Unit.YEAR)) {
      return across;
    }
    boolean numbered =
        titles.size() >= 12
            && IntStream.range(0, 12)
                .allMatch(
                    i ->
                        Math.max(Numbers.small(titles.get(i)), PartOfYear.roman(titles.get(i)))
                            == i + 1)
            && titles.size() <= 13;
    long parts = titles.stream().filter(title -> PartOfYear.read(title) != null).count();
    // MAR and DEC among fifty codes are countries.
    if (numbered || (parts * 2 > titles.size() && PartColumn.areParts(new HashSet<>(titles)))) {
      PartColumn reader = new PartColumn(-1, Unit.MONTH, 0, numbered);
      @Nullable PartOfYear[] read = new PartOfYear[titles.size()];
      Arrays.setAll(read, i -> titles.get(i).isEmpty() ? null : reader.read(titles.get(i)));
      FinancialYears.shift(
          read,
          i -> grid.cell(rows[0], side),
          new PeriodTitle(true, header.titles()[side]),
          grid.line(rows[0]),
          flags,
          grid.notes);
      for (int i = 0; i < titles.size(); i++) {
        PartOfYear part = read[i];
        String id =
            part != null
                ? ""
                : titles.get(i).isEmpty()
                    ? "column" + (roles.values.get(i) + 1)
                    : Ids.clean(titles.get(i));
        across.add(Slot.of(roles.values.get(i), id, null, part));
      }
    }
    return across;
  }

  private void explain() {
    if (header.row() >= 0) {
      String place = grid.notes.place(grid.line(header.idRow()));
      if (grid.line(header.idRow()) > 0) {
        grid.notes.guess("header", place, "it names the columns of numbers", "--header-row");
      }
    }
    if (side >= 0) {
      String names =
          periods.columns().stream()
              .map(column -> Grid.describe(column, header.titles()[column]))
              .collect(Collectors.joining(" and "));
      grid.notes.guess("periods", names, "the first is " + periods.of(rows[0]), "--period-column");
    }
    if (roles.values.size() == 1) {
      int column = roles.values.get(0);
      grid.notes.guess(
          "values",
          Grid.describe(column, header.titles()[column]),
          "it holds the numbers",
          "--value-column");
    }
  }

  private Layout layout(
      String shape, String reason, List<Slot> down, List<Slot> across, String name) {
    grid.notes.guess("shape", shape, reason, "--shape");
    int edge = roles.isSdmx() ? side : grid.width();
    return new Layout(
        shape,
        grid,
        down,
        across,
        name,
        new TableLabels(grid, header.titles(), roles.descriptors, edge, rows, header));
  }
}
