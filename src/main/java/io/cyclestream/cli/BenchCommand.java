package io.cyclestream.cli;

import io.cyclestream.bench.Benchmark;
import io.cyclestream.bench.Benchmark.Part;
import io.cyclestream.bench.Figures;
import io.cyclestream.bench.OtherBuild;
import io.cyclestream.bench.Scale;
import io.cyclestream.bench.Size;
import io.cyclestream.broker.EmbeddedBroker;
import io.cyclestream.report.Columns;
import io.cyclestream.report.JsonText;
import io.cyclestream.series.BadInputException;
import io.cyclestream.service.Lifetime;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cyclestream bench}. */
@Command(
    name = "bench",
    header = "Measures the service's speed on this machine, against Kafka Streams alone.",
    description =
        "Runs on an embedded broker in a temporary folder. The full run takes about ten minutes on two cores, and 15 GB of disk. The part scale takes 40 kB of disk for each series of 120 months.",
    footer = {
      "%nExamples:",
      "  cyclestream bench --quick",
      "  cyclestream bench publishers cache --against /opt/cyclestream-1.0.0",
      "  JAVA_OPTS=-Xmx1g cyclestream bench scale --minutes 3"
    })
final class BenchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PART",
      description =
          "What to measure: appends, delay, publishers, cache, length, options, basket, fairness, growth or scale. By default, all but scale.")
  private List<String> named = new ArrayList<>();

  @Option(
      names = "--quick",
      description = "A smaller, noisier run. By default it has only appends, delay and growth, .")
  private boolean quick;

  @Option(
      names = "--against",
      paramLabel = "PATH",
      description =
          "Another installation of cyclestream, to run by turns with this one in appends, publishers and cache.")
  private @Nullable Path against;

  @Option(
      names = "--series",
      paramLabel = "N",
      description = "How many series of 120 months scale loads. The default is a million.")
  private @Nullable Integer series;

  @Option(
      names = "--minutes",
      paramLabel = "N",
      description = "Stop scale's loading after this long, and measure the series so far.")
  private @Nullable Integer minutes;

  @Option(names = "--memory", description = "Run scale, with 100,000 series of 300 months.")
  private boolean memory;

  @Option(names = "--json", description = "Print the ratios and the raw figures as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    Set<Part> parts = parts();
    Scale scale = scale(parts.contains(Part.SCALE));
    OtherBuild other = against == null ? null : OtherBuild.at(against);
    PrintWriter out = spec.commandLine().getOut();
    Consumer<String> stage = name -> spec.commandLine().getErr().println(name + "...");
    Lifetime.run(
        lifetime -> {
          Path folder = lifetime.own(TemporaryFolder::create).path();
          String servers =
              lifetime.own(() -> EmbeddedBroker.start(folder.resolve("kafka"), 0)).address();
          Benchmark benchmark = lifetime.own(() -> new Benchmark(servers, folder));
          Figures figures =
              benchmark.run(parts, quick ? Size.QUICK : Size.FULL, scale, other, stage);
          if (json) {
            JsonText.write(figures.byName(), out);
          } else {
            print(figures, out);
          }
        });
    return 0;
  }

  private Set<Part> parts() {
    Set<Part> parts = EnumSet.noneOf(Part.class);
    named.forEach(name -> parts.add(Part.parse(name)));
    if (memory) {
      parts.add(Part.SCALE);
    } else if (parts.isEmpty()) {
      parts.addAll(
          quick
              ? EnumSet.of(Part.APPENDS, Part.DELAY, Part.GROWTH)
              : EnumSet.complementOf(EnumSet.of(Part.SCALE)));
    }
    if (against != null
        && EnumSet.of(Part.APPENDS, Part.PUBLISHERS, Part.CACHE).stream()
            .noneMatch(parts::contains)) {
      throw new BadInputException("--against is for the parts appends, publishers and cache.");
    }
    return parts;
  }

  private Scale scale(boolean asked) {
    if (quick && asked) {
      throw new BadInputException(
          "%s has no quick form. Shorten it with --series or --minutes."
              .formatted(memory ? "--memory" : "scale"));
    }
    if (!asked && (series != null || minutes != null)) {
      throw new BadInputException("--series and --minutes are for the part scale. Name it.");
    }
    if (series != null && (series < 2 || series > 10_000_000)) {
      throw new BadInputException("--series must be from 2 to 10,000,000.");
    }
    if (minutes != null && minutes < 1) {
      throw new BadInputException("--minutes must be 1 or more.");
    }
    int usual = memory ? 100_000 : 1_000_000;
    return new Scale(
        series == null ? usual : series,
        memory ? 300 : 120,
        Duration.ofMinutes(minutes == null ? Integer.MAX_VALUE : minutes));
  }

  private static void print(Figures figures, PrintWriter out) {
    Columns ratios = new Columns(1).add("", "ratio");
    Columns runs =
        new Columns(1)
            .add("", "records a second", "estimate bytes", "changelog bytes", "p50 ms", "p99 ms");
    Columns rest = new Columns(1);
    figures
        .byName()
        .forEach(
            (key, figure) -> {
              String meaning = figures.meanings().get(key);
              if (meaning != null) {
                ratios.add(meaning, Columns.fixed((Double) figure, 2));
              } else if (figure instanceof Map<?, ?> raw) {
                runs.add(
                    key.replace('_', ' '),
                    count(raw.get("records_per_second")),
                    count(raw.get("estimate_bytes")),
                    count(raw.get("changelog_bytes")),
                    count(raw.get("p50_ms")),
                    count(raw.get("p99_ms")));
              } else {
                rest.add(key.replace('_', ' '), count(figure));
              }
            });
    if (!figures.meanings().isEmpty()) {
      ratios.print(out);
      out.println();
    }
    if (figures.byName().values().stream().anyMatch(Map.class::isInstance)) {
      runs.print(out);
      out.println();
    }
    rest.print(out);
  }

  private static String count(@Nullable Object number) {
    return number instanceof Number whole ? "%,d".formatted(whole.longValue()) : "";
  }
}
