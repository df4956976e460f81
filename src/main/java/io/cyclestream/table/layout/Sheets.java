package io.cyclestream.table.layout;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the data in a workbook: the first sheet that holds series, and each later one whose series
 * have other ids.
 */
final class Sheets {
  private Sheets() {}

  private record Sheet(String name, Grid grid, DraftsById found) {
    int longest() {
      return found.drafts().stream().mapToInt(SeriesDraft::size).max().orElse(0);
    }
  }

  static DraftsById read(
      List<Map.Entry<String, Grid>> grids, String stem, Flags flags, Notes notes) {
    List<Sheet> sheets = new ArrayList<>();
    List<Map.Entry<Long, BadInputException>> failures = new ArrayList<>();
    for (Map.Entry<String, Grid> entry : grids) {
      Grid grid = entry.getValue();
      try {
        sheets.add(new Sheet(entry.getKey(), grid, Shapes.read(grid, stem, flags)));
      } catch (Limits.Exceeded e) {
        throw e;
      } catch (BadInputException e) {
        notes.skip("sheet", entry.getKey(), "no series were found in it");
        failures.add(Map.entry(e instanceof Shapes.NoTable ? -1 : grid.cells(), e));
      }
    }
    // A table of contents reads as series of one value each, or as numbers with no dates.
    boolean real = sheets.stream().anyMatch(sheet -> sheet.longest() > 1 && isDated(sheet));
    for (Sheet sheet : List.copyOf(sheets)) {
      if (real && (sheet.longest() <= 1 || !isDated(sheet))) {
        notes.skip("sheet", sheet.name, "it holds no dated series");
        sheets.remove(sheet);
      }
    }
    long largest = sheets.stream().mapToLong(sheet -> sheet.grid.cells()).max().orElse(-2);
    var worst = failures.stream().max(Map.Entry.comparingByKey());
    if (worst.isPresent() && worst.get().getKey() >= largest) {
      throw worst.get().getKey() < 0 && grids.size() > 1 ? noSheet(notes) : worst.get().getValue();
    }
    if (sheets.isEmpty()) {
      throw noSheet(notes);
    }
    failures.stream()
        .filter(failure -> failure.getKey() >= 0)
        .forEach(
            failure -> notes.warn(0, "A sheet is not read. " + failure.getValue().getMessage()));
    return merge(sheets, flags, notes);
  }

  private static DraftsById merge(List<Sheet> sheets, Flags flags, Notes notes) {
    List<SeriesDraft> drafts = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (Sheet sheet : sheets) {
      if (sheet.found.drafts().stream().anyMatch(draft -> ids.contains(draft.id))) {
        notes.warn(
            0,
            "Sheet %s is not read, as its series have the ids of an earlier sheet. Choose it with --sheet."
                .formatted(Text.quote(sheet.name)));
        continue;
      }
      String reason = flags.text("sheet") != null ? "as told" : "it holds series";
      notes.guess("sheet", sheet.name, reason, "--sheet");
      sheet.found.drafts().forEach(draft -> ids.add(draft.id));
      drafts.addAll(sheet.found.drafts());
      notes.adopt(sheet.grid.notes);
    }
    return new DraftsById(sheets.get(0).found.shape(), drafts);
  }

  private static boolean isDated(Sheet sheet) {
    return sheet.found.drafts().stream().anyMatch(SeriesDraft::hasDates);
  }

  private static BadInputException noSheet(Notes notes) {
    return notes.fault(
        0, "No sheet has periods and values. Name them with --sheet and --period-column.");
  }
}
