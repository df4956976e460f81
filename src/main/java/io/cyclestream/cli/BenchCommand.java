package io.cyclestream.cli;

import io.cyclestream.bench.Benchmark;
import io.cyclestream.broker.EmbeddedBroker;
import io.cyclestream.report.Columns;
import io.cyclestream.report.JsonText;
import io.cyclestream.series.BadInputException;
import io.cyclestream.service.Lifetime;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cyclestream bench}. */
@Command(
    name = "bench",
    header = "Measures the service's speed on this machine, against Kafka Streams alone.",
    description =
        "Runs on an embedded broker in a temporary folder. The full run takes about seven minutes on two cores, and 10 GB of disk.",
    footer = {
      "%nExamples:",
      "  cyclestream bench --quick",
      "  JAVA_OPTS=-Xmx1g cyclestream bench --memory"
    })
final class BenchCommand implements Callable<Integer> {
  private record Row(String key, String work, String target) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("throughput_ratio", "Estimates only, over the baseline's rate", "0.65 or more"),
          new Row("throughput_ratio_all_outputs", "With alerts and nowcasts", "0.40 or more"),
          new Row("p99_ratio", "99th percentile of delay, over the baseline's", "1.50 or less"),
          new Row("more_series_ratio", "Ten times the series, over the first rate", "0.70 or more"),
          new Row(
              "longer_series_ratio", "Ten times the length, over the first rate", "0.50 or more"));

  @Spec private CommandSpec spec;

  @Option(names = "--quick", description = "A smaller, noisier run that ends within a minute.")
  private boolean quick;

  @Option(
      names = "--memory",
      description =
          "Measure the memory that 100,000 series of 300 periods take, instead. It takes as long.")
  private boolean memory;

  @Option(names = "--json", description = "Print the ratios and the raw figures as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    if (quick && memory) {
      throw new BadInputException("--memory has no quick form. Give one of the two flags.");
    }
    PrintWriter out = spec.commandLine().getOut();
    Consumer<String> stage = name -> spec.commandLine().getErr().println(name + "...");
    Lifetime.run(
        lifetime -> {
          Path folder = lifetime.own(TemporaryFolder::create).path();
          String servers =
              lifetime.own(() -> EmbeddedBroker.start(folder.resolve("kafka"), 0)).address();
          Benchmark benchmark = lifetime.own(() -> new Benchmark(servers, folder.toString()));
          Map<String, Object> figures =
              memory
                  ? memory(benchmark, stage)
                  : benchmark.speed(quick ? Benchmark.Size.QUICK : Benchmark.Size.FULL, stage);
          figures.put("cores", Runtime.getRuntime().availableProcessors());
          figures.put("java", Runtime.version().feature());
          if (json) {
            JsonText.write(figures, out);
          } else {
            print(figures, out);
          }
        });
    return 0;
  }

  private static Map<String, Object> memory(Benchmark benchmark, Consumer<String> stage) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("appends_per_second", Math.round(benchmark.crowd(100_000, 300, stage)));
    ManagementFactory.getMemoryMXBean().gc();
    figures.put("heap_limit_mb", Runtime.getRuntime().maxMemory() >> 20);
    figures.put(
        "heap_live_mb", ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
    peakKilobytes().ifPresent(peak -> figures.put("process_peak_mb", peak >> 10));
    return figures;
  }

  /** The most memory that the process has held, RocksDB's included, where the system tells. */
  private static Optional<Long> peakKilobytes() {
    try {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .map(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .findFirst();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static void print(Map<String, Object> figures, PrintWriter out) {
    Columns ratios = new Columns(1).add("", "ratio", "target");
    Columns runs =
        new Columns(1)
            .add("", "records a second", "estimate bytes", "changelog bytes", "p50 ms", "p99 ms");
    Columns rest = new Columns(1);
    figures.forEach(
        (key, figure) -> {
          Optional<Row> row = ROWS.stream().filter(each -> each.key().equals(key)).findFirst();
          if (row.isPresent()) {
            ratios.add(row.get().work(), Columns.fixed((Double) figure, 2), row.get().target());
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
    if (figures.containsKey("baseline")) {
      for (Columns table : List.of(ratios, runs)) {
        table.print(out);
        out.println();
      }
    }
    rest.print(out);
  }

  private static String count(@Nullable Object number) {
    return number instanceof Number whole ? "%,d".formatted(whole.longValue()) : "";
  }
}
