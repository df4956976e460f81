package io.cyclestream.stream;

import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Warnings;
import io.cyclestream.stream.task.TimeBudget;
import io.cyclestream.stream.task.TopologyContext;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;

/** Kafka Streams at work under one configuration. A reload ends one run and begins the next. */
final class TopologyRun implements AutoCloseable {
  final Config config;
  final TopologyContext context;
  final KafkaStreams streams;
  final Health health;
  final int partitions;
  final long started = System.currentTimeMillis();
  final @Nullable String address;

  private final @Nullable String member;
  private final MeterRegistry registry;
  private final KafkaStreamsMetrics metrics;
  private final List<Meter> gauges;

  /** Prepares to run a topology whose topics exist. */
  TopologyRun(
      Config config,
      CycleTopology topology,
      Properties properties,
      MeterRegistry registry,
      Warnings warnings) {
    this.config = config;
    this.registry = registry;
    partitions = topology.partitions();
    member = properties.getProperty("group.instance.id");
    address = properties.getProperty("application.server");
    LocalState localState = LocalState.of(properties);
    boolean current;
    try (Cluster cluster = new Cluster(config)) {
      current = localState.isCurrent(cluster);
    }
    Set<Meter> others = Set.copyOf(registry.getMeters());
    context = topology.context(() -> TimeBudget.USUAL, warnings);
    gauges =
        registry.getMeters().stream()
            .filter(meter -> meter instanceof Gauge && !others.contains(meter))
            .toList();
    try {
      streams = new KafkaStreams(topology.addTo(new Topology(), context), properties);
    } catch (KafkaException | IllegalArgumentException e) {
      throw Clients.explain(config, e);
    }
    if (!current) {
      streams.cleanUp();
    }
    health = new Health(config, streams, localState, warnings);
    metrics = new KafkaStreamsMetrics(streams);
  }

  void start() {
    streams.start();
    metrics.bindTo(registry);
    health.start();
  }

  boolean isRunning() {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  /** Commits what it has done. Its gauges make way for those of the next run; counters go on. */
  @Override
  public void close() {
    closeFor(member);
  }

  /** Closes, and leaves the group if the next run has another name, so that it need not wait. */
  void closeFor(@Nullable String nextMember) {
    CloseOptions options = CloseOptions.timeout(Duration.ofSeconds(15));
    health.close();
    metrics.close();
    streams.close(
        Objects.equals(member, nextMember)
            ? options
            : options.withGroupMembershipOperation(
                CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    gauges.forEach(registry::remove);
  }
}
