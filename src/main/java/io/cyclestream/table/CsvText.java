package io.cyclestream.table;

import io.cyclestream.table.cell.Ids;

/** Users' text as a cell of CSV output. */
public final class CsvText {

  private CsvText() {}

  /**
   * The text, quoted where it needs to be. What a spreadsheet would take for a formula gets an
   * apostrophe in front, so this is not for numbers.
   */
  public static String cell(String text) {
    String safe = Ids.isFormula(text) ? "'" + text : text;
    for (int i = 0; i < safe.length(); i++) {
      if (",;\"\t\r\n".indexOf(safe.charAt(i)) >= 0) {
        return '"' + safe.replace("\"", "\"\"") + '"';
      }
    }
    return safe;
  }
}
