package io.cyclestream.stream;

import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.ClusterChecks;
import io.cyclestream.stream.client.DaemonThreads;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.stream.client.Warnings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.KafkaStreams;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches a running topology and its cluster, and keeps the warnings about them true. */
final class Health implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Health.class);
  private static final Duration STALL = Duration.ofSeconds(30);
  private static final Duration RECHECK = Duration.ofSeconds(30);

  private final Config config;
  private final KafkaStreams streams;
  private final LocalState localState;
  private final Warnings warnings;
  private final Progress progress = new Progress();

  /** Two threads, since a broker that hangs holds up the one that asks it. */
  private final ScheduledExecutorService timer =
      Executors.newScheduledThreadPool(2, DaemonThreads.named("health"));

  private long checkedAt = System.nanoTime() - RECHECK.toNanos();
  private boolean checkedRunning;

  Health(Config config, KafkaStreams streams, LocalState localState, Warnings warnings) {
    this.config = config;
    this.streams = streams;
    this.localState = localState;
    this.warnings = warnings;
  }

  void start() {
    every(2000, this::checkProgress);
    every(200, this::checkCluster);
  }

  Duration stalledFor() {
    return progress.stalledFor();
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  private void checkProgress() {
    progress.sample(streams);
    String message =
        "No record is being read, and Kafka at %s has answered no fetch for over %d seconds. The service goes on when it does."
            .formatted(config.kafka().servers(), STALL.toSeconds());
    warnings.set(
        "progress", isStalled() ? List.of(new Warning("stalled", null, message, null)) : List.of());
  }

  /** Also as soon as the topology runs, since Kafka Streams has made the changelog by then. */
  private void checkCluster() {
    boolean running = streams.state() == KafkaStreams.State.RUNNING;
    if (System.nanoTime() - checkedAt < RECHECK.toNanos() && (checkedRunning || !running)) {
      return;
    }
    checkedAt = System.nanoTime();
    checkedRunning = running;
    try (Cluster cluster = new Cluster(config)) {
      if (running && !isStalled()) {
        localState.confirm(cluster);
      }
      ClusterChecks checks = new ClusterChecks(config, cluster);
      warnings.set("topics", checks.ofTopics());
      warnings.set("brokers", running ? List.of() : checks.ofBrokers());
    }
  }

  private boolean isStalled() {
    return stalledFor().compareTo(STALL) > 0;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task catches what it can throw.
  private void every(long millis, Runnable check) {
    timer.scheduleWithFixedDelay(
        () -> {
          try {
            check.run();
          } catch (RuntimeException e) {
            LOG.debug("A check failed, and will be made again", e);
          }
        },
        0,
        millis,
        TimeUnit.MILLISECONDS);
  }
}
