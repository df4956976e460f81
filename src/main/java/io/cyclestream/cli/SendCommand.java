package io.cyclestream.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.config.Scalars;
import io.cyclestream.ingest.ReleaseValidator;
import io.cyclestream.ingest.SendFlags;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Delivery;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.table.Publications;
import io.cyclestream.table.Table;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cyclestream send}. */
@Command(
    name = "send",
    header = "Publishes a file's series to the service.",
    description =
        "Each series goes as one release, or as one for each of its vintages, oldest first. Values and vintages that the service already has change nothing, so a file can be sent again. A series keeps its --transform from then on.",
    footer = {
      "%nExamples:",
      "  cyclestream send gdp.csv --transform log100 --wait",
      "  cyclestream send gdp.csv --vintage 2026-01-29 --replace --dry-run",
      "  cyclestream send fred_md.csv --series 'IP*' --bootstrap-servers broker:9092"
    })
final class SendCommand implements Callable<Integer> {
  private static final int MOST_REJECTS = 20;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "CSV, Excel, JSON, SDMX or Parquet; - is standard input.")
  private String file;

  @Mixin private ClientOptions clientOptions;

  @Option(names = "--replace", description = "Withdraw the periods that the file lacks.")
  private boolean replace;

  @Option(
      names = "--vintage",
      paramLabel = "DATE",
      description = "When the file was published, if it does not say: a date or an instant.")
  private @Nullable Vintage vintage;

  @Option(
      names = "--live",
      description =
          "Tell of the alerts in vintages over 90 days old, which are otherwise historical.")
  private boolean live;

  @Option(names = "--confirmed", description = "Vouch for values that look like slips.")
  private boolean confirmed;

  @Option(
      names = "--dry-run",
      description =
          "Ask the service at --url what the file would change, and send nothing. Exits 1 if any of it would be rejected.")
  private boolean dryRun;

  @Mixin private ServiceClient.Address address;

  @Option(
      names = "--wait",
      description = "Wait until all is applied or rejected. Exits 1 on a reject.")
  private boolean wait;

  @Option(names = "--timeout", paramLabel = "TIME", description = "For --wait. Default: 5m.")
  private String timeout = "5m";

  @Mixin private TransformOption transform;

  @Mixin private FileOptions fileOptions;

  private final Set<String> ids = new HashSet<>();
  private final Set<String> doubted = new HashSet<>();
  private final ReleaseValidator validator = ReleaseValidator.forAnyService();
  private final Set<String> warned = new HashSet<>();
  private final Instant began = Instant.now();
  private long releases;
  private long values;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Config config = clientOptions.config();
    Duration patience = Scalars.duration("--timeout", timeout);
    if (dryRun) {
      ServiceClient.Query flags =
          fileOptions
              .query()
              .with("transform", transform.or(null))
              .with("vintage", vintage)
              .with("replace", replace)
              .with("live", live)
              .with("confirmed", confirmed);
      return SendPreview.run(file, flags, address.client(config), spec.commandLine());
    }
    Table table = fileOptions.readForService(file, err);
    // Releases are made twice, so that one that is too large refuses the file before any is sent.
    Publications.whole(table, release -> check(asFlagged(release), err));
    try (Cluster cluster = new Cluster(config)) {
      cluster.createInput();
    }
    try (Delivery delivery = wait ? new Delivery(config) : null;
        Publisher publisher = new Publisher(config)) {
      Map<TopicPartition, Long> ends =
          send(table, delivery == null ? publisher.batch() : delivery.batchOf(publisher));
      err.printf(
          "Sent %,d value%s of %,d series to %s, in %,d release%s.%s%n",
          values,
          values == 1 ? "" : "s",
          ids.size(),
          Topics.of(config).observations(),
          releases,
          releases == 1 ? "" : "s",
          wait ? "" : " Any that the service refuses will be in: cyclestream tail --topic rejects");
      if (delivery != null && !delivery.await(ends, patience)) {
        throw new IllegalStateException(
            "The service has not dealt with them in %s, and will when it can. Is it running?"
                .formatted(timeout));
      }
      return delivery == null ? ExitCode.OK : report(delivery, err);
    }
  }

  private Map<TopicPartition, Long> send(Table table, Publisher.Batch batch) {
    try (Progress progress = new Progress("Sending", releases)) {
      Publications.whole(
          table,
          release -> {
            batch.send(asFlagged(release));
            progress.step(1);
          });
      return batch.await();
    }
  }

  private int report(Delivery delivery, PrintWriter err) {
    List<JsonNode> rejects = delivery.rejects();
    for (JsonNode reject : rejects.subList(0, Math.min(MOST_REJECTS, rejects.size()))) {
      err.printf(
          "cyclestream: %s: Rejected (%s): %s%n",
          Text.quote(reject.path("series").asText()),
          reject.path("code").asText(),
          Text.printable(reject.path("reason").asText()));
    }
    err.printf(
        "The service applied %,d and rejected %,d%s.%n",
        Math.max(0, releases - rejects.size()),
        rejects.size(),
        rejects.size() > MOST_REJECTS
            ? ", which are all in: cyclestream tail --topic rejects"
            : "");
    return rejects.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private Release asFlagged(Release release) {
    return flags().apply(release.withTransform(transform.or(release.transform())));
  }

  private SendFlags flags() {
    return new SendFlags(vintage, live, replace, confirmed, began);
  }

  /**
   * Other series of the file still go, so a release that the service will reject is only told of.
   */
  private void check(Release release, PrintWriter err) {
    try {
      validator.check(release);
    } catch (Rejection e) {
      if (e.code() == Rejection.Code.TOO_LARGE) {
        throw e;
      }
      if (doubted.add(release.series())) {
        err.println(
            "cyclestream: warning: The service will reject this. "
                + Text.printable(String.valueOf(e.getMessage())));
      }
    }
    flags()
        .warning(release)
        .filter(warned::add)
        .ifPresent(line -> err.println("cyclestream: warning: " + line));
    ids.add(release.series());
    releases++;
    values += release.observations().size();
  }
}
