package io.cyclestream.table;

/** Users' text as a cell of CSV output. */
public final class CsvText {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private CsvText() {}

  /**
   * The text, quoted where it needs to be. What a spreadsheet would take for a formula gets an
   * apostrophe in front, so this is not for numbers.
   */
  public static String cell(String text) {
    String safe = isFormula(text) ? "'" + text : text;
    for (int i = 0; i < safe.length(); i++) {
      if (",;\"\t\r\n".indexOf(safe.charAt(i)) >= 0) {
        return '"' + safe.replace("\"", "\"\"") + '"';
      }
    }
    return safe;
  }

  /** The text as it was before {@link #cell} guarded it. */
  static String unguarded(String text) {
    return text.startsWith("'") && isFormula(text.substring(1)) ? text.substring(1) : text;
  }

  private static boolean isFormula(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != ' ') {
        return FORMULA_STARTS.indexOf(text.charAt(i)) >= 0;
      }
    }
    return false;
  }
}
