package io.cyclestream.bench;

import io.cyclestream.bench.Contender.Run;
import io.cyclestream.config.Config;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The order of the runs, and the figures that come of them. */
public final class Benchmark implements AutoCloseable {
  /**
   * How much to do.
   *
   * @param warm the seconds from the start of the JVM for which it only warms up
   * @param seconds how long each of three stretches of timed rounds goes on
   * @param delayed how many records each of three timings of the delay sends
   */
  public record Size(int series, int periods, int warm, int seconds, int delayed) {
    public static final Size FULL = new Size(2000, 200, 75, 35, 10_000);
    public static final Size QUICK = new Size(300, 100, 24, 2, 500);
  }

  private static final String ESTIMATES_ONLY = "series: [{match: '*', alerts: [], nowcast: false}]";

  /** One run of each contender, straight after one another. */
  private record Round(Run baseline, Run estimates, Run all) {}

  private final Contender baseline;
  private final Contender estimates;
  private final Contender all;
  private int workloads;

  /** Starts the contenders on a broker, with their state in a folder. */
  public Benchmark(String servers, String folder) {
    baseline = new Contender(config("", servers, folder, "baseline"), true);
    estimates = new Contender(config(ESTIMATES_ONLY, servers, folder, "estimates"), false);
    all = new Contender(config("", servers, folder, "all"), false);
  }

  /** Times everything, telling of each stage as it begins, and returns the figures by name. */
  public Map<String, Object> speed(Size size, Consumer<String> stage) {
    stage.accept("Warming up");
    rounds(size, size.warm() - (int) (ManagementFactory.getRuntimeMXBean().getUptime() / 1000));
    stage.accept("Throughput");
    List<Round> rounds = rounds(size, size.seconds());
    stage.accept("Ten times as many series");
    Run more = run(estimates, 10 * size.series(), size.periods());
    rounds.addAll(rounds(size, size.seconds()));
    stage.accept("Series ten times as long");
    Run longer = run(estimates, size.series(), 10 * size.periods());
    rounds.addAll(rounds(size, size.seconds()));
    stage.accept("Delay");
    List<double[]> delays = delays(size);

    double rate = median(rounds, round -> round.estimates().perSecond());
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put(
        "throughput_ratio",
        median(rounds, round -> round.estimates().perSecond() / round.baseline().perSecond()));
    figures.put(
        "throughput_ratio_all_outputs",
        median(rounds, round -> round.all().perSecond() / round.baseline().perSecond()));
    figures.put("p99_ratio", quantile(delays.get(1), 0.99) / quantile(delays.get(0), 0.99));
    figures.put("more_series_ratio", more.perSecond() / rate);
    figures.put("longer_series_ratio", longer.perSecond() / rate);
    figures.put("series", size.series());
    figures.put("periods", size.periods());
    figures.put("baseline", raw(rounds.stream().map(Round::baseline).toList(), delays.get(0)));
    figures.put("estimates_only", raw(rounds.stream().map(Round::estimates).toList()));
    figures.put("all_outputs", raw(rounds.stream().map(Round::all).toList(), delays.get(1)));
    figures.put("more_series", raw(List.of(more)));
    figures.put("longer_series", raw(List.of(longer)));
    return figures;
  }

  /**
   * Loads many series under the default rule, then gives each its last value.
   *
   * @return the records a second of that second stage
   */
  public double crowd(int series, int periods, Consumer<String> stage) {

    Workload workload = workload(series);
    stage.accept("Loading %,d series".formatted(series));
    all.run(workload, series, periods - 1);
    stage.accept("Appending to each");
    return all.run(workload, series, 1).perSecond();
  }

  @Override
  public void close() {
    List.of(baseline, estimates, all).parallelStream().forEach(Contender::close);
  }

  private List<Round> rounds(Size size, int seconds) {
    List<Round> rounds = new ArrayList<>();
    long began = System.nanoTime();
    do {
      // The baseline runs between the two that are compared with it.
      Run first = run(estimates, size.series(), size.periods());
      Run second = run(baseline, size.series(), size.periods());
      rounds.add(new Round(second, first, run(all, size.series(), size.periods())));
    } while (System.nanoTime() - began < seconds * 1_000_000_000L);
    return rounds;
  }

  /** The delays of the baseline, and of the service with all outputs on series of full length. */
  private List<double[]> delays(Size size) {
    List<Contender> pair = List.of(baseline, all);
    List<Workload> loads = List.of(workload(size.series()), workload(size.series()));
    List<DoubleStream.Builder> delays = List.of(DoubleStream.builder(), DoubleStream.builder());
    for (int i = 0; i < 2; i++) {
      pair.get(i).run(loads.get(i), size.series() * size.periods(), 1);
    }
    IntStream.range(0, 6)
        .map(turn -> turn % 2)
        .forEach(
            i ->
                DoubleStream.of(pair.get(i).delays(loads.get(i), size.delayed()))
                    .forEach(delays.get(i)));
    return delays.stream().map(each -> each.build().toArray()).toList();
  }

  private Run run(Contender contender, int series, int periods) {
    return contender.run(workload(series), series * periods, 1);
  }

  private Workload workload(int series) {
    return new Workload("w%03d".formatted(workloads++), series);
  }

  private static Map<String, Object> raw(List<Run> runs, double... delays) {
    Map<String, Object> raw = new LinkedHashMap<>();
    raw.put("records_per_second", Math.round(median(runs, Run::perSecond)));
    raw.put("runs", runs.stream().map(run -> Math.round(run.perSecond())).toList());
    raw.put("estimate_bytes", Math.round(median(runs, Run::estimateBytes)));
    raw.put("changelog_bytes", Math.round(median(runs, Run::changelogBytes)));
    raw.put("nowcasts", Math.round(median(runs, Run::nowcasts)));
    if (delays.length > 0) {
      raw.put("p50_ms", Math.round(quantile(delays, 0.5)));
      raw.put("p99_ms", Math.round(quantile(delays, 0.99)));
    }
    return raw;
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> figure) {
    return quantile(items.stream().mapToDouble(figure).toArray(), 0.5);
  }

  private static double quantile(double[] figures, double share) {
    double[] sorted = DoubleStream.of(figures).sorted().toArray();
    double at = share * (sorted.length - 1);
    return (sorted[(int) Math.floor(at)] + sorted[(int) Math.ceil(at)]) / 2;
  }

  private static Config config(String yaml, String servers, String folder, String prefix) {
    return Config.parse(yaml)
        .withFlag("kafka.bootstrap-servers", servers)
        .withFlag("kafka.prefix", prefix)
        .withFlag("data-dir", folder);
  }
}
