package io.cyclestream.table.format;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.period.NumericPeriods;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the sheets of an xlsx file into grids, with dates spelled as in ISO 8601. */
final class XlsxWorkbook {
  private static final Pattern FROM_1904 = Pattern.compile("date1904=[\"'](1|true)");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].");
  private static final int DAYS_1900_TO_1904 = 1462;

  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private final int daysAdded;
  private long cells;

  private XlsxWorkbook(Archive archive) {
    String index = new String(archive.content(), StandardCharsets.UTF_8);
    daysAdded = FROM_1904.matcher(index).find() ? DAYS_1900_TO_1904 : 0;
  }

  /** The sheet that {@code --sheet} names, or else each visible one, by name. */
  static List<Map.Entry<String, Grid>> read(byte[] bytes, Archive archive, Flags flags, Notes notes)
      throws IOException {
    XlsxWorkbook workbook = new XlsxWorkbook(archive);
    List<Map.Entry<String, Grid>> grids = new ArrayList<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      for (Sheet sheet : chosen(book.getSheets().toList(), flags.text("sheet"), notes)) {
        grids.add(Map.entry(sheet.getName(), workbook.grid(sheet, notes)));
      }
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports damaged XML with unchecked exceptions of many types.
      throw new IOException(e.getMessage(), e);
    }
    return grids;
  }

  private static List<Sheet> chosen(List<Sheet> sheets, @Nullable String wanted, Notes notes) {
    if (wanted == null) {
      List<Sheet> visible = new ArrayList<>();
      for (Sheet sheet : sheets) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          visible.add(sheet);
        } else {
          notes.skip("sheet", sheet.getName(), "hidden");
        }
      }
      return visible;
    }
    List<String> names = sheets.stream().map(Sheet::getName).map(Text::quote).limit(30).toList();
    return List.of(
        Stream.concat(
                sheets.stream().filter(s -> s.getName().strip().equalsIgnoreCase(wanted.strip())),
                sheets.stream().filter(s -> wanted.equals(String.valueOf(s.getIndex() + 1))))
            .findFirst()
            .orElseThrow(
                () ->
                    notes.fault(
                        0,
                        "There is no sheet %s. The sheets are %s."
                            .formatted(Text.quote(wanted), String.join(", ", names)))));
  }

  private Grid grid(Sheet sheet, Notes notes) throws IOException {
    Grid grid = new Grid(Grid.TYPED, notes.forSheet(sheet.getName()));
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        cells += row.getCellCount();
        Limits.checkCells(cells, notes);
        String[] texts = new String[row.getCellCount()];
        for (int column = 0; column < texts.length; column++) {
          texts[column] = text(row.getCell(column));
        }
        grid.add(row.getRowNum(), texts);
      }
    }
    return grid;
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String raw = cell.getRawValue();
    if (!(cell.getValue() instanceof Number number)) {
      String text = cell.getText().isEmpty() && raw != null ? raw : cell.getText();
      // A program may write a formula and leave its result for the spreadsheet to compute.
      return raw == null && text.isEmpty() && cell.getFormula() != null
          ? "=" + cell.getFormula()
          : text;
    }
    double days = number.doubleValue() + daysAdded;
    return isDate(cell) && Math.abs(days) < 300_000
        ? NumericPeriods.ofSpreadsheet(days).toString()
        : Grid.typedNumber(raw != null ? raw : number.toString());
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null
        && dateFormats.computeIfAbsent(id, key -> isDate(key, cell.getDataFormatString()));
  }

  /** The built-in date formats have these ids; those from 27 on are East Asian. */
  private static boolean isDate(int id, @Nullable String format) {
    if (format == null) {
      return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    }
    String codes = LITERALS.matcher(Text.shorten(format, 255)).replaceAll("");
    return codes.matches("(?is).*(yy|d|mmm).*") && !codes.equalsIgnoreCase("Standard");
  }
}
