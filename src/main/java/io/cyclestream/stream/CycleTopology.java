package io.cyclestream.stream;

import io.cyclestream.config.Config;
import io.cyclestream.config.SourceSettings;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.LostOffsets;
import io.cyclestream.stream.client.TopicLookup;
import io.cyclestream.stream.client.TopicSettings;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.stream.client.Warnings;
import io.cyclestream.stream.store.BeforeCommit;
import io.cyclestream.stream.store.RocksMemory;
import io.cyclestream.stream.store.SeriesReader;
import io.cyclestream.stream.store.StoreException;
import io.cyclestream.stream.task.SeriesProcessor;
import io.cyclestream.stream.task.TimeBudget;
import io.cyclestream.stream.task.TopologyContext;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/**
 * cyclestream as a Kafka Streams topology, to run alone or to add to an application of your own.
 *
 * <pre>{@code
 * CycleTopology cycles = CycleTopology.of(Config.load(file)).createTopics();
 * new KafkaStreams(cycles.addTo(myTopology), cycles.properties()).start();
 * }</pre>
 *
 * <p>Its stores' names begin with {@code series}, and its nodes' names with the topic prefix.
 */
public final class CycleTopology {
  /** A producer may set any timestamp; the changelog takes none that is negative or to come. */
  private static final TimestampExtractor TIMESTAMPS =
      (record, partitionTime) ->
          record.timestamp() < 0
              ? System.currentTimeMillis()
              : Math.min(record.timestamp(), System.currentTimeMillis());

  private final Config config;
  private final int partitions;
  private final TopicLookup lookup;
  private final MeterRegistry registry;

  private CycleTopology(Config config, int partitions, TopicLookup lookup, MeterRegistry registry) {
    this.config = config;
    this.partitions = partitions;
    this.lookup = lookup;
    this.registry = registry;
  }

  /**
   * The topology for a configuration. Unless you call {@link #createTopics}, the topics must exist,
   * and the observations and rerouted topics must have {@code kafka.partitions} partitions.
   */
  public static CycleTopology of(Config config) {
    return new CycleTopology(
        config, config.kafka().partitions(), TopicLookup.NONE, Metrics.globalRegistry);
  }

  /** The same topology, with its meters in a registry other than Micrometer's global one. */
  public CycleTopology withMeters(MeterRegistry meters) {
    return new CycleTopology(config, partitions, lookup, meters);
  }

  /**
   * Creates the topics that are missing, and returns the topology that fits those on the cluster.
   * That topology also skips the records that it has applied, should Kafka lose its offsets.
   *
   * @throws IllegalStateException if Kafka does not answer, or the topics would split a series
   */
  public CycleTopology createTopics() {
    try (Cluster cluster = new Cluster(config)) {
      int found = cluster.createTopics();
      LostOffsets.recover(config, cluster);
      return new CycleTopology(config, found, TopicLookup.of(config), registry);
    }
  }

  /** A new topology that holds cyclestream alone. */
  public Topology build() {
    return addTo(new Topology());
  }

  /** Adds cyclestream's nodes and store to a topology, and returns that topology. */
  public Topology addTo(Topology topology) {
    return addTo(topology, context(TimeBudget::forCaller, new Warnings()));
  }

  /**
   * Settings for Kafka Streams, which you may change: exactly-once, the topic prefix as application
   * id, bounded memory for RocksDB, no waiting on idle partitions, and all of {@code
   * kafka.properties}.
   */
  public Properties properties() {
    Properties properties = new Properties();
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, config.kafka().prefix());
    properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    properties.put(StreamsConfig.STATE_DIR_CONFIG, config.dataDir().resolve("state").toString());
    properties.put(
        StreamsConfig.REPLICATION_FACTOR_CONFIG,
        String.valueOf(config.kafka().replicationFactor()));
    properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, RocksMemory.class.getName());

    properties.put(StreamsConfig.ENABLE_METRICS_PUSH_CONFIG, "false");
    int threads = Math.min(partitions, Runtime.getRuntime().availableProcessors());
    properties.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, String.valueOf(threads));
    // Long enough to publish the largest release; a dead instance's partitions wait this long.
    long commitMillis = config.kafka().millis(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 0);
    properties.put("transaction.timeout.ms", String.valueOf(30_000 + commitMillis));
    long heartbeatMillis = config.kafka().millis("heartbeat.interval.ms", 1000);
    properties.put("session.timeout.ms", String.valueOf(Math.max(10_000, 3 * heartbeatMillis)));
    properties.put("heartbeat.interval.ms", "1000");
    // Records in a new partition, or in a source's new topic, lie unread until this tells of it.
    properties.put("metadata.max.age.ms", SourceSettings.anyTopic(config) ? "5000" : "30000");
    properties.put("batch.size", String.valueOf(1 << 17));
    // Else each record pays for a check of how far the rerouted topic, mostly empty, lags behind.
    properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, "-1");
    // A fetch of that topic alone waits this long at the broker, and holds up the next of the
    // input.
    properties.put("fetch.max.wait.ms", "20");
    properties.putAll(config.kafka().properties());
    properties.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, config.kafka().servers());
    return properties;
  }

  int partitions() {
    return partitions;
  }

  TopologyContext context(Supplier<TimeBudget> budget, Warnings warnings) {
    return new TopologyContext(config, partitions, lookup, warnings, registry, budget);
  }

  Topology addTo(Topology topology, TopologyContext context) {
    Topics topics = Topics.of(config);
    String processor = topics.named("monitor");
    topology.addSource(
        AutoOffsetReset.earliest(),
        topics.observations(),
        TIMESTAMPS,
        new ByteArrayDeserializer(),
        new ByteArrayDeserializer(),
        topics.observations(),
        topics.rerouted());
    topology.addProcessor(processor, () -> new SeriesProcessor(context), topics.observations());
    topology.addStateStore(
        Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(SeriesReader.STORE),
                Serdes.Bytes(),
                Serdes.ByteArray())
            .withLoggingEnabled(TopicSettings.CHANGELOG.of(config)),
        processor);
    topology.addStateStore(new BeforeCommit(), processor);
    Serializer<byte[]> json = Serdes.ByteArray().serializer();
    for (String topic :
        List.of(topics.estimates(), topics.alerts(), topics.nowcasts(), topics.rejects())) {
      topology.addSink(topic, topic, new StringSerializer(), json, processor);
    }
    topology.addSink(
        topics.rerouted(), topics.rerouted(), new StringSerializer(), json, bySeries(), processor);
    // Last, so that the ids of the tasks above do not depend on it.
    return context.sources().addTo(topology, lookup, TIMESTAMPS, bySeries(), context::countReject);
  }

  @SuppressWarnings("removal") // The interface's one abstract method is deprecated.
  private StreamPartitioner<String, byte[]> bySeries() {
    return (topic, id, value, count) -> {
      // One partition, as under a test driver, cannot split a series.
      if (count != partitions && count != 1) {
        throw StoreException.repartitioned(partitions, count);
      }
      return Optional.of(Set.of(TopologyContext.partitionOf(id, count)));
    };
  }
}
