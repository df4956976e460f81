package io.cyclestream.stream.client;

import io.cyclestream.config.Config;
import io.cyclestream.config.SourceSettings;
import io.cyclestream.stream.store.StoreException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The service's topics on a cluster. No call waits long, and each failure is one clear line. */
public final class Cluster implements AutoCloseable {
  private static final Map<String, String> KEEP_FOR_EVER = Map.of("retention.ms", "-1");
  private static final Map<String, String> COMPACT = Map.of("cleanup.policy", "compact");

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
    return create(topics.observations(), config.kafka().partitions(), KEEP_FOR_EVER);
  }

  /**
   * Creates the topics that are missing, and returns the input's number of partitions.
   *
   * @throws IllegalStateException if existing topics would split a series
   */
  public int createTopics() {
    Optional<Integer> stored = partitions(topics.changelog());
    int partitions =
        create(topics.observations(), stored.orElse(config.kafka().partitions()), KEEP_FOR_EVER);
    if (stored.isPresent() && stored.get() != partitions) {
      throw StoreException.repartitioned(stored.get(), partitions);
    }
    int rerouted = create(topics.rerouted(), partitions, KEEP_FOR_EVER);
    if (rerouted != partitions) {
      throw new IllegalStateException(
          "%s has %d partitions and %s has %d. They must have the same number."
              .formatted(topics.observations(), partitions, topics.rerouted(), rerouted));
    }
    for (String topic : List.of(topics.estimates(), topics.alerts(), topics.rejects())) {
      create(topic, partitions, Map.of());
    }
    create(topics.nowcasts(), partitions, COMPACT);
    if (SourceSettings.anyTopic(config)) {
      create(topics.mapping(), partitions, Map.of());
    }
    return partitions;
  }

  /** Creates the poller's topic if it is missing. Short segments get it compacted soon. */
  public void createSources() {
    create(topics.sources(), 1, Map.of("cleanup.policy", "compact", "segment.ms", "3600000"));
  }

  /** A topic's number of partitions; empty if there is no such topic. */
  public Optional<Integer> partitions(String topic) {
    return describe(topic).map(found -> found.partitions().size());
  }

  Optional<TopicLookup.Log> log(String group, TopicPartition partition) {
    return describe(partition.topic())
        .flatMap(
            topic ->
                await(
                        admin
                            .listOffsets(Map.of(partition, OffsetSpec.latest()))
                            .partitionResult(partition),
                        UnknownTopicOrPartitionException.class)
                    .map(
                        end ->
                            new TopicLookup.Log(
                                topic.topicId().toString(),
                                end.offset(),
                                committed(group).getOrDefault(partition, 0L))));
  }

  /** Whether the service has committed its work on every record before these offsets. */
  public boolean hasProcessed(Map<TopicPartition, Long> ends) {
    Map<TopicPartition, Long> committed = committed(topics.prefix());
    return ends.entrySet().stream()
        .allMatch(end -> committed.getOrDefault(end.getKey(), -1L) >= end.getValue());
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private Optional<TopicDescription> describe(String topic) {
    return await(
        admin.describeTopics(List.of(topic)).allTopicNames().thenApply(all -> all.get(topic)),
        UnknownTopicOrPartitionException.class);
  }

  private Map<TopicPartition, Long> committed(String group) {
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

  /** The result; empty if the call failed in the one way that is expected. */
  private <T> Optional<T> await(Future<T> future, Class<? extends Exception> expected) {
    try {
      return Optional.of(future.get());
    } catch (ExecutionException e) {
      if (expected.isInstance(e.getCause())) {
        return Optional.empty();
      }
      throw Clients.explain(config, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while waiting for Kafka.", e);
    }
  }
}
