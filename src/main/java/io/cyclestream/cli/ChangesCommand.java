package io.cyclestream.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.cli.ServiceClient.Query;
import io.cyclestream.report.ReleaseReport;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cyclestream changes}. */
@Command(
    name = "changes",
    header = "Reports what recent releases changed.",
    description =
        "Asks a running service, and lists the largest moves first. Each move of the newest cycle is split into revision and news.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  cyclestream changes --since 1d",
      "  cyclestream changes --since 2026-02-01 --series 'PAY*' --format json"
    })
final class ChangesCommand implements Callable<Integer> {
  private static final int PAGE = 1000;
  private static final int TABLE_ROWS = 50;

  private enum Format {
    TABLE,
    JSON
  }

  @Spec private CommandSpec spec;

  @Option(
      names = "--since",
      paramLabel = "WHEN",
      description = "The earliest arrival: a span such as 6h, a date or an instant. Default: 1d.")
  private String since = "1d";

  @Option(
      names = "--series",
      paramLabel = "ID",
      description = "Only these series; * and ? are wildcards. Repeatable.")
  private List<String> globs = new ArrayList<>();

  @Option(
      names = "--backfills",
      description = "List every old vintage that was loaded, and not only each series' newest.")
  private boolean backfills;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Print only the largest moves. Default: 50 in a table, and all in JSON.")
  private @Nullable Integer limit;

  @Option(
      names = "--format",
      paramLabel = "table|json",
      description = "JSON gives a release a line, with all its filters. Default: table.")
  private Format format = Format.TABLE;

  @Mixin private ServiceClient.Address address;
  @Mixin private ConfigOption configOption;

  @Override
  public Integer call() {
    int most = limit != null ? limit : format == Format.TABLE ? TABLE_ROWS : Integer.MAX_VALUE;
    if (most < 1) {
      throw new BadInputException("--limit must be 1 or more.");
    }
    PrintWriter err = spec.commandLine().getErr();
    ServiceClient service = address.client(configOption.load());
    ReleaseReport report = new ReleaseReport(most);
    JsonNode page = service.get(target(null));
    page.path("notes")
        .forEach(note -> err.println("cyclestream: warning: " + Text.printable(note.asText())));
    page.path("releases").forEach(report::add);
    while (page.has("next")) {
      page = service.get(target(page.path("next").asText()));
      page.path("releases").forEach(report::add);
    }
    if (format == Format.JSON) {
      report.largest().forEach(spec.commandLine().getOut()::println);
    } else {
      report.print(spec.commandLine().getOut(), since);
    }
    if (!backfills && report.largest().stream().anyMatch(release -> release.has("backfill"))) {
      spec.commandLine().getOut().flush();
      err.println("Of old vintages, only each series' newest is listed. --backfills lists all.");
    }
    return 0;
  }

  private String target(@Nullable String before) {
    return "/api/v1/releases"
        + new Query()
            .with("since", since)
            .with("series", globs)
            .with("backfill", String.valueOf(backfills))
            .with("before", before)
            .with("limit", PAGE);
  }
}
