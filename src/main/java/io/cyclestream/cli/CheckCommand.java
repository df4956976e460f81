package io.cyclestream.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.alert.AlertRule;
import io.cyclestream.config.Config;
import io.cyclestream.config.HttpSettings;
import io.cyclestream.config.NotifySettings;
import io.cyclestream.config.RuleReview;
import io.cyclestream.derive.Derivation;
import io.cyclestream.ingest.mapping.TopicSource;
import io.cyclestream.ingest.poll.PolledSources;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.report.Columns;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintages;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cyclestream check}. */
@Command(
    name = "check",
    header = "Checks a configuration, and shows the rule that each series gets.",
    description =
        "Refuses what serve would refuse, and warns of rules that can have no effect. The series are FILE's or, without one, those of the running service.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  cyclestream check --config rules.yaml",
      "  cyclestream check data.csv --config rules.yaml"
    })
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Any file that send reads; - is standard input.")
  private @Nullable String file;

  @Mixin private ConfigOption configOption;
  @Mixin private ServiceClient.Address address;
  @Mixin private FileOptions files;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Config config = configOption.load();
    HttpSettings.from(config.section("http"));
    int receivers = NotifySettings.from(config.section("notifications")).routes().size();
    new PolledSources(System.getenv()).of(config);
    TopicSource.allOf(config);

    RuleReview review = new RuleReview(config);
    List<String> warnings = new ArrayList<>(review.hidden());
    ids(config, err)
        .ifPresent(
            found -> {
              List<String> ids =
                  Stream.concat(
                          found.stream(), config.derivations().all().stream().map(Derivation::id))
                      .distinct()
                      .toList();
              print(ids, config, review);
              warnings.addAll(review.unused(ids));
            });
    spec.commandLine().getOut().flush();
    warnings.forEach(line -> err.println("cyclestream: warning: " + Text.printable(line)));
    err.printf(
        "The configuration is valid. Rules: %d, derived series: %d, sources: %d, receivers: %d.%n",
        config.rules().all().size(),
        config.derivations().all().size(),
        config.sources().size(),
        receivers);
    return ExitCode.OK;
  }

  private Optional<List<String>> ids(Config config, PrintWriter err) {
    if (file != null) {
      return Optional.of(files.read(file, err).series().stream().map(Vintages::id).toList());
    }
    try {
      return Optional.of(
          address
              .client(config)
              .get("/api/v1/ids")
              .path("series")
              .valueStream()
              .map(JsonNode::asText)
              .toList());
    } catch (IllegalStateException e) {
      if (address.isGiven()) {
        throw e;
      }
      err.println("To see each series' rule, give a file or the --url of a running service.");
      return Optional.empty();
    }
  }

  private void print(List<String> ids, Config config, RuleReview review) {
    Columns table =
        new Columns(7).add("series", "rule", "match", "values", "filters", "alerts", "tags");
    for (String id : ids) {
      SeriesRule rule = config.rules().ruleFor(id);
      int place = review.placeOf(id);
      table.add(
          id,
          place == 0 ? "default" : String.valueOf(place),
          place == 0 ? "" : String.join(", ", rule.match()),
          rule.transform()
              + (rule.preparation().adjusts() ? ", adjusted" : "")
              + (rule.inverted() ? ", inverted" : ""),
          String.join(", ", rule.filters().keySet()),
          rule.alerts().stream().map(AlertRule::key).collect(Collectors.joining(", ")),
          String.join(", ", rule.tags()));
    }
    table.print(spec.commandLine().getOut());
  }
}
