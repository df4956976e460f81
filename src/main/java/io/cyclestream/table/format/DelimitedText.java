package io.cyclestream.table.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads CSV and its kin into a grid. */
final class DelimitedText {
  private static final String USUAL = "\t;,|";
  private static final int SAMPLE = 8192;
  private static final int MOST_COLUMNS = 1_000_000;

  private static final int MOST_STRAY_QUOTES = 5;
  private static final Pattern LINE_ENDING = Pattern.compile("\\r\\n?|\\n");

  private DelimitedText() {}

  static Grid read(String text, Flags flags, Notes notes) {
    Character given = flags.delimiter();
    boolean declared = text.startsWith("sep=") && text.length() > 5 && text.charAt(5) < ' ';
    declared = declared && USUAL.indexOf(text.charAt(4)) >= 0;
    char delimiter = given != null ? given : declared ? text.charAt(4) : sniff(text);
    checkSize(text, delimiter, notes);
    // Runs of spaces are one delimiter, and spaces at the start of a line are none.
    String plain =
        delimiter == ' '
            ? text.replaceAll("(?m)^[ \t]+|(?<=[ \t]|^#)[ \t]+", "").replace('\t', ' ')
            : text;
    Grid grid = new Grid(delimiter, notes);
    for (int tries = 0, open = fill(grid, plain, declared);
        open > 0;
        open = fill(grid, plain, declared)) {
      int quote = lineStart(plain, open);
      if (!plain.startsWith("\"", quote) || ++tries > MOST_STRAY_QUOTES) {
        throw notes.fault(
            open, "A quote opens here and takes in the rows below. Close it or remove it.");
      }
      notes.guess(
          "quote",
          "dropped",
          "it opens " + notes.place(open) + " and would take in the rows below",
          "");
      Limits.reserve(2L * plain.length(), notes);
      plain = plain.substring(0, quote) + plain.substring(quote + 1);
      grid = new Grid(delimiter, notes);
    }
    if (grid.width() > 1) {
      String reason = given != null ? "as told" : "it parts the most numbers and periods";
      notes.guess("delimiter", name(delimiter), reason, "--delimiter");
    }
    return grid;
  }

  /**
   * Adds the rows of a text, and returns 0, or the line of a quote that takes in the rows below it.
   *
   * @param declared whether the first line only names the delimiter
   */
  private static int fill(Grid grid, String text, boolean declared) {
    try {
      for (CsvRecord record : reader(text, grid.delimiter)) {
        int line = (int) record.getStartingLineNumber();
        String[] cells = record.getFields().toArray(new String[0]);
        if (holdsRows(cells, grid)) {
          return line;
        }
        if (!(declared && line == 1) && !cells[0].startsWith("```")) {
          grid.add(line, cells);
        }
      }
      return 0;
    } catch (CsvParseException e) {
      throw grid.notes.fault(
          grid.height() == 0 ? 1 : grid.line(grid.height() - 1) + 1,
          "This cannot be split into cells. Look for a stray quote, or a line of many megabytes.");
    }
  }

  private static int lineStart(String text, int line) {
    Matcher ending = LINE_ENDING.matcher(text);
    int start = 0;
    for (int i = 1; i < line && ending.find(); i++) {
      start = ending.end();
    }
    return start;
  }

  private static CsvReader<CsvRecord> reader(String text, char delimiter) {
    boolean padded =
        delimiter > ' ' && (text.contains(delimiter + " \"") || text.contains("\n \""));
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(!padded)
        .trimWhitespacesAroundQuotes(padded)
        .build(CsvRecordHandler.builder().maxFields(MOST_COLUMNS).build(), text);
  }

  private static void checkSize(String text, char delimiter, Notes notes) {
    if (text.length() > Limits.CELLS && delimiter != ' ') {
      long cells = 0;
      boolean quoted = false;
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        quoted = c != '\n' && quoted != (c == '"');
        cells += !quoted && (c == delimiter || c == '\n') ? 1 : 0;
      }
      Limits.checkCells(cells, notes);
    }
  }

  /** A quote that is never closed takes the rows after it into one cell. */
  private static boolean holdsRows(String[] cells, Grid grid) {
    for (String cell : cells) {
      if (cell.length() > 4
          && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
          && cell.lines().skip(1).anyMatch(inner -> isRow(inner, grid, cells.length))) {
        return true;
      }
    }
    return false;
  }

  /** A sentence with commas and years in it is no row, unless it fits the table. */
  private static boolean isRow(String line, Grid grid, int length) {
    long count = line.chars().filter(c -> c == grid.delimiter).count() + 1;
    int end = line.indexOf(grid.delimiter);
    boolean dated = score(List.of(end < 0 ? line : line.substring(0, end)), grid.delimiter) > 0;
    return count >= length
        && score(List.of(line), grid.delimiter) >= Math.min(2, Math.max(length, grid.width()))
        && (dated || count == grid.width() || grid.width() < 2);
  }

  /** The delimiter that leaves the most cells readable, at the start and the end of the file. */
  private static char sniff(String text) {
    List<String> lines =
        new ArrayList<>(text.substring(0, Math.min(SAMPLE, text.length())).lines().toList());
    if (text.length() > SAMPLE) {
      text.substring(Math.max(SAMPLE, text.length() - SAMPLE)).lines().forEach(lines::add);
    }
    int unsplit = score(lines, '\n');
    char best = ',';
    long most = 0;
    for (int i = 0; i < USUAL.length(); i++) {
      char candidate = USUAL.charAt(i);
      int seen = 0;
      for (String line : lines) {
        seen += line.indexOf(candidate) < 0 ? 0 : 1;
      }
      long score = seen == 0 ? 0 : (long) score(lines, candidate) * lines.size() + seen;
      if (score > most) {
        best = candidate;
        most = score;
      }
    }
    boolean unparted = score(lines, best) * 2 < lines.size() && unsplit * 2 < lines.size();
    return unparted
            && score(lines, ' ') * 2 > lines.size()
            && rowsOfData(lines, best) < Math.min(2, rowsOfData(lines, ' '))
        ? ' '
        : best;
  }

  private static long rowsOfData(List<String> lines, char delimiter) {
    return lines.stream().filter(line -> score(List.of(line), delimiter) > 1).count();
  }

  private static int score(List<String> lines, char delimiter) {
    int score = 0;
    for (String line : lines) {
      boolean quoted = false;
      for (int from = 0, i = 0; i <= line.length(); i++) {
        if (i == line.length() || (!quoted && line.charAt(i) == delimiter)) {
          String cell = line.substring(from, i).replace("\"", "").strip();
          score += Numbers.isNumber(cell) || isWholePeriod(cell) ? 1 : 0;
          from = i + 1;
        } else if (line.charAt(i) == '"') {
          quoted = !quoted;
        }
      }
    }
    return score;
  }

  private static boolean isWholePeriod(String cell) {
    return cell.length() < 30
        && cell.indexOf(';') < 0
        && cell.indexOf('\t') < 0
        && Periods.looksLike(cell);
  }

  private static String name(char delimiter) {
    return switch (delimiter) {
      case ',' -> "comma";
      case ';' -> "semicolon";
      case '\t' -> "tab";
      case ' ' -> "space";
      default -> String.valueOf(delimiter);
    };
  }
}
