package io.cyclestream.cli;

import io.cyclestream.config.Config;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Topics;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cyclestream tail}. */
@Command(
    name = "tail",
    header = "Follows an output topic.",
    description =
        "Prints the topic's committed records as JSON lines, from its start, and then each new one.",
    footer = {
      "%nExamples:",
      "  cyclestream tail --new",
      "  cyclestream tail --topic alerts --series 'GDP*'",
      "  cyclestream tail --topic rejects --exit"
    })
final class TailCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ClientOptions options;

  @Option(
      names = "--topic",
      paramLabel = "T",
      description = "estimates (the default), alerts, nowcasts or rejects.")
  private OutputTopic topic = OutputTopic.ESTIMATES;

  @Option(
      names = "--series",
      paramLabel = "ID",
      description = "Only these series; * and ? are wildcards. Repeatable.")
  private List<String> globs = new ArrayList<>();

  @Option(names = "--new", description = "Skip what has been published so far.")
  private boolean onlyNew;

  @Option(names = "--exit", description = "Stop at the end of the topic.")
  private boolean exit;

  @Override
  public Integer call() {
    if (topic == OutputTopic.RELEASES) {
      throw new BadInputException("The log of releases is no topic. See cyclestream changes.");
    }
    Config config = options.config();
    PrintWriter out = spec.commandLine().getOut();
    try (Follower follower = new Follower(config, Topics.of(config).named(topic.toString()))) {
      if (onlyNew) {
        follower.skipToEnd();
      }
      follower.drain(record -> print(out, record));
      while (!exit) {
        out.flush();
        follower.poll().forEach(record -> print(out, record));
      }
    }
    return 0;
  }

  private void print(PrintWriter out, ConsumerRecord<byte[], byte[]> record) {
    String id = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
    if (record.value() != null
        && (globs.isEmpty() || globs.stream().anyMatch(glob -> Text.matches(glob, id)))) {
      out.println(new String(record.value(), StandardCharsets.UTF_8));
    }
  }
}
