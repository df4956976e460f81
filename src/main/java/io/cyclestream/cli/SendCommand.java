package io.cyclestream.cli;

import io.cyclestream.config.Config;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Transform;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.table.Publications;
import io.cyclestream.table.Vintages;
import io.cyclestream.wire.ReleaseJson;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
        "Each series goes as one release, or as one for each of its vintages, oldest first. Values that the service already has change nothing, so a file can be sent again.",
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

  @Option(
      names = "--transform",
      paramLabel = "none|log|log100",
      description = "The series keep this transform in place of their rule's.")
  private @Nullable Transform transform;

  @Mixin private FileOptions fileOptions;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Config config = clientOptions.config();
    List<Vintages> all = fileOptions.read(file, err).series();
    all.forEach(vintages -> vintages.all().forEach(SendCommand::checkSize));
    try (Cluster cluster = new Cluster(config)) {
      cluster.createInput();
    }
    long releases = all.stream().mapToLong(Publications::count).sum();
    long values = 0;
    try (Publisher publisher = new Publisher(config);
        Progress progress = new Progress("Sending", releases)) {
      Publisher.Batch batch = publisher.batch();
      for (Vintages vintages : all) {
        for (Release release : Publications.whole(vintages)) {
          batch.send(asFlagged(release));
          values += release.observations().size();
          progress.step(1);
        }
      }
      batch.await();
    }
    err.printf(
        "Sent %,d value%s of %,d series to %s, in %,d release%s. Any that the service refuses will be in: cyclestream tail --topic rejects%n",
        values,
        values == 1 ? "" : "s",
        all.size(),
        Topics.of(config).observations(),
        releases,
        releases == 1 ? "" : "s");
    return 0;
  }

  private Release asFlagged(Release release) {
    return new Release(
        release.series(),
        release.frequency(),
        release.vintage(),
        replace || release.replace(),
        release.observations(),
        transform != null ? transform : release.transform());
  }

  /** Refuses the whole file before any of it is sent. */
  private static void checkSize(Series series) {
    ReleaseJson.checkSize(
        series.id(), (int) Arrays.stream(series.values()).filter(Double::isFinite).count());
  }
}
