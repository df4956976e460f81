package io.cyclestream.stream;

import io.cyclestream.config.Config;
import io.cyclestream.ingest.mapping.TopicSource;
import io.cyclestream.series.Internal;
import io.cyclestream.series.Text;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.PropertyChecks;
import io.cyclestream.stream.client.Warnings;
import io.cyclestream.stream.source.TopicSources;
import io.cyclestream.stream.store.StoreException;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topology at work in this process. It waits out a broker's absence, and stops on all else. */
@Internal
public final class Pipeline implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);

  private static final Duration RELOAD_PATIENCE = Duration.ofSeconds(30);

  private final MeterRegistry registry;
  private final String instance;
  private final @Nullable String advertised;
  private final SeriesLocator locator;
  private final Warnings warnings = new Warnings();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private volatile TopologyRun run;
  private boolean closed;

  /** Complete unless one run is making way for the next. */
  private volatile CompletableFuture<Boolean> settled = CompletableFuture.completedFuture(true);

  /**
   * Creates missing topics and prepares to run.
   *
   * @param instance names this instance across restarts, so that it gets its partitions back at
   *     once
   * @param advertised the host and port at which other instances reach this one's HTTP API
   */
  public Pipeline(
      Config config, MeterRegistry registry, String instance, @Nullable String advertised) {
    this.registry = registry;
    this.instance = instance;
    this.advertised = advertised;
    CycleTopology topology = CycleTopology.of(config).withMeters(registry).createTopics();
    run = prepare(config, topology, memberName(config));
    locator = new SeriesLocator(this::settledRun, warnings);
  }

  public void start() {
    run.start();
  }

  /**
   * Goes on under another configuration. The topology commits and starts again with its stores as
   * they are, so no record is lost or doubled. Readers wait meanwhile, and so does this, for a
   * while.
   *
   * @throws IllegalStateException if Kafka does not answer, in which case nothing has changed
   */
  public synchronized void reload(Config next) {
    CycleTopology topology = CycleTopology.of(next).withMeters(registry).createTopics();
    String member = memberName(next);
    if (closed) {
      return;
    }
    CompletableFuture<Boolean> pause =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(false, RELOAD_PATIENCE.toSeconds(), TimeUnit.SECONDS);
    settled = pause;
    try {
      run.closeFor(member);
      run = prepare(next, topology, member);
      run.start();
    } catch (RuntimeException e) {
      failure.complete(e);
      pause.complete(false);
      throw e;
    }
    pause.join();
  }

  /**
   * Kafka gives a member that returns under its name the partitions that it had, whatever it asks
   * for now. So the name changes with the users' topics and their partitions.
   */
  private String memberName(Config config) {
    String name = config.kafka().properties().getOrDefault("group.instance.id", instance);
    Set<String> topics = TopicSource.allOf(config).keySet();
    if (topics.isEmpty()) {
      return name;
    }
    try (Cluster cluster = new Cluster(config)) {
      List<String> inputs =
          topics.stream()
              .sorted()
              .map(topic -> topic + ":" + cluster.partitions(topic).orElse(0))
              .toList();
      return name + "-" + Integer.toHexString(inputs.hashCode());
    }
  }

  private TopologyRun prepare(Config config, CycleTopology topology, String member) {
    Properties properties = topology.properties();
    properties.put("group.instance.id", member);
    if (advertised != null) {
      properties.putIfAbsent("application.server", advertised);
    }
    TopologyRun next = new TopologyRun(config, topology, properties, registry, warnings);
    warnings.set("properties", PropertyChecks.of(config));
    next.streams.setUncaughtExceptionHandler(this::handle);
    next.streams.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.ERROR) {
            failure.complete(new IllegalStateException("Kafka Streams stopped."));
          } else if (now == KafkaStreams.State.RUNNING) {
            settled.complete(true);
          }
        });
    return next;
  }

  private TopologyRun settledRun() {
    settled.join();
    return run;
  }

  public Config config() {
    return run.config;
  }

  /** The users' topics that it reads, and how they fare. */
  public TopicSources topicSources() {
    return run.context.sources();
  }

  /** Where each series is, and what this instance holds of them. */
  public SeriesLocator locator() {
    return locator;
  }

  /** Whether it has its partitions and is processing them. */
  public boolean isReady() {
    return !settled.isDone() || run.isRunning();
  }

  /** What is wrong on this instance. Any part of the service may add to it. */
  public Warnings warnings() {
    return warnings;
  }

  /** How long a thread with partitions has had neither a record nor an answer from Kafka. */
  public Duration stalledFor() {
    return run.health.stalledFor();
  }

  /** Whether it is running or on its way there. */
  public boolean isAlive() {
    return !failure.isDone();
  }

  /** Whether some series has slow work put aside. */
  public boolean hasBacklog() {
    return run.context.backlog() > 0;
  }

  /** Throws the reason, in one line, if it has stopped for good. */
  public void check() {
    if (failure.isDone()) {
      throw explain(failure.join());
    }
  }

  @Override
  public void close() {
    settled.complete(false);
    synchronized (this) {
      closed = true;
      run.close();
    }
  }

  private StreamThreadExceptionResponse handle(Throwable thrown) {
    if (find(thrown, StoreException.class) == null
        && find(thrown, RetriableException.class) != null) {
      LOG.warn(
          "Kafka is not answering; waiting for it: {}",
          Text.printable(String.valueOf(thrown.getMessage())));
      return StreamThreadExceptionResponse.REPLACE_THREAD;
    }
    failure.complete(thrown);
    return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
  }

  private RuntimeException explain(Throwable thrown) {
    StoreException stored = find(thrown, StoreException.class);
    if (stored != null) {
      return stored;
    }
    if (find(thrown, OutOfMemoryError.class) != null) {
      return new IllegalStateException(
          "Out of memory. Lower cache-mb, or allow more, as with JAVA_OPTS=-Xmx4g.", thrown);
    }
    // Kafka Streams has its own words for a change in the partitions; this check has plainer ones.
    try (Cluster cluster = new Cluster(config())) {
      cluster.createTopics();
    } catch (IllegalStateException e) {
      return e;
    }
    return Clients.explain(config(), thrown);
  }

  private static <T extends Throwable> @Nullable T find(Throwable thrown, Class<T> type) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (type.isInstance(cause)) {
        return type.cast(cause);
      }
    }
    return null;
  }
}
