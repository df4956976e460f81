package io.cyclestream.table.layout;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.cell.Notes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values that a file gives for one id, in the file's order, before they are on a timeline. */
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

  public final String id;
  public final Notes notes;
  public final Source source;
  public final List<Entry> entries = new ArrayList<>();

  /** The records that replace the whole series. */
  public final Set<Integer> replacing = new HashSet<>();

  public @Nullable Frequency frequency;
  public @Nullable Transform transform;

  /** Raised only if this series is asked for, so that {@code --series} can pass it by. */
  public @Nullable BadInputException fault;

  SeriesDraft(String id, Notes notes, Source source) {
    this.id = id;
    this.notes = notes;
    this.source = source;
  }

  public void add(
      Stamp period, double value, int line, @Nullable Vintage vintage, @Nullable Vintage until) {
    entries.add(new Entry(period, value, line, vintage, until));
  }

  /** Says that the record whose values come next is the whole series, even if it has none. */
  public void replace(int line, @Nullable Vintage vintage) {
    replacing.add(line);
    if (!entries.isEmpty()) {
      add(entries.get(0).period, Double.NaN, line, vintage, null);
    }
  }

  /** Takes in a namesake whose periods are of another kind, such as its years; false if not. */
  boolean adopt(SeriesDraft other) {
    if (other.entries.isEmpty()
        || other.fault != null
        || entries.stream().anyMatch(e -> e.period.unit() == other.entries.get(0).period.unit())) {
      return false;
    }
    return entries.addAll(other.entries);
  }

  public SeriesDraft renamed(String other) {
    SeriesDraft draft = new SeriesDraft(other, notes, source);
    draft.entries.addAll(entries);
    draft.fault = fault;
    return draft;
  }

  public int size() {
    return entries.size();
  }

  boolean hasDates() {
    return !entries.isEmpty() && entries.get(0).period.unit() != Stamp.Unit.NUMBER;
  }
}
