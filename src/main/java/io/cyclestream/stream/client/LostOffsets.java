package io.cyclestream.stream.client;

import io.cyclestream.config.Config;
import io.cyclestream.stream.store.SeriesReader;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A store of release 1.0.0 holds no read positions. If Kafka has expired the group's offsets too,
 * all that is left to go by is the time of the store's last write.
 */
public final class LostOffsets {
  private static final Logger LOG = LoggerFactory.getLogger(LostOffsets.class);

  private LostOffsets() {}

  /** Gives the group offsets by that time, in that one case. */
  public static void recover(Config config, Cluster cluster) {
    Topics topics = Topics.of(config);
    if (cluster.partitions(topics.changelog()).isEmpty()
        || cluster.committed(topics.application()).keySet().stream()
            .anyMatch(partition -> partition.topic().equals(topics.observations()))
        || !lacksPositions(config, topics)) {
      return;
    }
    long lastWrite = cluster.newestTimestamp(topics.changelog());
    try (Consumer<byte[], byte[]> consumer = Clients.consumer(config, topics.application())) {
      Map<TopicPartition, Long> times = new HashMap<>();
      for (String topic : List.of(topics.observations(), topics.rerouted())) {
        Clients.partitions(consumer, topic).forEach(each -> times.put(each, lastWrite + 1));
      }
      Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
      Map<TopicPartition, Long> ends = consumer.endOffsets(times.keySet());
      Map<TopicPartition, OffsetAndTimestamp> later = consumer.offsetsForTimes(times);
      ends.forEach(
          (partition, end) -> {
            OffsetAndTimestamp first = later.get(partition);
            offsets.put(partition, new OffsetAndMetadata(first == null ? end : first.offset()));
          });
      consumer.commitSync(offsets);
      LOG.warn(
          "Kafka has expired the service's offsets, and the store does not say how far it had read. Reading goes on after {}, when it was last written. Send again any record from before then that is missing.",
          Instant.ofEpochMilli(lastWrite));
    } catch (CommitFailedException e) {
      LOG.debug("Another instance has started meanwhile, and has seen to the offsets", e);
    } catch (KafkaException e) {
      throw Clients.explain(config, e);
    }
  }

  /** Whether the changelog has entries, and no read position among them. */
  private static boolean lacksPositions(Config config, Topics topics) {
    Set<Boolean> kinds = new HashSet<>();
    try (Follower follower = new Follower(config, topics.changelog())) {
      follower.drain(record -> kinds.add(SeriesReader.isPosition(record.key())));
    }
    return kinds.equals(Set.of(false));
  }
}
