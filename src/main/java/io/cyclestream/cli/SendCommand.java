package io.cyclestream.cli;

import io.cyclestream.config.Config;
import io.cyclestream.ingest.ReleaseValidator;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.table.Publications;
import io.cyclestream.table.Table;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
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
        "Each series goes as one release, or as one for each of its vintages, oldest first. Values that the service already has change nothing, so a file can be sent again. A series keeps its --transform from then on.",
    footer = {
      "%nExamples:",
      "  cyclestream send gdp.csv --transform log100",
      "  cyclestream send fred_md.csv --series 'IP*' --bootstrap-servers broker:9092"
    })
final class SendCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "CSV, TSV, xlsx or JSON; - is standard input.")
  private String file;

  @Mixin private ClientOptions clientOptions;

  @Option(names = "--replace", description = "Withdraw the periods that the file lacks.")
  private boolean replace;

  @Mixin private TransformOption transform;

  @Mixin private FileOptions fileOptions;

  private final Set<String> ids = new HashSet<>();
  private final Set<String> doubted = new HashSet<>();
  private final ReleaseValidator validator = ReleaseValidator.forAnyService();
  private long releases;
  private long values;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Config config = clientOptions.config();
    Table table = fileOptions.readForService(file, err);
    // Releases are made twice, so that one that is too large refuses the file before any is sent.
    Publications.whole(table, release -> check(asFlagged(release), err));
    try (Cluster cluster = new Cluster(config)) {
      cluster.createInput();
    }
    try (Publisher publisher = new Publisher(config);
        Progress progress = new Progress("Sending", releases)) {
      Publisher.Batch batch = publisher.batch();
      Publications.whole(
          table,
          release -> {
            batch.send(asFlagged(release));
            progress.step(1);
          });
      batch.await();
    }
    err.printf(
        "Sent %,d value%s of %,d series to %s, in %,d release%s. Any that the service refuses will be in: cyclestream tail --topic rejects%n",
        values,
        values == 1 ? "" : "s",
        ids.size(),
        Topics.of(config).observations(),
        releases,
        releases == 1 ? "" : "s");
    return 0;
  }

  private Release asFlagged(Release release) {
    return release.toBuilder()
        .replace(replace || release.replace())
        .transform(transform.or(release.transform()))
        .build();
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
    ids.add(release.series());
    releases++;
    values += release.observations().size();
  }
}
