package io.cyclestream.table.layout;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.cell.ReadException.Kind;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.PartOfYear;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the sheets of a workbook that hold series. */
final class Sheets {
  private static final Pattern YEAR = Pattern.compile("(?<![\\d/-])(19|20)\\d\\d(?![\\d/-])");

  private Sheets() {}

  /**
   * @param real whether it has a dated series of several values
   */
  private record Sheet(String name, Grid grid, DraftsById found, boolean real) {}

  static DraftsById read(
      List<Map.Entry<String, Grid>> grids, String stem, Flags flags, Notes notes) {
    List<Sheet> sheets = new ArrayList<>();
    List<Map.Entry<Long, BadInputException>> failures = new ArrayList<>();
    for (Map.Entry<String, Grid> entry : grids) {
      Grid grid = entry.getValue();
      try {
        addYear(grid, entry.getKey());
        DraftsById found = Shapes.read(grid, stem, flags);
        sheets.add(
            new Sheet(
                entry.getKey(), grid, found, found.drafts().stream().anyMatch(Sheets::isReal)));
      } catch (BadInputException e) {
        Kind kind = e instanceof ReadException read ? read.kind() : Kind.MALFORMED;
        if (kind == Kind.LIMIT) {
          throw e;
        }
        notes.skip("sheet", entry.getKey(), "no series were found in it");
        failures.add(Map.entry(kind == Kind.MALFORMED ? grid.cells() : -1, e));
      }
    }
    // A table of contents reads as series of one value each, or as numbers with no dates.
    boolean real = sheets.stream().anyMatch(Sheet::real);
    for (Sheet sheet : List.copyOf(sheets)) {
      if (real && !sheet.real && !isRecent(sheet)) {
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
    return merge(sheets, stem, flags, notes);
  }

  private static DraftsById merge(List<Sheet> sheets, String stem, Flags flags, Notes notes) {
    List<TableMerge.Named> tables = new ArrayList<>();
    for (Sheet sheet : sheets) {
      String reason = flags.text("sheet") != null ? "as told" : "it holds series";
      notes.guess("sheet", sheet.name, reason, "--sheet");
      notes.adopt(sheet.grid.notes);
      tables.add(
          new TableMerge.Named(
              Ids.clean(sheet.name), "sheet" + (tables.size() + 1), sheet.found.drafts()));
    }
    return new DraftsById(
        sheets.get(0).found.shape(), TableMerge.merge(tables, stem, "--sheet", notes));
  }

  /**
   * In a sheet that is named for its year, gives that year to months and quarters that lack one.
   */
  private static void addYear(Grid grid, String name) {
    Matcher year = YEAR.matcher(name);
    if (!year.find()
        || IntStream.range(0, grid.height())
            .anyMatch(row -> Periods.looksLike(grid.cell(row, 0)))) {
      return;
    }
    String prefix = year.group() + " ";
    UnaryOperator<String> dated = cell -> PartOfYear.isWithinYear(cell) ? prefix + cell : cell;
    Set<String> down =
        IntStream.range(0, grid.height())
            .mapToObj(row -> grid.cell(row, 0))
            .collect(Collectors.toSet());
    boolean inRows = PartColumn.areParts(down) || down.stream().anyMatch(Words.MONTH::has);
    for (int row = 0; row < grid.height(); row++) {
      if (inRows) {
        grid.edit(row, cells -> cells[0] = dated.apply(cells[0]));
      } else if (grid.cells(row).anyMatch(Periods::looksLike)) {
        return;
      } else if (PartColumn.areParts(grid.cells(row).collect(Collectors.toSet()))) {
        grid.edit(row, cells -> Arrays.setAll(cells, column -> dated.apply(cells[column])));
        return;
      }
    }
  }

  private static boolean isReal(SeriesDraft draft) {
    List<SeriesDraft.Entry> entries = draft.readable();
    return entries.size() > 1 && entries.get(0).period().unit() != Unit.NUMBER;
  }

  /** Whether a sheet is named for a year that has only its first period so far. */
  private static boolean isRecent(Sheet sheet) {
    return sheet.found.drafts().stream()
        .flatMap(draft -> draft.readable().stream())
        .map(SeriesDraft.Entry::period)
        .anyMatch(
            period ->
                period.unit() != Unit.NUMBER
                    && sheet.name.contains(String.valueOf(period.firstDay().getYear())));
  }

  private static BadInputException noSheet(Notes notes) {
    return notes.fault(
        0, "No sheet has periods and values. Name them with --sheet and --period-column.");
  }
}
