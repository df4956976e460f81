package io.cyclestream.stream.client;

import io.cyclestream.config.Config;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;

/** Asks the cluster what a task cannot learn from Kafka Streams. Tasks ask seldom. */
public interface TopicLookup {
  /** For a topology that was built without a cluster, as under a test driver. */
  TopicLookup NONE = (group, partition) -> Optional.empty();

  /**
   * A partition as it is now.
   *
   * @param topicId tells a topic from an earlier one of the same name
   * @param end the offset after its last record
   * @param committed the next offset that the group is to read; 0 if it has none
   */
  record Log(String topicId, long end, long committed) {}

  /** Empty if there is no cluster to ask, or no such partition. */
  Optional<Log> log(String group, TopicPartition partition);

  /** The most bytes that can be sent to a topic at once. */
  default int largestRecord(String topic) {
    return Integer.MAX_VALUE;
  }

  /** Deletes a partition's records before an offset, as far as the group is done with them. */
  default void discard(String group, TopicPartition partition, long before) {}

  static TopicLookup of(Config config) {
    return new TopicLookup() {
      @Override
      public Optional<Log> log(String group, TopicPartition partition) {
        try (Cluster cluster = new Cluster(config)) {
          return cluster.log(group, partition);
        }
      }

      @Override
      public void discard(String group, TopicPartition partition, long before) {
        try (Cluster cluster = new Cluster(config)) {
          cluster.discard(group, partition, before);
        }
      }

      @Override
      public int largestRecord(String topic) {
        try (Cluster cluster = new Cluster(config)) {
          return cluster.largestRecord(topic);
        }
      }
    };
  }
}
