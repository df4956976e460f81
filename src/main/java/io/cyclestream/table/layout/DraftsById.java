package io.cyclestream.table.layout;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Remarks;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.format.Content;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that a table of some shape gave, by id. */
public record DraftsById(String shape, List<SeriesDraft> drafts) {
  /**
   * @param stem the id of a series that the file does not name
   */
  public static DraftsById of(Content content, String stem, Flags flags, Notes notes) {
    if (content instanceof Content.Single single) {
      return Shapes.read(
          single.grid(), stem, flags.with(Remarks.of(List.of(single.grid()), false)));
    }
    if (content instanceof Content.Keyed keyed) {
      return KeyedDrafts.read(keyed.series(), stem, flags, notes);
    }
    if (content instanceof Content.Workbook workbook) {
      List<Grid> grids = workbook.sheets().stream().map(Map.Entry::getValue).toList();
      return Sheets.read(
          workbook.sheets(), stem, flags.with(Remarks.of(grids, workbook.from1904())), notes);
    }
    return JsonRecords.read(((Content.Records) content).items(), stem, notes);
  }

  /**
   * A lone heading that names nothing, such as {@code value}, gives way to the file's name.
   *
   * @param stem null if the file has no name
   * @param sent whether the series goes to a service under this id, where it may meet a namesake
   */
  public DraftsById namedAfter(@Nullable String stem, boolean sent, Notes notes) {
    SeriesDraft only = drafts.size() == 1 ? drafts.get(0) : null;
    if (only == null
        || only.source == SeriesDraft.Source.RECORDS
        || !Words.VALUE.has(only.id)
        || only.id.length() < 3
        || only.id.equals(stem)) {
      return this;
    }
    if (stem == null) {
      if (sent) {
        notes.warn(
            0,
            "The series is called "
                + Text.quote(only.id)
                + ", as it is in any other file with this heading. Name it with --id.");
      }
      return this;
    }
    SeriesDraft named = only.renamed(Ids.withoutDate(stem));
    named.formerId = only.id;
    notes.guess(
        "id",
        named.id,
        "it is the file's name, and " + Text.quote(only.id) + " names nothing",
        "--id");
    return new DraftsById(shape, List.of(named));
  }
}
