package io.cyclestream.cli;

import io.cyclestream.report.Figure;
import io.cyclestream.report.FilterFigure;
import io.cyclestream.report.Filtered;
import io.cyclestream.report.Filtering;
import io.cyclestream.report.ParquetRows;
import io.cyclestream.report.Rows;
import io.cyclestream.report.Side;
import io.cyclestream.report.StatisticsTables;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintages;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Filters a file. */
@Command(
    name = "filter",
    description = {
      "Splits a file's series into trend and cycle, with no broker.",
      "Prints series,period,filter,value,trend,cycle. Unless you ask for --two-sided, no period's estimate sees a later period."
    },
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  cyclestream filter gdp.csv --transform log100 > cycles.csv",
      "  cyclestream filter gdp.csv --filter hp:lambda=1600 --filter bk --two-sided",
      "  cyclestream filter gdp.csv --summary --plot gdp.png",
      "  cyclestream filter vintages.xlsx --real-time --transform log100",
      "%ncyclestream describe lists the filters."
    })
final class FilterCommand implements Callable<Integer> {
  private static final String ALL = "all";

  private enum Format {
    CSV,
    JSON,
    PARQUET
  }

  @Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "One or more. CSV, Excel, JSON, SDMX or Parquet; - is standard input.")
  private List<String> names;

  @Mixin private RuleOptions rules;

  @Option(names = "--two-sided", description = "Use hindsight: every period sees the whole series.")
  private boolean twoSided;

  @Option(
      names = "--real-time",
      description = "First releases: estimate each period from the first vintage that holds it.")
  private boolean realTime;

  @Mixin private AsOfOption asOf;

  @Option(
      names = "--format",
      paramLabel = "csv|json|parquet",
      description = "JSON adds each filter's parameters and details. Default: csv.")
  private @Nullable Format format;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write to this file, not to standard output.")
  private @Nullable Path output;

  @Option(
      names = "--summary",
      description =
          "Print statistics of each cycle instead of its rows; as a table, unless --format is given.")
  private boolean summary;

  @Option(names = "--plot", paramLabel = "FILE", description = "Also draw a .png or .svg file.")
  private @Nullable Path plot;

  @Option(
      names = "--weights",
      paramLabel = "PERIOD|all",
      description = "With --format json, add each value's weight in a period's cycle.")
  private @Nullable String weights;

  @Mixin private FileOptions files;

  @Override
  public Integer call() throws IOException {
    Side side = side();
    if (weights != null && (format != Format.JSON || summary || realTime)) {
      throw new BadInputException(
          "--weights needs --format json, without --summary or --real-time.");
    }
    checkOutput();
    rules.check();
    if (plot != null) {
      Figure.check(plot);
    }
    PrintWriter err = command.commandLine().getErr();
    FileSeries read =
        new FileSeries(
            names, files, (flags, file) -> flags.readPastBadSeries(file, err), rules, err);
    List<Vintages> series = asOf.apply(read.chosen(realTime || asOf.isGiven()), this::warn);
    if (realTime && series.stream().noneMatch(Vintages::dated)) {
      warn("The file has no vintages, so --real-time gives the plain one-sided estimates.");
    }

    List<Filtered> all = filter(series, side);
    List<Filtered> done = all.stream().filter(each -> !each.cycles().isEmpty()).toList();
    all.stream()
        .flatMap(each -> each.errors().stream())
        .forEach(error -> err.println("cyclestream: " + Text.printable(error)));
    all.stream().flatMap(each -> each.warnings().stream()).distinct().forEach(this::warn);
    if (!done.isEmpty()) {
      checkWeights(done);
      // The plot comes first, since a reader such as head may end the program early.
      draw(done);
      write(done);
    }
    int total = all.size() + read.faults();
    long bad = total - all.stream().filter(each -> each.errors().isEmpty()).count();
    if (bad > 0 && total > 1) {
      err.println(
          "cyclestream: " + bad + " of " + total + " series could not be filtered in full.");
    }
    return bad > 0 ? ExitCode.USAGE : ExitCode.OK;
  }

  private Side side() {
    if (twoSided && realTime) {
      throw new BadInputException(
          "--two-sided uses hindsight and --real-time does not. Give one of them.");
    }
    if (twoSided && command.commandLine().getParseResult().hasMatchedOption("--window")) {
      warn("--two-sided uses the whole series, so --window has no effect.");
    }
    return twoSided ? Side.TWO_SIDED : realTime ? Side.REAL_TIME : Side.ONE_SIDED;
  }

  private List<Filtered> filter(List<Vintages> series, Side side) {
    long periods = series.stream().mapToLong(each -> each.newest().values().length).sum();
    try (Progress progress = new Progress("Filtering", periods)) {
      return series.parallelStream()
          .map(each -> Filtering.run(each, rules.ruleFor(each), side, progress::step))
          .toList();
    }
  }

  private void checkWeights(List<Filtered> series) {
    String period = weights;
    if (period == null) {
      return;
    }
    if (!ALL.equals(period) && series.stream().noneMatch(each -> each.hasPeriod(period))) {
      throw new BadInputException(
          "--weights: no series has the period "
              + Text.quote(period)
              + ". Write it as filter prints it, or give all.");
    }
    series.stream()
        .flatMap(each -> each.cycles().stream())
        .filter(cycle -> cycle.filter().response().isEmpty())
        .map(cycle -> cycle.spec() + " is fitted to each series, so it has no fixed weights.")
        .distinct()
        .forEach(this::warn);
  }

  private void draw(List<Filtered> series) throws IOException {
    if (plot != null) {
      Figure figure = FilterFigure.of(series);
      figure.save(plot);
      figure.warning().ifPresent(this::warn);
      if (series.size() > Figure.MOST_STACKS) {
        warn(
            "The plot shows the first %d of %d series. Choose others with --series."
                .formatted(Figure.MOST_STACKS, series.size()));
      }
    }
  }

  @SuppressWarnings("SystemConsoleNull") // From Java 22 on, a console is no sign of a terminal.
  private void checkOutput() {
    if (format == Format.PARQUET && summary) {
      throw new BadInputException("--summary has no Parquet form. Give --format csv or json.");
    }
    if (format == Format.PARQUET
        && output == null
        && Runtime.version().feature() < 22
        && System.console() != null) {
      throw new BadInputException("Parquet is not text. Name a file for it with --output.");
    }
    Path folder = output == null ? null : output.toAbsolutePath().getParent();
    if (output != null
        && (folder == null || !Files.isDirectory(folder) || Files.isDirectory(output))) {
      throw new BadInputException(
          "Cannot write " + output + ". Name a file in a folder that exists.");
    }
  }

  private void write(List<Filtered> series) throws IOException {
    if (output == null && format != Format.PARQUET) {
      print(series, command.commandLine().getOut());
      return;
    }
    try (OutputStream out = output == null ? new StandardOutput() : Files.newOutputStream(output)) {
      if (format == Format.PARQUET) {
        ParquetRows.write(series, out);
        return;
      }
      PrintWriter text = new PrintWriter(out, false, StandardCharsets.UTF_8);
      print(series, text);
      if (text.checkError()) {
        throw new IOException("Cannot write all of " + output + ". Is the disk full?");
      }
    }
  }

  private void print(List<Filtered> series, PrintWriter out) {
    if (!summary && format == Format.JSON) {
      Rows.json(series, period -> ALL.equals(weights) || period.equals(weights), out);
    } else if (!summary) {
      Rows.csv(series, out);
    } else if (format == Format.JSON) {
      StatisticsTables.json(series, out);
    } else if (format == Format.CSV) {
      StatisticsTables.csv(series, out);
    } else {
      StatisticsTables.text(series, out);
    }
  }

  private void warn(String warning) {
    command.commandLine().getErr().println("cyclestream: warning: " + Text.printable(warning));
  }
}
