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

/** Reads CSV and its kin into a grid. */
final class DelimitedText {
  private static final String USUAL = "\t;,|";
  private static final int SAMPLE = 8192;
  private static final int MOST_COLUMNS = 1_000_000;

  private DelimitedText() {}

  static Grid read(String text, Flags flags, Notes notes) {
    Character given = flags.delimiter();
    boolean declared = text.startsWith("sep=") && text.length() > 5 && text.charAt(5) < ' ';
    declared = declared && USUAL.indexOf(text.charAt(4)) >= 0;
    char delimiter = given != null ? given : declared ? text.charAt(4) : sniff(text);
    checkSize(text, delimiter, notes);
    Grid grid = new Grid(delimiter, notes);
    try {
      // Runs of spaces are one delimiter, and spaces at the start of a line are none.
      String plain =
          delimiter == ' ' ? text.replaceAll("(?m)^[ \t]+|(?<=[ \t]|^#)[ \t]+", "") : text;
      for (CsvRecord record :
          reader(delimiter == ' ' ? plain.replace('\t', ' ') : text, delimiter)) {
        int line = (int) record.getStartingLineNumber();
        String[] cells = record.getFields().toArray(new String[0]);
        checkQuotes(cells, delimiter, line, notes);
        if (!(declared && line == 1) && !cells[0].startsWith("```")) {
          grid.add(line, cells);
        }
      }
    } catch (CsvParseException e) {
      throw notes.fault(
          grid.height() == 0 ? 1 : grid.line(grid.height() - 1) + 1,
          "This cannot be split into cells. Look for a stray quote, or a line of many megabytes.");
    }
    if (grid.width() > 1) {
      String reason = given != null ? "as told" : "it parts the most numbers and periods";
      notes.guess("delimiter", name(delimiter), reason, "--delimiter");
    }
    return grid;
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
  private static void checkQuotes(String[] cells, char delimiter, int line, Notes notes) {
    for (String cell : cells) {
      if (cell.length() > 4
          && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
          && cell.lines().skip(1).anyMatch(inner -> isRow(inner, delimiter, cells.length))) {
        throw notes.fault(
            line, "A quote opens here and takes in the rows below. Close it or remove it.");
      }
    }
  }

  private static boolean isRow(String line, char delimiter, int length) {
    return line.chars().filter(c -> c == delimiter).count() >= length - 1
        && score(List.of(line), delimiter) >= Math.min(2, length);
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
