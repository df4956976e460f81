package io.cyclestream.cli;

import io.cyclestream.engine.PublicationOrder;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintages;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Plays a file through the engine, as the service would receive it. */
@Command(
    name = "replay",
    description = {
      "Prints the records that the service would publish for a file, with no broker.",
      "The file arrives one period, or one vintage, at a time. Each record is a line of JSON."
    },
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  cyclestream replay gdp.csv --transform log100",
      "  cyclestream replay vintages.xlsx --transform log100 --topic alerts",
      "  cyclestream replay gdp.csv --config rules.yaml --topic nowcasts"
    })
final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "One or more. CSV, Excel, JSON, SDMX or Parquet; - is standard input.")
  private List<String> names;

  @Option(
      names = "--topic",
      paramLabel = "TOPIC",
      description = "estimates, alerts, nowcasts, rejects or releases. Default: estimates.")
  private OutputTopic topic = OutputTopic.ESTIMATES;

  @Mixin private RuleOptions rules;
  @Mixin private FileOptions files;

  @Override
  public Integer call() {
    rules.check();
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    FileSeries read =
        new FileSeries(names, files, (flags, file) -> flags.read(file, err), rules, err);
    List<Vintages> series = read.published();
    Replay replay = new Replay(rules, read, topic, out);
    // Records that scroll by on a terminal show progress themselves, and would break up a bar.
    @SuppressWarnings("SystemConsoleNull") // The launchers make it null in a pipe.
    boolean watched = System.console() != null;
    try (Progress progress = new Progress("Replaying", PublicationOrder.count(series))) {
      for (List<Release> together : PublicationOrder.together(series)) {
        replay.apply(together);
        if (watched) {
          out.flush();
        } else {
          progress.step(together.size());
        }
      }
    }
    out.flush();
    read.explain(replay.settled());
    replay.warnings().forEach(line -> err.println("cyclestream: warning: " + Text.printable(line)));
    replay.errors().forEach(line -> err.println("cyclestream: " + Text.printable(line)));
    return replay.errors().isEmpty() && read.faults() == 0 ? ExitCode.OK : ExitCode.USAGE;
  }
}
