package io.cyclestream.cli;

import io.cyclestream.backtest.Backtest;
import io.cyclestream.backtest.Reference;
import io.cyclestream.backtest.Result;
import io.cyclestream.engine.PublicationOrder;
import io.cyclestream.report.Figure;
import io.cyclestream.report.JsonText;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintages;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores a file's real-time estimates, forecasts and alerts. */
@Command(
    name = "backtest",
    description = {
      "Scores estimates, forecasts and alerts against hindsight, with no broker.",
      "The file arrives one period, or one vintage, at a time, as it would at the service."
    },
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  cyclestream backtest gdp.csv --transform log100 --plot gdp.png",
      "  cyclestream backtest vintages.xlsx --transform log100 --reference nber.csv",
      "  cyclestream backtest unemployment.csv --inverted --format json"
    })
final class BacktestCommand implements Callable<Integer> {
  private enum Format {
    TABLE,
    JSON
  }

  /** A series' result, or why it has none. */
  private record Attempt(@Nullable Result result, String error) {}

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "CSV, xlsx or JSON; - is standard input.")
  private String file;

  @Mixin private RuleOptions rules;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description =
          "A CSV file of peaks and troughs to score alerts against. Default: the turns that hindsight shows.")
  private @Nullable Path reference;

  @Option(names = "--inverted", description = "Bad times raise the series, as with unemployment.")
  private boolean inverted;

  @Option(
      names = "--from",
      paramLabel = "PERIOD",
      description = "Score from this period or year on.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "PERIOD",
      description = "Ignore all that follows this period or year.")
  private @Nullable String to;

  @Option(names = "--format", paramLabel = "table|json", description = "Default: table.")
  private Format format = Format.TABLE;

  @Option(names = "--json", description = "The same as --format json.")
  private boolean json;

  @Option(names = "--plot", paramLabel = "FILE", description = "Also draw a .png or .svg file.")
  private @Nullable Path plot;

  @Mixin private FileOptions files;

  @Override
  public Integer call() throws IOException {
    rules.check();
    if (plot != null) {
      Figure.check(plot);
    }
    Reference turns = reference == null ? null : Reference.read(reference);
    Backtest backtest = new Backtest(period("--from", from), period("--to", to), turns, inverted);
    PrintWriter err = command.commandLine().getErr();
    FileSeries read = new FileSeries(files, flags -> flags.read(file, err), rules, err);
    List<Vintages> series = read.chosen(true);
    List<Attempt> attempts;
    try (Progress progress = new Progress("Backtesting", PublicationOrder.count(series))) {
      attempts = series.parallelStream().map(each -> attempt(backtest, each, progress)).toList();
    }
    attempts.stream()
        .filter(attempt -> attempt.result() == null)
        .forEach(attempt -> err.println("cyclestream: " + Text.printable(attempt.error())));
    List<Result> results = attempts.stream().map(Attempt::result).filter(Objects::nonNull).toList();
    if (!results.isEmpty()) {
      report(results, err);
    }
    return results.size() == series.size() + read.faults() ? ExitCode.OK : ExitCode.USAGE;
  }

  private Attempt attempt(Backtest backtest, Vintages series, Progress progress) {
    try {
      return new Attempt(backtest.run(series, rules.ruleFor(series), progress::step), "");
    } catch (BadInputException e) {
      String name = Text.quote(series.id());
      String reason = String.valueOf(e.getMessage());
      return new Attempt(null, reason.startsWith(name) ? reason : name + ": " + reason);
    }
  }

  private void report(List<Result> results, PrintWriter err) throws IOException {
    String against = reference == null ? "hindsight" : String.valueOf(reference.getFileName());
    if (plot != null) {
      BacktestFigure.of(results, against).save(plot);
      if (results.size() > Figure.MOST_STACKS) {
        err.printf(
            "cyclestream: warning: The plot shows the first %d of %d series. Choose others with --series.%n",
            Figure.MOST_STACKS, results.size());
      }
    }
    PrintWriter out = command.commandLine().getOut();
    if (json || format == Format.JSON) {
      JsonText.write(BacktestJson.of(results, against), out);
    } else {
      BacktestTable.print(results, against, out);
    }
  }

  private static @Nullable Stamp period(String flag, @Nullable String text) {
    if (text == null) {
      return null;
    }
    return Stamp.parse(text)
        .orElseThrow(
            () ->
                new BadInputException(
                    flag
                        + ": "
                        + Text.quote(text)
                        + " is not a period. Expected one such as 1979 or 1979-Q1."));
  }
}
