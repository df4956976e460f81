package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.period.PartOfYear;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every shape of table, in one form: rows and columns that each say part of what a cell is. A
 * cell's id, period and vintage come from its row, its column, or both.
 *
 * @param name the id where neither says one
 */
record Layout(String shape, Grid grid, List<Slot> rows, List<Slot> columns, String name) {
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

  DraftsById gather(Flags flags) {
    ValueCells values = new ValueCells(this, flags);
    Map<String, SeriesDraft> drafts = new LinkedHashMap<>();
    Map<String, SeriesDraft[]> byRowId = new HashMap<>();
    for (Slot row : rows) {
      SeriesDraft[] across = byRowId.computeIfAbsent(row.id, id -> drafts(id, drafts));
      int line = grid.line(row.index);
      for (int i = 0; i < across.length; i++) {
        Slot column = columns.get(i);
        double value = values.read(row.index, column.index);
        // In a list of changes, a missing value is one: it withdraws the period.
        if (Double.isNaN(value) && row.vintage == null) {
          continue;
        }
        Stamp period = period(row, column);
        if (value != ValueCells.UNREADABLE && period != null) {
          Vintage vintage = row.vintage != null ? row.vintage : column.vintage;
          across[i].add(period, value, line, vintage, row.until);
        } else if (across[i].fault == null) {
          String complaint =
              period == null
                  ? "The year has no such week."
                  : values.complaint(grid.cell(row.index, column.index));
          across[i].fault =
              grid.notes.fault(
                  line,
                  "In column %d, for %s: %s"
                      .formatted(column.index + 1, Text.quote(across[i].id), complaint));
        }
      }
    }
    return new DraftsById(shape, List.copyOf(drafts.values()));
  }

  private SeriesDraft[] drafts(String rowId, Map<String, SeriesDraft> drafts) {
    SeriesDraft[] across = new SeriesDraft[columns.size()];
    for (int i = 0; i < across.length; i++) {
      Slot column = columns.get(i);
      if (i > 0 && column.id.equals(columns.get(i - 1).id)) {
        across[i] = across[i - 1];
        continue;
      }
      String joined = Ids.join(rowId, column.id);
      SeriesDraft.Source source =
          column.vintage != null ? SeriesDraft.Source.VINTAGE_COLUMNS : SeriesDraft.Source.TABLE;
      across[i] =
          drafts.computeIfAbsent(
              Ids.fit(joined.isEmpty() ? name : joined),
              id -> new SeriesDraft(id, grid.notes, source));
    }
    return across;
  }

  private static @Nullable Stamp period(Slot row, Slot column) {
    Stamp period = row.period != null ? row.period : column.period;
    PartOfYear part = row.part != null ? row.part : column.part;
    return part == null || period == null ? period : part.in(period.count());
  }
}
