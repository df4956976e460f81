package io.cyclestream.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes rows of text as workbooks, in which what looks like a number is one. */
final class Workbooks {
  private Workbooks() {}

  /** Rows that end in ~, with commas between their cells. */
  static List<List<String>> rows(String text) {
    return Stream.of(text.split("~")).map(row -> List.of(row.split(","))).toList();
  }

  static boolean isNumber(String cell) {
    return cell.matches("-?\\d+(\\.\\d+)?");
  }

  static byte[] xlsx(Map<String, List<List<String>>> sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      sheets.forEach(
          (name, rows) -> {
            Worksheet sheet = book.newWorksheet(name);
            for (int row = 0; row < rows.size(); row++) {
              for (int column = 0; column < rows.get(row).size(); column++) {
                String cell = rows.get(row).get(column);
                if (isNumber(cell)) {
                  sheet.value(row, column, new BigDecimal(cell));
                } else {
                  sheet.value(row, column, cell);
                }
              }
            }
          });
    }
    return bytes.toByteArray();
  }

  static byte[] xls(List<List<String>> rows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      Sheet sheet = book.createSheet();
      for (List<String> cells : rows) {
        Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
        for (int column = 0; column < cells.size(); column++) {
          if (isNumber(cells.get(column))) {
            row.createCell(column).setCellValue(Double.parseDouble(cells.get(column)));
          } else {
            row.createCell(column).setCellValue(cells.get(column));
          }
        }
      }
      book.write(bytes);
    }
    return bytes.toByteArray();
  }
}
