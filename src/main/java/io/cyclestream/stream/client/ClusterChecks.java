package io.cyclestream.stream.client;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import io.cyclestream.config.Config;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Finds settings of the cluster that lose data, or that keep the service from starting. */
public record ClusterChecks(Config config, Cluster cluster) {
  /** Tombstones must outlast this: a task's folder stays a while after the task has moved. */
  public static final Duration LEAST_TOMBSTONE_LIFE = Duration.ofHours(1);

  private static final String KEEP_ALL = "cleanup.policy=delete,retention.ms=-1,retention.bytes=-1";

  /** What is wrong with the topics that exist and whose settings may be read. */
  public List<Warning> ofTopics() {
    Topics topics = Topics.of(config);
    List<Warning> found = new ArrayList<>();
    for (String topic : List.of(topics.observations(), topics.rerouted())) {
      Map<String, String> settings = cluster.settings(topic);
      if (has(settings, CLEANUP_POLICY_COMPACT)) {
        found.add(
            warning(
                topic,
                "is compacted, so Kafka keeps only the last record of each series, and may drop values before they are read.",
                KEEP_ALL));
      } else if (topic.equals(topics.observations()) && expires(settings)) {
        found.add(
            warning(
                topic,
                "keeps records only for %s. Older ones cannot be reprocessed, and are lost if the service has not read them by then."
                    .formatted(retention(settings)),
                KEEP_ALL));
      }
    }
    if (has(cluster.settings(topics.rejects()), CLEANUP_POLICY_COMPACT)) {
      found.add(
          warning(
              topics.rejects(),
              "is compacted, so it refuses the reject of a record with no id, which stops the service.",
              "cleanup.policy=delete"));
    }
    Map<String, String> changelog = cluster.settings(topics.changelog());
    if (expires(changelog)) {
      found.add(
          warning(
              topics.changelog(),
              "keeps records only for %s, so stored series are lost."
                  .formatted(retention(changelog)),
              "cleanup.policy=compact"));
    }
    if (tombstoneLife(changelog).compareTo(LEAST_TOMBSTONE_LIFE) < 0) {
      found.add(
          warning(
              topics.changelog(),
              "keeps tombstones for less than an hour, so a deleted series can come back when partitions move.",
              DELETE_RETENTION_MS_CONFIG + "=" + Duration.ofDays(30).toMillis()));
    }
    return found;
  }

  /** Whether Kafka lacks the brokers to create its own topics, without which nothing is read. */
  public List<Warning> ofBrokers() {
    Cluster.Brokers brokers = cluster.brokers();
    List<String> needed = new ArrayList<>();
    if (lacksReplicas(brokers, "transaction.state.log.replication.factor", "__transaction_state")) {
      needed.add("transaction.state.log.replication.factor=" + brokers.count());
      needed.add("transaction.state.log.min.isr=1");
    }
    if (lacksReplicas(brokers, "offsets.topic.replication.factor", "__consumer_offsets")) {
      needed.add("offsets.topic.replication.factor=" + brokers.count());
    }
    if (needed.isEmpty()) {
      return List.of();
    }
    String message =
        "The service cannot get ready: Kafka has %d broker%s, and its settings ask for more. Start more, or restart with %s in server.properties."
            .formatted(
                brokers.count(), brokers.count() == 1 ? "" : "s", String.join(" and ", needed));
    return List.of(new Warning("broker-settings", null, message, null));
  }

  /** How long a topic with these settings keeps a tombstone; Kafka's default if they do not say. */
  public static Duration tombstoneLife(Map<String, String> settings) {
    return Duration.ofMillis(
        number(settings, DELETE_RETENTION_MS_CONFIG, Duration.ofDays(1).toMillis()));
  }

  private boolean lacksReplicas(Cluster.Brokers brokers, String setting, String topic) {
    return number(brokers.settings(), setting, 0) > brokers.count()
        && cluster.partitions(topic).isEmpty();
  }

  private Warning warning(String topic, String fault, String settings) {
    return new Warning(
        "topic-settings",
        null,
        "The topic " + topic + " " + fault,
        "kafka-configs.sh --bootstrap-server %s --alter --entity-type topics --entity-name %s --add-config %s"
            .formatted(config.kafka().servers().replace(" ", ""), topic, settings));
  }

  private static boolean has(Map<String, String> settings, String policy) {
    return settings.getOrDefault(CLEANUP_POLICY_CONFIG, "").contains(policy);
  }

  private static boolean expires(Map<String, String> settings) {
    return has(settings, CLEANUP_POLICY_DELETE) && !retention(settings).isEmpty();
  }

  /** In words; empty if there is no limit. */
  private static String retention(Map<String, String> settings) {
    long millis = number(settings, RETENTION_MS_CONFIG, -1);
    long days = Duration.ofMillis(millis).toDays();
    // Where -1 is not allowed, a century stands for it.
    if (millis >= 0 && days < 36_500) {
      return days > 1 ? days + " days" : "%,d ms".formatted(millis);
    }
    long bytes = number(settings, RETENTION_BYTES_CONFIG, -1);
    return bytes < 0 ? "" : "the last %,d bytes of each partition".formatted(bytes);
  }

  private static long number(Map<String, String> settings, String name, long otherwise) {
    String value = settings.get(name);
    return value == null ? otherwise : Long.parseLong(value);
  }
}
