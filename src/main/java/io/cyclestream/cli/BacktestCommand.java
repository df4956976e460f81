package io.cyclestream.cli;

import io.cyclestream.backtest.Backtest;
import io.cyclestream.backtest.BasketBacktest;
import io.cyclestream.backtest.BasketResult;
import io.cyclestream.backtest.Reference;
import io.cyclestream.backtest.Result;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.engine.PublicationOrder;
import io.cyclestream.prepare.Warnings;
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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores a file's estimates, forecasts and alerts as they would have been published. */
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
      "  cyclestream backtest indicators.csv --config basket.yaml --series us --reference nber.csv",
      "  cyclestream backtest unemployment.csv --inverted --format json"
    })
final class BacktestCommand implements Callable<Integer> {
  private enum Format {
    TABLE,
    JSON
  }

  /** A result, or why there is none. */
  private record Attempt<T>(@Nullable T result, String error) {}

  @Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "One or more. CSV, Excel, JSON, SDMX or Parquet; - is standard input.")
  private List<String> names;

  @Mixin private RuleOptions rules;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description =
          "A CSV file of peaks and troughs to score alerts against. Default: the turns that hindsight shows.")
  private @Nullable Path reference;

  @Option(
      names = "--reference-rows",
      paramLabel = "[COLUMN=]TEXT",
      description = "Keep the rows of --reference that hold this, such as country=japan.")
  private @Nullable String referenceRows;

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
    if (referenceRows != null && reference == null) {
      throw new BadInputException("--reference-rows chooses rows of --reference. Give that too.");
    }
    Reference turns = reference == null ? null : Reference.read(reference, referenceRows, names);
    Backtest backtest = new Backtest(period("--from", from), period("--to", to), turns, inverted);
    PrintWriter err = command.commandLine().getErr();
    FileSeries read =
        new FileSeries(names, files, (flags, file) -> flags.read(file, err), rules, err);
    List<Vintages> series = read.chosen(true);
    List<Basket> baskets =
        read.baskets().stream().filter(each -> read.isChosen(each.id())).toList();
    if (turns != null) {
      for (Basket basket : read.baskets()) {
        series.stream()
            .map(Vintages::id)
            .filter(basket::concerns)
            .forEach(id -> turns.share(basket.id(), id));
      }
    }
    List<Attempt<Result>> attempts;
    List<Attempt<BasketResult>> together = List.of();
    long steps =
        PublicationOrder.count(series)
            + (baskets.isEmpty() ? 0 : PublicationOrder.count(read.published()));
    try (Progress progress = new Progress("Backtesting", steps)) {
      attempts =
          series.parallelStream()
              .map(
                  each ->
                      attempt(
                          each.id(), () -> backtest.run(each, rules.ruleFor(each), progress::step)))
              .toList();
      if (!baskets.isEmpty()) {
        BasketBacktest replay =
            new BasketBacktest(
                backtest, read.published(), read.derivations(), rules, progress::step);
        together =
            baskets.stream()
                .filter(each -> replay.hasIndex(each.id()))
                .map(each -> attempt(each.id(), () -> replay.score(each.id())))
                .toList();
      }
    }
    List<String> errors =
        Stream.concat(attempts.stream(), together.stream())
            .map(Attempt::error)
            .filter(error -> !error.isEmpty())
            .distinct()
            .toList();
    errors.forEach(error -> err.println("cyclestream: " + Text.printable(error)));
    for (Result result : results(attempts)) {
      for (String warning : Warnings.of(result.values())) {
        err.println(
            "cyclestream: warning: "
                + Text.printable(Text.quote(result.series()) + ": " + warning));
      }
    }
    if (!results(attempts).isEmpty()) {
      report(results(attempts), results(together), err);
    }
    return errors.isEmpty() && read.faults() == 0 ? ExitCode.OK : ExitCode.USAGE;
  }

  private static <T> List<T> results(List<Attempt<T>> attempts) {
    return attempts.stream().map(Attempt::result).filter(Objects::nonNull).toList();
  }

  private static <T> Attempt<T> attempt(String id, Supplier<T> work) {
    try {
      return new Attempt<>(work.get(), "");
    } catch (BadInputException e) {
      String name = Text.quote(id);
      String reason = String.valueOf(e.getMessage());
      return new Attempt<>(null, reason.startsWith(name) ? reason : name + ": " + reason);
    }
  }

  private void report(List<Result> results, List<BasketResult> baskets, PrintWriter err)
      throws IOException {
    String against = reference == null ? "hindsight" : String.valueOf(reference.getFileName());
    if (plot != null) {
      BacktestFigure.of(results, baskets, against).save(plot);
      if (results.size() + baskets.size() > Figure.MOST_STACKS) {
        err.printf(
            "cyclestream: warning: The plot shows the first %d of %d series. Choose others with --series.%n",
            Figure.MOST_STACKS, results.size() + baskets.size());
      }
    }
    PrintWriter out = command.commandLine().getOut();
    if (json || format == Format.JSON) {
      JsonText.write(BacktestJson.of(results, baskets, against), out);
    } else {
      BacktestTable.print(results, against, out);
      baskets.forEach(basket -> BasketScores.print(basket, against, out));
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
