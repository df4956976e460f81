package io.cyclestream.table.format;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the sheets of an .xls file, of Excel 97 or later, into grids. */
final class XlsWorkbook {
  /** The library holds the whole workbook, in about this many times the size of the file. */
  private static final int GROWTH = 25;

  private XlsWorkbook() {}

  static Content read(byte[] bytes, Flags flags, Notes notes) throws IOException {
    Limits.reserve((long) GROWTH * bytes.length, notes);
    try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(bytes), false)) {
      boolean from1904 = book.getInternalWorkbook().isUsing1904DateWindowing();
      Spreadsheets numbers = new Spreadsheets(from1904);
      List<Spreadsheets.Tab> tabs =
          IntStream.range(0, book.getNumberOfSheets())
              .mapToObj(
                  i ->
                      new Spreadsheets.Tab(
                          book.getSheetName(i),
                          book.getSheetVisibility(i) == SheetVisibility.VISIBLE))
              .toList();
      List<Map.Entry<String, Grid>> grids = new ArrayList<>();
      for (int index : Spreadsheets.chosen(tabs, flags, notes)) {
        Grid grid = new Grid(Grid.TYPED, notes.forSheet(tabs.get(index).name()));
        for (Row row : book.getSheetAt(index)) {
          String[] cells = new String[Math.max(0, row.getLastCellNum())];
          Arrays.setAll(cells, column -> text(row.getCell(column), numbers));
          grid.add(row.getRowNum() + 1, cells);
        }
        grids.add(Map.entry(tabs.get(index).name(), grid));
      }
      return new Content.Workbook(grids, from1904);
    } catch (EncryptedDocumentException e) {
      throw notes.fault(0, "This workbook has a password. Save a copy without one.");
    } catch (OldFileFormatException e) {
      throw notes.fault(0, "This workbook is older than Excel 97. Save it as .xlsx.");
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports damage, and other Office documents, with exceptions of many types.
      throw new IOException(Text.shorten(String.valueOf(e.getMessage()), 120), e);
    }
  }

  private static String text(@Nullable Cell cell, Spreadsheets numbers) {
    if (cell == null) {
      return "";
    }
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case STRING -> cell.getStringCellValue();
      case NUMERIC -> {
        double number = cell.getNumericCellValue();
        CellStyle style = cell.getCellStyle();
        yield numbers.cell(
            number, Numbers.spell(number), (int) style.getDataFormat(), style::getDataFormatString);
      }
      case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> "";
    };
  }
}
