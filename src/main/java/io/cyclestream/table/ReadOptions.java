package io.cyclestream.table;

import io.cyclestream.series.BadInputException;
import io.cyclestream.table.assembly.Selection;
import io.cyclestream.table.assembly.Selection.Use;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Limits;
import java.util.List;
import java.util.Map;

/** What the user says about a file, and what the caller wants of it. */
public record ReadOptions(Flags flags, Selection selection, Limits limits) {
  /** The flags, without their dashes. */
  public static final List<String> NAMES = Flags.NAMES;

  public static ReadOptions defaults() {
    return of(Map.of());
  }

  /**
   * Options from flags, named as in {@link #NAMES}.
   *
   * @throws BadInputException if a name or a value is wrong
   */
  public static ReadOptions of(Map<String, String> flags) {
    String glob = flags.get("series");
    return new ReadOptions(
        new Flags(flags),
        new Selection(glob == null ? List.of() : List.of(glob), Use.WHOLE),
        Limits.DEFAULT);
  }

  /** These options, keeping only the series that fit one of the globs; all, if none. */
  public ReadOptions withSeries(List<String> globs) {
    return with(globs, selection.use());
  }

  /** These options, where a series that cannot be read is listed in {@link Table#faults}. */
  public ReadOptions pastBadSeries() {
    return with(selection.globs(), Use.PAST_BAD_SERIES);
  }

  /** These options, where a record's null withdraws a value that a service may hold. */
  public ReadOptions forService() {
    return with(selection.globs(), Use.SERVICE);
  }

  /** These options, for a reading that must leave room for other work. */
  public ReadOptions within(Limits others) {
    return new ReadOptions(flags, selection, others);
  }

  private ReadOptions with(List<String> globs, Use use) {
    return new ReadOptions(flags, new Selection(globs, use), limits);
  }
}
