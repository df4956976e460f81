package io.cyclestream.bench;

import io.cyclestream.bench.Contender.Run;
import io.cyclestream.bench.Workload.Change;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Many series under the default rule on one node: what they take to load, hold and restore.
 *
 * @param limit when to stop loading, and go on with the series so far
 */
public record Scale(int series, int periods, Duration limit) {
  /** The values that are sent before the service is let at them. */
  private static final int BATCH = 1_200_000;

  private static final int MOST_APPENDS = 100_000;

  void measure(Contenders contenders, Figures figures, Consumer<String> stage) {
    String yaml = contenders.configure("");
    Workload workload = contenders.workload(series);
    Contender service = contenders.startOn(Build.THIS, yaml);
    service.awaitRunning();
    figures.number("heap_limit_mb", Runtime.getRuntime().maxMemory() >> 20);
    figures.number("heap_empty_mb", liveMegabytes());
    int loaded = load(service, workload, figures, stage);

    stage.accept("Appending");
    workload.rewind();
    Run appends = service.run(workload, Math.min(loaded, MOST_APPENDS), Change.APPEND);
    figures.number("appends_per_second", appends.perSecond());
    figures.number("heap_live_mb", liveMegabytes());
    service.close();
    figures.number("store_bytes_per_series", bytesIn(service.config.dataDir()) / (double) loaded);

    stage.accept("Restarting");
    service = start(contenders, yaml, loaded, figures, "restart_ms");
    figures.number("heap_without_cache_mb", liveMegabytes());
    service.discard();
    stage.accept("Restoring from the changelog");
    start(contenders, yaml, loaded, figures, "restore_ms");
    peakMemory(figures);
  }

  /** Gives each series all but its last value, and returns how many there was time for. */
  private int load(Contender service, Workload workload, Figures figures, Consumer<String> stage) {
    long began = System.nanoTime();
    int loaded = 0;
    double changelogBytes = 0;
    double estimateBytes = 0;
    do {
      stage.accept("Loading, with %,d of %,d series done".formatted(loaded, series));
      int batch = Math.min(series - loaded, Math.max(2, BATCH / periods));
      Run run = service.run(workload, batch, Change.adding(periods - 1));
      loaded += batch;
      changelogBytes += batch * run.changelogBytes();
      estimateBytes += batch * run.estimateBytes();
    } while (loaded < series && Duration.ofNanos(System.nanoTime() - began).compareTo(limit) < 0);
    figures.number("series_loaded", loaded);
    figures.number("series_loaded_per_second", loaded * 1e9 / (System.nanoTime() - began));
    figures.number("changelog_bytes_per_series", changelogBytes / loaded);
    figures.number("estimate_bytes_per_series", estimateBytes / loaded);
    return loaded;
  }

  private static Contender start(
      Contenders contenders, String yaml, int loaded, Figures figures, String name) {
    long began = System.nanoTime();
    Contender service = contenders.startOn(Build.THIS, yaml);
    service.awaitRunning();
    figures.number(name, (System.nanoTime() - began) / 1e6);
    long found = Math.round(service.gauge("series"));
    if (found != loaded) {
      throw new IllegalStateException("%,d of %,d series came back.".formatted(found, loaded));
    }
    return service;
  }

  private static long liveMegabytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
  }

  private static long bytesIn(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The most memory that the process has held, RocksDB's included, where the system tells. */
  private static void peakMemory(Figures figures) {
    Path status = Path.of("/proc/self/status");
    try (Stream<String> lines = Files.isReadable(status) ? Files.lines(status) : Stream.empty()) {
      lines
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .forEach(kilobytes -> figures.number("process_peak_mb", kilobytes >> 10));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
