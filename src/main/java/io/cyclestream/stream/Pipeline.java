package io.cyclestream.stream;

import io.cyclestream.config.Config;
import io.cyclestream.series.Internal;
import io.cyclestream.series.Text;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.PropertyChecks;
import io.cyclestream.stream.client.Warnings;
import io.cyclestream.stream.source.TopicSources;
import io.cyclestream.stream.store.StoreException;
import io.cyclestream.stream.task.TimeBudget;
import io.cyclestream.stream.task.TopologyContext;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topology at work in this process. It waits out a broker's absence, and stops on all else. */
@Internal
public final class Pipeline implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);

  private final Config config;
  private final MeterRegistry registry;
  private final TopologyContext topologyContext;
  private final KafkaStreams streams;
  private final KafkaStreamsMetrics metrics;
  private final SeriesLocator locator;
  private final Health health;
  private final Warnings warnings = new Warnings();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

  /**
   * Creates missing topics and prepares to run.
   *
   * @param instance names this instance across restarts, so that it gets its partitions back at
   *     once
   * @param advertised the host and port at which other instances reach this one's HTTP API
   */
  public Pipeline(
      Config config, MeterRegistry registry, String instance, @Nullable String advertised) {
    this.config = config;
    this.registry = registry;
    CycleTopology topology = CycleTopology.of(config).withMeters(registry).createTopics();
    Properties properties = topology.properties();
    properties.putIfAbsent("group.instance.id", instance);
    if (advertised != null) {
      properties.putIfAbsent("application.server", advertised);
    }
    LocalState localState = LocalState.of(properties);
    boolean current;
    try (Cluster cluster = new Cluster(config)) {
      current = localState.isCurrent(cluster);
    }
    topologyContext = topology.context(() -> TimeBudget.USUAL, warnings);
    try {
      streams = new KafkaStreams(topology.addTo(new Topology(), topologyContext), properties);
    } catch (KafkaException | IllegalArgumentException e) {
      throw Clients.explain(config, e);
    }
    if (!current) {
      streams.cleanUp();
    }
    warnings.set("properties", PropertyChecks.of(config));
    health = new Health(config, streams, localState, warnings);
    streams.setUncaughtExceptionHandler(this::handle);
    locator =
        new SeriesLocator(
            config,
            streams,
            warnings,
            topology.partitions(),
            properties.getProperty("application.server"));
    metrics = new KafkaStreamsMetrics(streams);
    streams.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.ERROR) {
            failure.complete(new IllegalStateException("Kafka Streams stopped."));
          }
        });
  }

  public void start() {
    streams.start();
    metrics.bindTo(registry);
    health.start();
  }

  public Config config() {
    return config;
  }

  /** The users' topics that it reads, and how they fare. */
  public TopicSources topicSources() {
    return topologyContext.sources();
  }

  /** Where each series is, and what this instance holds of them. */
  public SeriesLocator locator() {
    return locator;
  }

  /** Whether it has its partitions and is processing them. */
  public boolean isReady() {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  /** What is wrong on this instance. Any part of the service may add to it. */
  public Warnings warnings() {
    return warnings;
  }

  /** How long a thread with partitions has had neither a record nor an answer from Kafka. */
  public Duration stalledFor() {
    return health.stalledFor();
  }

  /** Whether it is running or on its way there. */
  public boolean isAlive() {
    return !failure.isDone();
  }

  /** Whether some series has slow work put aside. */
  public boolean hasBacklog() {
    return topologyContext.backlog() > 0;
  }

  /** Throws the reason, in one line, if it has stopped for good. */
  public void check() {
    if (failure.isDone()) {
      throw explain(failure.join());
    }
  }

  @Override
  public void close() {
    health.close();
    metrics.close();
    streams.close(CloseOptions.timeout(Duration.ofSeconds(15)));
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
    try (Cluster cluster = new Cluster(config)) {
      cluster.createTopics();
    } catch (IllegalStateException e) {
      return e;
    }
    return Clients.explain(config, thrown);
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
