package io.cyclestream.stream.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.stream.log.LogHead;
import io.cyclestream.stream.store.Changelog;
import io.cyclestream.wire.JsonTrees;
import io.cyclestream.wire.Origin;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Learns what the service makes of some records, from Kafka alone: its committed offsets say what
 * it has read, its changelog which records still wait behind slow work, and its rejects the rest.
 * Open it before anything is sent.
 */
public final class Delivery implements AutoCloseable {
  private final Config config;
  private final Topics topics;
  private final Follower follower;
  private final Cluster cluster;
  private final Set<Origin> sent = ConcurrentHashMap.newKeySet();
  private final Set<ByteBuffer> waiting = new HashSet<>();
  private final List<JsonNode> rejects = new ArrayList<>();
  private final Map<String, ReleaseId> logged = new HashMap<>();

  public Delivery(Config config) {
    this.config = config;
    topics = Topics.of(config);
    follower = new Follower(config, topics.rejects(), topics.changelog());
    try {
      follower.skipToEnd();
      cluster = new Cluster(config);
    } catch (RuntimeException e) {
      follower.close();
      throw e;
    }
  }

  /** A batch whose records are followed. */
  public Publisher.Batch batchOf(Publisher publisher) {
    return publisher.batch(sent::add);
  }

  /**
   * Waits until each record is applied or rejected, and says whether that happened in time.
   *
   * @param ends what the batch's {@code await} gave
   */
  public boolean await(Map<TopicPartition, Long> ends, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      return follow(ends, deadline);
    } catch (KafkaException e) {
      throw Clients.explain(config, e);
    }
  }

  private boolean follow(Map<TopicPartition, Long> ends, long deadline) {
    Map<TopicPartition, Long> written = null;
    while (System.nanoTime() - deadline < 0) {
      if (!waiting.isEmpty()) {
        written = null;
      } else if (written == null) {
        // A commit shows in each topic at its own moment, so read past all that has been written.
        written = cluster.hasProcessed(ends) ? cluster.written(follower.partitions()) : null;
      }
      if (written != null && follower.hasRead(written)) {
        return true;
      }
      follower.poll().forEach(this::take);
    }
    return false;
  }

  /** The records of the rejects topic that these records led to. */
  public List<JsonNode> rejects() {
    return rejects;
  }

  /** For each series that these records changed, the newest entry that they made in its log. */
  public Map<String, ReleaseId> logged() {
    return logged;
  }

  @Override
  public void close() {
    follower.close();
    cluster.close();
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    if (record.topic().equals(topics.rejects())) {
      JsonNode reject = JsonTrees.parse(record.value());
      if (sent.contains(
          new Origin(
              reject.path("topic").asText(),
              reject.path("partition").asInt(),
              reject.path("offset").asLong()))) {
        rejects.add(reject);
      }
    } else if (record.value() == null) {
      waiting.remove(ByteBuffer.wrap(record.key()));
    } else {
      Changelog.waiting(record.key(), record.value())
          .filter(sent::contains)
          .ifPresent(origin -> waiting.add(ByteBuffer.wrap(record.key())));
      Changelog.ifHead(
          record.key(),
          record.value(),
          (series, head) -> {
            LogHead log = LogHead.read(head.log());
            if (sent.contains(
                new Origin(topics.observations(), record.partition(), log.offset()))) {
              logged.put(series, log.newest(series));
            }
          });
    }
  }
}
