package io.cyclestream.table.layout;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.ReadException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The values that a file gives for one id, before they are on a timeline. They stay in the grid
 * until they are asked for, so that only one series at a time takes memory for them.
 */
public final class SeriesDraft {
  /** Where the values come from, which decides what a later one does to an earlier one. */
  public enum Source {
    TABLE,
    VINTAGE_COLUMNS,
    RECORDS
  }

  /**
   * @param value NaN withdraws the period
   * @param until the last day on which the value stood, if the file says
   */
  public record Entry(
      Stamp period, double value, int line, @Nullable Vintage vintage, @Nullable Vintage until) {}

  /** Some of the series' cells. */
  interface Cells {
    /** Gives the entry of each cell, and a fault for each that cannot be read. */
    void read(Consumer<Entry> entries, Consumer<ReadException> faults);
  }

  /** About what a series takes besides its values, up to its line in the account of the file. */
  private static final int BYTES = 1200;

  public final String id;
  public final Notes notes;
  public final Source source;

  /** The records that replace the whole series. */
  public final Set<Integer> replacing = new HashSet<>();

  /** What the file says. Only that of records counts for more than the spacing of the periods. */
  public @Nullable Frequency frequency;

  public @Nullable Transform transform;

  /** The id that release 1.0.0 gave this series, under which a service may hold it. */
  public @Nullable String formerId;

  public Supplier<Labels> labels = () -> Labels.NONE;
  private final List<Cells> cells = new ArrayList<>(1);
  private long size;

  SeriesDraft(String id, Notes notes, Source source) {
    Limits.reserve(BYTES, notes);
    this.id = id;
    this.notes = notes;
    this.source = source;
  }

  /**
   * @param count the most entries that the cells can give
   */
  public void add(long count, Cells more) {
    size += count;
    cells.add(more);
  }

  /** Takes in the cells of another table's series. */
  public void add(SeriesDraft other) {
    size += other.size;
    cells.addAll(other.cells);
  }

  public SeriesDraft renamed(String other) {
    SeriesDraft draft = new SeriesDraft(Ids.fit(other), notes, source);
    draft.add(this);
    draft.frequency = frequency;
    draft.labels = labels;
    return draft;
  }

  public Labels labels() {
    return labels.get();
  }

  /**
   * The values, in the file's order.
   *
   * @throws ReadException if a cell cannot be read
   */
  public List<Entry> entries() {
    return read(
        fault -> {
          throw fault;
        });
  }

  /** The values of the cells that can be read. */
  public List<Entry> readable() {
    return read(fault -> {});
  }

  private List<Entry> read(Consumer<ReadException> faults) {
    notes.reserveForSeries(size);
    List<Entry> entries = new ArrayList<>();
    cells.forEach(each -> each.read(entries::add, faults));
    return entries;
  }
}
