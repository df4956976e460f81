package io.cyclestream.table.format;

import io.cyclestream.series.BadInputException;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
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
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Spreadsheets numbers;
  private long cells;

  private XlsxWorkbook(boolean from1904) {
    numbers = new Spreadsheets(from1904);
  }

  static Content read(Archive archive, Flags flags, Notes notes) throws IOException {
    boolean from1904 =
        FROM_1904.matcher(new String(archive.content(), StandardCharsets.UTF_8)).find();
    XlsxWorkbook workbook = new XlsxWorkbook(from1904);
    List<Map.Entry<String, Grid>> grids = new ArrayList<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(XlsxRepair.of(archive.zip(), notes)),
            new ReadingOptions(true, true))) {
      List<Sheet> sheets = book.getSheets().toList();
      List<Spreadsheets.Tab> tabs =
          sheets.stream()
              .map(
                  sheet ->
                      new Spreadsheets.Tab(
                          sheet.getName(), sheet.getVisibility() == SheetVisibility.VISIBLE))
              .toList();
      for (int index : Spreadsheets.chosen(tabs, flags, notes)) {
        grids.add(Map.entry(tabs.get(index).name(), workbook.grid(sheets.get(index), notes)));
      }
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports damaged XML with unchecked exceptions of many types.
      throw new IOException(e.getMessage(), e);
    }
    return new Content.Workbook(grids, from1904);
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
          : unescaped(text);
    }
    return numbers.cell(
        number.doubleValue(),
        raw != null ? raw : number.toString(),
        cell.getDataFormatId(),
        cell::getDataFormatString);
  }

  /** A character that XML cannot hold is written as its number, such as _x000D_. */
  private static String unescaped(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))))
        : text;
  }
}
