package io.cyclestream.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.cyclestream.series.Text;
import io.cyclestream.table.Table;
import io.cyclestream.wire.JsonTrees;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code inspect} command. */
@Command(
    name = "inspect",
    description =
        "Shows how a file is understood, and why: its shape, its series, what is skipped.",
    sortOptions = false)
final class InspectCommand implements Callable<Integer> {
  private static final int WIDEST = 100;
  private static final int MOST_SKIPPED = 25;

  enum Format {
    TEXT,
    JSON
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "CSV, Excel, JSON, SDMX or Parquet; - is standard input.")
  private String file;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private Format format = Format.TEXT;

  @Mixin private FileOptions input;

  @Override
  public Integer call() throws JsonProcessingException {
    PrintWriter out = spec.commandLine().getOut();
    Table table = input.readPastBadSeries(file, spec.commandLine().getErr());
    int exit = table.faults().isEmpty() ? ExitCode.OK : ExitCode.USAGE;
    if (format == Format.JSON) {
      out.println(
          JsonTrees.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(table.account()));
      return exit;
    }
    out.println(
        Text.printable(table.name())
            + ": "
            + table.series().size()
            + " series, shape "
            + table.shape());
    print(out, series(table));
    List<List<String>> guesses =
        new ArrayList<>(List.of(List.of("GUESS", "CHOICE", "WHY", "FLAG")));
    table.guesses().forEach(g -> guesses.add(List.of(g.topic(), g.choice(), g.reason(), g.flag())));
    print(out, guesses);
    List<List<String>> skipped = new ArrayList<>(List.of(List.of("SKIPPED", "WHY", "TEXT")));
    table.skipped().stream()
        .limit(MOST_SKIPPED)
        .forEach(s -> skipped.add(List.of(s.where(), s.reason(), s.text())));
    print(out, skipped);
    if (table.skipped().size() > MOST_SKIPPED) {
      out.println("More is skipped: see --format json.");
    }
    return exit;
  }

  private static List<List<String>> series(Table table) {
    List<String> keys =
        new ArrayList<>(List.of("id", "frequency", "first", "last", "values", "gaps"));
    List<String> titles =
        new ArrayList<>(List.of("SERIES", "FREQUENCY", "FIRST", "LAST", "VALUES", "GAPS"));
    if (table.series().stream().anyMatch(each -> each.newest().vintage() != null)) {
      keys.addAll(List.of("vintages", "firstVintage", "lastVintage"));
      titles.addAll(List.of("VINTAGES", "OLDEST", "NEWEST"));
    }
    List<Map<String, Object>> outlines = table.series().stream().map(Table::outline).toList();
    for (String label : List.of("units", "title")) {
      if (outlines.stream().anyMatch(outline -> outline.containsKey(label))) {
        keys.add(label);
        titles.add(label.toUpperCase(Locale.ROOT));
      }
    }
    List<List<String>> rows = new ArrayList<>(List.of(titles));
    for (Map<String, Object> outline : outlines) {
      rows.add(keys.stream().map(key -> outline.getOrDefault(key, "").toString()).toList());
    }
    return rows;
  }

  /** Prints rows in aligned columns, unless there is nothing below their titles. */
  private static void print(PrintWriter out, List<List<String>> rows) {
    if (rows.size() < 2) {
      return;
    }
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(row.get(i).length(), WIDEST));
      }
    }
    out.println();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = Text.printable(row.get(i));
        line.append(cell).append(" ".repeat(Math.max(0, widths[i] - cell.length()) + 2));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
