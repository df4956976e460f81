package io.cyclestream.stream.task;

import io.cyclestream.config.Config;
import io.cyclestream.monitor.Rules;
import io.cyclestream.series.Rejection;
import io.cyclestream.stream.client.TopicLookup;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.stream.client.Warnings;
import io.cyclestream.stream.source.TopicSources;
import io.cyclestream.stream.store.ChangedSeries;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Utils;

/** What the tasks of one topology have in common. */
public final class TopologyContext {
  final Config config;
  final Rules rules;
  final Topics topics;
  final int partitions;
  final TopicLookup lookup;
  final Warnings warnings;
  final Meters meters;
  final Supplier<TimeBudget> budget;

  /** The heap that all tasks' cached series hold. */
  final AtomicLong cachedBytes = new AtomicLong();

  /** Derivations have threads of their own, so that they do not wait behind slow filters. */
  final Executor derivers = pool("cyclestream-derivations");

  final ChangedSeries changes = new ChangedSeries();

  /** The load of the stream thread that asks. */
  final ThreadLocal<ThreadLoad> load;

  private final TopicSources sources;
  private final ExecutorService workers = pool("cyclestream-slow-filters");

  public TopologyContext(
      Config config,
      int partitions,
      TopicLookup lookup,
      Warnings warnings,
      MeterRegistry registry,
      Supplier<TimeBudget> budget) {
    this.config = config;
    this.rules = config.rules();
    this.topics = Topics.of(config);
    this.partitions = partitions;
    this.lookup = lookup;
    this.warnings = warnings;
    this.meters = new Meters(registry);
    this.budget = budget;
    this.load = ThreadLocal.withInitial(() -> new ThreadLoad(budget.get()));
    this.sources = new TopicSources(config);
  }

  /** The partition of a series: where Java clients put its key. */
  public static int partitionOf(String id, int partitions) {
    return partitionOf(id.getBytes(StandardCharsets.UTF_8), partitions);
  }

  static int partitionOf(byte[] key, int partitions) {
    return Utils.toPositive(Utils.murmur2(key)) % partitions;
  }

  /** The users' topics that the topology reads. */
  public TopicSources sources() {
    return sources;
  }

  /** Counts a record that was rejected before it came to its series. */
  public void countReject(Rejection.Code code) {
    meters.reject(code);
  }

  /** The series that have been written since a reader last asked. */
  public ChangedSeries changes() {
    return changes;
  }

  /** How many series have work put aside. */
  public long backlog() {
    return meters.backlog.get();
  }

  <T> Future<T> inBackground(Callable<T> work) {
    return workers.submit(work);
  }

  private static ExecutorService pool(String name) {
    int threads = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(work, name);
              thread.setDaemon(true);
              return thread;
            });
    // Idle threads end by themselves, so a topology has nothing to close.
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
