package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.cell.Remarks;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import io.cyclestream.table.period.PartOfYear;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every shape of table, in one form: rows and columns that each say part of what a cell is. A
 * cell's id, period and vintage come from its row, its column, or both.
 *
 * @param name the id where neither says one
 */
record Layout(
    String shape, Grid grid, List<Slot> rows, List<Slot> columns, String name, TableLabels labels) {
  /**
   * What one row or column says of its cells.
   *
   * @param part of the year that the other one gives
   */
  record Slot(
      int index,
      String id,
      @Nullable Stamp period,
      @Nullable PartOfYear part,
      @Nullable Vintage vintage,
      @Nullable Vintage until) {
    static Slot of(int index, String id, @Nullable Stamp period, @Nullable PartOfYear part) {
      return new Slot(index, id, period, part, null, null);
    }
  }

  /** The cells that hold values. */
  Stream<String> cells() {
    return rows.stream()
        .flatMap(row -> columns.stream().map(column -> grid.cell(row.index, column.index)));
  }

  DraftsById gather(Flags flags) {
    grid.laidOut();
    ValueCells values = new ValueCells(this, flags);
    Map<String, List<Slot>> down = byId(rows, flags.remarks());
    Map<String, List<Slot>> across = byId(columns, flags.remarks());
    boolean lone = down.size() * (long) across.size() == 1;
    SeriesDraft.Source source =
        columns.get(0).vintage != null
            ? SeriesDraft.Source.VINTAGE_COLUMNS
            : SeriesDraft.Source.TABLE;
    Map<String, SeriesDraft> drafts = new LinkedHashMap<>();
    down.forEach(
        (rowId, ownRows) ->
            across.forEach(
                (columnId, ownColumns) -> {
                  String joined = Ids.join(rowId, columnId);
                  String id = Ids.fit(joined.isEmpty() ? name : joined);
                  SeriesDraft draft =
                      drafts.computeIfAbsent(id, key -> new SeriesDraft(id, grid.notes, source));
                  draft.add(
                      (long) ownRows.size() * ownColumns.size(),
                      new Block(grid, values, id, ownRows, ownColumns));
                  draft.labels = () -> labels.of(id, ownRows, ownColumns.get(0), lone);
                  draft.frequency = labels.frequency(ownRows.get(0), ownColumns.get(0));
                }));
    return new DraftsById(shape, List.copyOf(drafts.values()));
  }

  /** The slots of each id. Ids lose their footnote marks, unless only those tell them apart. */
  private static Map<String, List<Slot>> byId(List<Slot> slots, Remarks remarks) {
    Map<String, List<Slot>> marked = new LinkedHashMap<>();
    slots.forEach(slot -> marked.computeIfAbsent(slot.id, id -> new ArrayList<>()).add(slot));
    Map<String, Long> counts =
        marked.keySet().stream()
            .collect(Collectors.groupingBy(remarks::unmarked, Collectors.counting()));
    Map<String, List<Slot>> groups = new LinkedHashMap<>();
    marked.forEach(
        (id, own) ->
            groups.put(
                counts.getOrDefault(remarks.unmarked(id), 0L) == 1 ? remarks.unmarked(id) : id,
                own));
    return groups;
  }

  /** The cells where one series' rows and columns cross. */
  private record Block(Grid grid, ValueCells values, String id, List<Slot> rows, List<Slot> columns)
      implements SeriesDraft.Cells {
    @Override
    public void read(Consumer<Entry> entries, Consumer<ReadException> faults) {
      boolean sound = true;
      for (Slot row : rows) {
        int line = grid.line(row.index);
        for (Slot column : columns) {
          double value = values.read(row.index, column.index);
          // In a list of changes, a missing value is one: it withdraws the period.
          if (Double.isNaN(value) && row.vintage == null) {
            continue;
          }
          Stamp period = period(row, column);
          if (value != ValueCells.UNREADABLE && period != null) {
            Vintage vintage = row.vintage != null ? row.vintage : column.vintage;
            entries.accept(new Entry(period, value, line, vintage, row.until));
          } else if (sound) {
            sound = false;
            String complaint =
                period == null
                    ? "The year has no such week."
                    : values.complaint(grid.cell(row.index, column.index));
            faults.accept(
                grid.notes.fault(
                    line,
                    "In column %d, for %s: %s"
                        .formatted(column.index + 1, Text.quote(id), complaint)));
          }
        }
      }
    }

    private static @Nullable Stamp period(Slot row, Slot column) {
      Stamp period = row.period != null ? row.period : column.period;
      PartOfYear part = row.part != null ? row.part : column.part;
      return part == null || period == null ? period : part.in(period.count());
    }
  }
}
