package io.cyclestream.cli;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Table;
import io.cyclestream.table.Tables;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags of every command that reads a file. Each overrides one of the reader's guesses. */
final class FileOptions {
  private final Map<String, String> flags = new HashMap<>();

  @Option(
      names = "--series",
      order = 101,
      paramLabel = "ID",
      description = "Read only these series, by id or title. Repeatable; * and ? are wildcards.")
  private List<String> series = new ArrayList<>();

  @Option(
      names = "--id",
      order = 102,
      paramLabel = "ID",
      description = "The id of a file's only series.")
  void id(String value) {
    flags.put("id", value);
  }

  @Option(
      names = "--frequency",
      order = 103,
      paramLabel = "NAME",
      description =
          "annual, semiannual, quarterly, monthly, weekly, business-daily, daily, index, or a duration such as PT1H.")
  void frequency(String value) {
    flags.put("frequency", value);
  }

  @Option(
      names = "--start",
      order = 104,
      paramLabel = "PERIOD",
      description = "The first period of a file that has no dates, such as 1990-Q1.")
  void start(String value) {
    flags.put("start", value);
  }

  @Option(
      names = "--sheet",
      order = 105,
      paramLabel = "NAME",
      description = "A sheet, by name or number.")
  void sheet(String value) {
    flags.put("sheet", value);
  }

  @Option(
      names = "--encoding",
      order = 106,
      paramLabel = "NAME",
      description = "Such as windows-1250.")
  void encoding(String value) {
    flags.put("encoding", value);
  }

  @Option(
      names = "--delimiter",
      order = 107,
      paramLabel = "CHAR",
      description = "comma, semicolon, tab, space or any character.")
  void delimiter(String value) {
    flags.put("delimiter", value);
  }

  @Option(names = "--decimal", order = 108, paramLabel = "MARK", description = "point or comma.")
  void decimal(String value) {
    flags.put("decimal", value);
  }

  @Option(
      names = "--date-order",
      order = 109,
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd.")
  void dateOrder(String value) {
    flags.put("date-order", value);
  }

  @Option(
      names = "--century",
      order = 109,
      paramLabel = "YEAR",
      description = "Such as 1900: that of the earliest year with two digits.")
  void century(String value) {
    flags.put("century", value);
  }

  @Option(
      names = "--time-zone",
      order = 109,
      paramLabel = "ZONE",
      description = "Such as Europe/Berlin: whose days the times in UTC stand for.")
  void timeZone(String value) {
    flags.put("time-zone", value);
  }

  @Option(
      names = "--fiscal-year",
      order = 109,
      paramLabel = "MONTH",
      description = "Such as starts-april or ends-september, in the year that names it.")
  void fiscalYear(String value) {
    flags.put("fiscal-year", value);
  }

  @Option(
      names = "--missing",
      order = 110,
      paramLabel = "TEXT",
      description = "Further marks for a missing value, separated by commas.")
  void missing(String value) {
    flags.put("missing", value);
  }

  @Option(
      names = "--shape",
      order = 111,
      paramLabel = "SHAPE",
      description = "columns (a series in each), rows (likewise), long or vintages.")
  void shape(String value) {
    flags.put("shape", value);
  }

  @Option(
      names = "--header-row",
      order = 112,
      paramLabel = "LINE",
      description = "The line that names the columns; 0 if none does.")
  void headerRow(String value) {
    flags.put("header-row", value);
  }

  @Option(
      names = "--period-column",
      order = 113,
      paramLabel = "COLUMN",
      description = "The column of periods, by name or number; or two, as year,month.")
  void periodColumn(String value) {
    flags.put("period-column", value);
  }

  @Option(
      names = "--value-column",
      order = 114,
      paramLabel = "COLUMNS",
      description = "The columns of values, separated by commas.")
  void valueColumn(String value) {
    flags.put("value-column", value);
  }

  @Option(
      names = "--id-column",
      order = 115,
      paramLabel = "COLUMNS",
      description = "The columns that make up an id, separated by commas.")
  void idColumn(String value) {
    flags.put("id-column", value);
  }

  @Option(
      names = "--vintage-column",
      order = 116,
      paramLabel = "COLUMN",
      description = "The column that says when each value was published.")
  void vintageColumn(String value) {
    flags.put("vintage-column", value);
  }

  @Option(
      names = "--duplicates",
      order = 117,
      paramLabel = "WHICH",
      description = "first or last: which to keep of two values for one period.")
  void duplicates(String value) {
    flags.put("duplicates", value);
  }

  /** Reads a file, or standard input for {@code -}, and prints the reader's warnings. */
  Table read(String file, PrintWriter err) {
    return warned(read(file, options()), err);
  }

  /** Reads a file to send it, so that the nulls of its records are kept. */
  Table readForService(String file, PrintWriter err) {
    Table table = warned(read(file, options().forService()), err);
    // What the service holds cannot be seen from here.
    table.renamings(id -> true).forEach(line -> err.println("cyclestream: warning: " + line));
    return table;
  }

  /**
   * Reads the series that can be read, and prints why each other one cannot. The caller fails in
   * the end if {@link Table#faults} has any.
   */
  Table readPastBadSeries(String file, PrintWriter err) {
    Table table = warned(read(file, options().pastBadSeries()), err);
    table.faults().forEach(line -> err.println("cyclestream: " + line));
    return table;
  }

  private static Table warned(Table table, PrintWriter err) {
    table.warnings().forEach(line -> err.println("cyclestream: warning: " + Text.printable(line)));
    return table;
  }

  private static Table read(String file, ReadOptions options) {
    try {
      return file.equals("-")
          ? Tables.read(System.in, "-", options)
          : Tables.read(Path.of(file), options);
    } catch (InvalidPathException e) {
      throw new BadInputException(Text.quote(file) + " is not a file name: " + e.getReason() + ".");
    }
  }

  /** The patterns of {@code --series}. */
  List<String> globs() {
    return series;
  }

  /** These flags as the API takes them. */
  ServiceClient.Query query() {
    ServiceClient.Query query = new ServiceClient.Query().with("series", series);
    flags.forEach(query::with);
    return query;
  }

  /** These flags without {@code --series}. */
  FileOptions withEverySeries() {
    FileOptions others = new FileOptions();
    others.flags.putAll(flags);
    return others;
  }

  ReadOptions options() {
    return ReadOptions.of(flags).withSeries(series);
  }
}
