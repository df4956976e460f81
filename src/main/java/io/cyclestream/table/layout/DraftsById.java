package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.format.Content;
import java.util.List;

/** The values that a table of some shape gave, by id. */
public record DraftsById(String shape, List<SeriesDraft> drafts) {
  /**
   * @param stem the id of a series that the file does not name
   */
  public static DraftsById of(Content content, String stem, Flags flags, Notes notes) {
    if (content instanceof Content.Single single) {
      return Shapes.read(single.grid(), stem, flags);
    }
    return content instanceof Content.Workbook workbook
        ? Sheets.read(workbook.sheets(), stem, flags, notes)
        : JsonRecords.read(((Content.Records) content).items(), stem, notes);
  }
}
