package io.cyclestream.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cyclestream delete}. */
@Command(
    name = "delete",
    header = "Deletes series from a running service.",
    description = "Prints their ids. A derived series stays until its formula is removed.",
    sortOptions = false,
    footer = {"%nExample:", "  cyclestream delete --series 'test.*' --dry-run"})
final class DeleteCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SelectionOptions selection;

  @Option(names = "--dry-run", description = "Only say which they are.")
  private boolean dryRun;

  @Mixin private ServiceClient.Address address;
  @Mixin private ConfigOption configOption;

  @Override
  public Integer call() {
    if (selection.isEmpty()) {
      throw new BadInputException("Say which series to delete, with --series or --tags.");
    }
    JsonNode answer =
        address
            .client(configOption.load())
            .delete("/api/v1/series" + selection.query().with("dry-run", dryRun));
    PrintWriter out = spec.commandLine().getOut();
    answer.path("series").forEach(id -> out.println(Text.printable(id.asText())));
    out.flush();
    int total = answer.path("total").asInt();
    int listed = answer.path("series").size();
    spec.commandLine()
        .getErr()
        .printf(
            "%s %,d series%s.%n",
            dryRun ? "This would delete" : "Deleted",
            total,
            listed < total ? ", of which these are the first" : "");
    return ExitCode.OK;
  }
}
