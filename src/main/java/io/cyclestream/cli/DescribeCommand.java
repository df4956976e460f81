package io.cyclestream.cli;

import io.cyclestream.report.Description;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Describes a filter, or lists them all. */
@Command(
    name = "describe",
    description =
        "Shows a filter's parameters, cut-off periods, gain and weights; or lists the filters.",
    footer = {
      "%nExamples:",
      "  cyclestream describe",
      "  cyclestream describe hp:lambda=1600",
      "  cyclestream describe cf --frequency monthly --format json"
    })
final class DescribeCommand implements Callable<Integer> {
  private static final int LONGEST_WINDOW = 100_000;

  private enum Format {
    TEXT,
    JSON
  }

  @Spec private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "SPEC",
      description = "name or name:key=value,key=value.")
  private @Nullable String spec;

  @Option(
      names = "--frequency",
      paramLabel = "NAME",
      description = "The frequency whose defaults apply. Default: quarterly.")
  private Frequency frequency = Frequency.QUARTERLY;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "The periods that the weights are worked out for. Default: fifty years.")
  private @Nullable Integer window;

  @Option(names = "--format", paramLabel = "text|json", description = "JSON has every weight.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() {
    if (window != null && (window < 1 || window > LONGEST_WINDOW)) {
      throw new BadInputException(
          "--window must be from 1 to " + LONGEST_WINDOW + " periods, not " + window + ".");
    }
    PrintWriter out = command.commandLine().getOut();
    if (spec == null) {
      Description.printCatalogue(frequency, format == Format.JSON, out);
    } else if (format == Format.JSON) {
      new Description(spec, frequency, window).printJson(out);
    } else {
      new Description(spec, frequency, window).printText(out);
    }
    return ExitCode.OK;
  }
}
