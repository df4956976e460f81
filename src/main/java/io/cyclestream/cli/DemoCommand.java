package io.cyclestream.cli;

import io.cyclestream.config.Config;
import io.cyclestream.config.RuleList;
import io.cyclestream.engine.DerivedVintages;
import io.cyclestream.engine.PublicationOrder;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Release;
import io.cyclestream.series.Vintages;
import io.cyclestream.service.Lifetime;
import io.cyclestream.service.Service;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Tables;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cyclestream demo}. */
@Command(
    name = "demo",
    header = "Starts everything and replays 75 years of US data through Kafka.",
    description =
        "Streams the bundled series, or FILE, in the order of publication, shows what came out, and keeps serving. Unless you give --data-dir, it leaves nothing behind.",
    footer = {"%nExamples:", "  cyclestream demo", "  cyclestream demo gdp.csv --transform log100"})
final class DemoCommand implements Callable<Integer> {
  private static final String SAMPLES = "/io/cyclestream/samples/";

  private static final String DOLLARS = "Billions of chained 2012 dollars";
  private static final String BEA = "Source: US Bureau of Economic Analysis";
  private static final String BLS = "Source: US Bureau of Labor Statistics";
  private static final Map<String, Labels> LABELS =
      Map.of(
          "GDPC1", new Labels("Real GDP", DOLLARS, BEA),
          "PCECC96", new Labels("Real consumption", DOLLARS, BEA),
          "GPDIC1", new Labels("Real private investment", DOLLARS, BEA),
          "PAYEMS", new Labels("Nonfarm payrolls", "Thousands of persons", BLS),
          "UNRATE", new Labels("Unemployment rate", "Percent", BLS),
          "INDPRO",
              new Labels(
                  "Industrial production", "Index, 2017 = 100", "Source: Federal Reserve Board"));

  /** The bundled series' last four months come slowly enough for the basket to take each. */
  private static final int SLOW_RELEASES = 18;

  /** The share of the replay's time that each of those months takes. */
  private static final double SLOW_SHARE = 0.1;

  /** The longest wait for derived series to catch up with the replay. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Your own series; - is standard input.")
  private @Nullable String file;

  @Mixin private ServiceOptions options;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long the replay takes; 0 is as fast as it goes. Default: 15.")
  private int seconds = 15;

  @Option(names = "--exit", description = "Stop after the replay.")
  private boolean exit;

  @Mixin private TransformOption transform;

  @Mixin private FileOptions fileOptions;

  @Override
  public Integer call() {
    if (seconds < 0) {
      throw new BadInputException("--seconds must be 0 or more.");
    }
    PrintWriter err = spec.commandLine().getErr();
    Config given =
        options.config(
            () ->
                file == null
                    ? Config.parse(new String(sample("demo.yaml"), StandardCharsets.UTF_8))
                    : Config.defaults());
    List<Vintages> series =
        file == null ? samples() : transform.series(fileOptions.read(file, err));
    Lifetime.run(
        lifetime -> {
          Config config =
              given.has("data-dir")
                  ? DemoRules.orElse(given, options)
                  : given.withFlag("data-dir", lifetime.own(TemporaryFolder::create).path());
          err.println(
              config.kafka().bootstrapServers() == null
                  ? "Starting Kafka and the topology..."
                  : "Starting the topology...");
          Service service = new Service(config, lifetime);
          if (file == null && !options.hasFile()) {
            DemoRules.keep(config.dataDir(), sample("demo.yaml"));
          }
          if (service.awaitReady()) {
            err.printf(
                "Replaying %,d releases of %,d series. Watch them at %s%n",
                PublicationOrder.count(series), series.size(), service.address());
            replay(series, service, lifetime);
            show(series, service, lifetime);
          }
        });
    return 0;
  }

  /** Sends everything at an even pace, and waits until the service has dealt with it. */
  private void replay(List<Vintages> series, Service service, Lifetime lifetime) {
    long total = PublicationOrder.count(series);
    try (Publisher publisher = new Publisher(service.config());
        Cluster cluster = new Cluster(service.config());
        Progress progress = new Progress("Replaying", total)) {
      Publisher.Batch batch = publisher.batch();
      long began = System.nanoTime();
      long sent = 0;
      long fast = file == null ? total - SLOW_RELEASES : total;
      double millis = seconds * 1000.0 * (file == null ? 1 - 4 * SLOW_SHARE : 1);
      Runnable catchUp =
          () -> {
            Map<TopicPartition, Long> ends = batch.await();
            service.await(() -> cluster.hasProcessed(ends) && !service.pipeline().hasBacklog());
          };
      for (List<Release> together : PublicationOrder.together(series)) {
        long early =
            Math.round(millis * (double) sent / (double) fast)
                - (System.nanoTime() - began) / 1_000_000;
        if (sent >= fast) {
          catchUp.run();
          early = Math.round(seconds * 1000.0 * SLOW_SHARE);
        }
        if (!lifetime.pause(early < 20 ? 0 : early)) {
          return;
        }
        together.forEach(batch::send);
        sent += together.size();
        progress.step(together.size());
      }
      catchUp.run();
    }
  }

  private void show(List<Vintages> series, Service service, Lifetime lifetime) {
    if (lifetime.isStopping()) {
      return;
    }
    PrintWriter out = spec.commandLine().getOut();
    Topics topics = Topics.of(service.config());
    RuleList rules = service.config().rules();
    DemoReport report =
        new DemoReport(
            topics,
            series,
            new DerivedVintages(series, rules.derivations(), rules, false).series());
    try (Follower follower =
        new Follower(
            service.config(),
            topics.estimates(),
            topics.alerts(),
            topics.nowcasts(),
            topics.rejects())) {
      follower.drain(report::add);
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (!report.hasAllDerived(rules)
          && System.nanoTime() < deadline
          && !lifetime.isStopping()) {
        follower.poll().forEach(report::add);
      }
      report.print(out, file == null);
      if (!exit) {
        report.invite(out, service);
      }
      while (!exit && !lifetime.isStopping()) {
        out.flush();
        service.pipeline().check();
        follower.poll().forEach(record -> report.announce(out, record));
      }
    }
  }

  private List<Vintages> samples() {
    List<Vintages> series = new ArrayList<>();
    for (String name : List.of("us-quarterly.csv", "us-monthly.csv")) {
      series.addAll(
          transform.series(
              Tables.read(new ByteArrayInputStream(sample(name)), name, ReadOptions.defaults())));
    }
    series.replaceAll(each -> each.withLabels(LABELS.getOrDefault(each.id(), Labels.NONE)));
    return series;
  }

  private static byte[] sample(String name) {
    try (InputStream in =
        Objects.requireNonNull(DemoCommand.class.getResourceAsStream(SAMPLES + name))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
