package io.cyclestream.stream.client;

import static io.cyclestream.stream.client.TopicSettings.INPUT;
import static io.cyclestream.stream.client.TopicSettings.OUTPUT;
import static io.cyclestream.stream.client.TopicSettings.TABLE;

import io.cyclestream.config.Config;
import io.cyclestream.config.SourceSettings;
import io.cyclestream.stream.store.StoreException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The service's topics on a cluster. No call waits long, and each failure is one clear line. */
public final class Cluster implements AutoCloseable {
  /** How many brokers there are, and the settings of one; none if they may not be read. */
  record Brokers(int count, Map<String, String> settings) {}

  private final Config config;
  private final Topics topics;
  private final Admin admin;

  public Cluster(Config config) {
    this.config = config;
    this.topics = Topics.of(config);
    this.admin = Clients.admin(config);
  }

  /** Creates the observations topic if it is missing, and returns its number of partitions. */
  public int createInput() {
    return create(topics.observations(), config.kafka().partitions(), INPUT.of(config));
  }

  /**
   * Creates the topics that are missing, and returns the input's number of partitions.
   *
   * @throws IllegalStateException if existing topics would split a series
   */
  public int createTopics() {
    Optional<Integer> stored = partitions(topics.changelog());
    int partitions =
        create(topics.observations(), stored.orElse(config.kafka().partitions()), INPUT.of(config));
    if (stored.isPresent() && stored.get() != partitions) {
      throw StoreException.repartitioned(stored.get(), partitions);
    }
    int rerouted = create(topics.rerouted(), partitions, INPUT.of(config));
    if (rerouted != partitions) {
      throw new IllegalStateException(
          "%s has %d partitions and %s has %d. They must have the same number."
              .formatted(topics.observations(), partitions, topics.rerouted(), rerouted));
    }
    for (String topic : List.of(topics.estimates(), topics.alerts(), topics.rejects())) {
      create(topic, partitions, OUTPUT.of(config));
    }
    create(topics.nowcasts(), partitions, TABLE.of(config));
    if (SourceSettings.anyTopic(config)) {
      create(topics.mapping(), partitions, OUTPUT.of(config));
    }
    return partitions;
  }

  /** Creates the poller's topic if it is missing. Short segments get it compacted soon. */
  public void createSources() {
    Map<String, String> settings = TABLE.of(config);
    settings.putIfAbsent("segment.ms", "3600000");
    create(topics.sources(), 1, settings);
  }

  /** A topic's number of partitions; empty if there is no such topic. */
  public Optional<Integer> partitions(String topic) {
    return describe(topic).map(found -> found.partitions().size());
  }

  Optional<TopicLookup.Log> log(String group, TopicPartition partition) {
    return topicId(partition.topic())
        .map(
            id ->
                new TopicLookup.Log(
                    id,
                    offset(partition, OffsetSpec.latest()).offset(),
                    committed(group).getOrDefault(partition, 0L)));
  }

  /** Deletes a partition's records before an offset, as far as the group is done with them. */
  void discard(String group, TopicPartition partition, long before) {
    long done = Math.min(before, committed(group).getOrDefault(partition, 0L));
    await(
        admin
            .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(done)))
            .all()
            .thenApply(nothing -> done),
        UnknownTopicOrPartitionException.class);
  }

  /** What tells a topic from an earlier one of its name; empty if there is no such topic. */
  public Optional<String> topicId(String topic) {
    return describe(topic).map(found -> found.topicId().toString());
  }

  /** A topic's settings; none if there is no such topic, or they may not be read. */
  public Map<String, String> settings(String topic) {
    return settings(new ConfigResource(ConfigResource.Type.TOPIC, topic));
  }

  /** The most bytes that both the topic and the service's producers take at once. */
  public int largestRecord(String topic) {
    Map<String, String> given = config.kafka().properties();
    String request =
        given.getOrDefault(
            "producer.max.request.size", given.getOrDefault("max.request.size", "1048576"));
    return Math.min(
        Integer.parseInt(request.strip()),
        Integer.parseInt(settings(topic).getOrDefault("max.message.bytes", "1048588")));
  }

  /** The end of all that has been written to each partition, committed or not. */
  Map<TopicPartition, Long> written(List<TopicPartition> partitions) {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new HashMap<>();
    await(admin.listOffsets(latest).all())
        .orElseThrow()
        .forEach((partition, end) -> ends.put(partition, end.offset()));
    return ends;
  }

  /** The latest time that any record of a topic bears; -1 if it has none. */
  long newestTimestamp(String topic) {
    return IntStream.range(0, partitions(topic).orElse(0))
        .mapToLong(i -> offset(new TopicPartition(topic, i), OffsetSpec.maxTimestamp()).timestamp())
        .max()
        .orElse(-1);
  }

  Brokers brokers() {
    Collection<Node> nodes = await(admin.describeCluster().nodes()).orElseThrow();
    String one = nodes.iterator().next().idString();
    return new Brokers(nodes.size(), settings(new ConfigResource(ConfigResource.Type.BROKER, one)));
  }

  /** Whether the service has committed its work on every record before these offsets. */
  public boolean hasProcessed(Map<TopicPartition, Long> ends) {
    Map<TopicPartition, Long> committed = committed(topics.application());
    return ends.entrySet().stream()
        .allMatch(end -> committed.getOrDefault(end.getKey(), -1L) >= end.getValue());
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private Map<String, String> settings(ConfigResource resource) {
    return await(
            admin.describeConfigs(List.of(resource)).all().thenApply(all -> all.get(resource)),
            UnknownTopicOrPartitionException.class,
            AuthorizationException.class)
        .stream()
        .flatMap(found -> found.entries().stream())
        .filter(entry -> entry.value() != null)
        .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
  }

  private ListOffsetsResultInfo offset(TopicPartition partition, OffsetSpec which) {
    return await(admin.listOffsets(Map.of(partition, which)).partitionResult(partition))
        .orElseThrow();
  }

  private Optional<TopicDescription> describe(String topic) {
    return await(
        admin.describeTopics(List.of(topic)).allTopicNames().thenApply(all -> all.get(topic)),
        UnknownTopicOrPartitionException.class);
  }

  Map<TopicPartition, Long> committed(String group) {
    return await(
            admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(),
            UnknownTopicOrPartitionException.class)
        .orElse(Map.of())
        .entrySet()
        .stream()
        .filter(entry -> entry.getValue() != null)
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
  }

  private int create(String topic, int partitions, Map<String, String> settings) {
    Optional<Integer> existing = partitions(topic);
    if (existing.isPresent()) {
      return existing.get();
    }
    NewTopic wanted =
        new NewTopic(topic, partitions, (short) config.kafka().replicationFactor())
            .configs(settings);
    // Another instance may have just made it.
    return await(
            admin.createTopics(List.of(wanted)).numPartitions(topic), TopicExistsException.class)
        .orElseGet(() -> partitions(topic).orElse(partitions));
  }

  /** The result; empty if the call failed in a way that is expected. */
  private <T> Optional<T> await(Future<T> future, Class<?>... expected) {
    try {
      return Optional.of(future.get());
    } catch (ExecutionException e) {
      if (Arrays.stream(expected).anyMatch(type -> type.isInstance(e.getCause()))) {
        return Optional.empty();
      }
      throw Clients.explain(config, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while waiting for Kafka.", e);
    }
  }
}
