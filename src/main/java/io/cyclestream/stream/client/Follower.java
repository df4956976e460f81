package io.cyclestream.stream.client;

import io.cyclestream.config.Config;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;

/** Reads the committed records of some topics, from their start, in no consumer group. */
public final class Follower implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMillis(Clients.PATIENCE_MILLIS);
  private static final Duration POLL = Duration.ofMillis(100);

  private final Config config;
  private final Consumer<byte[], byte[]> consumer;
  private final List<TopicPartition> partitions = new ArrayList<>();

  public Follower(Config config, String... topics) {
    this.config = config;
    this.consumer = Clients.consumer(config, null);
    try {
      for (String topic : topics) {
        List<PartitionInfo> found = consumer.partitionsFor(topic, PATIENCE);
        // A topic that was just made takes a moment to become known to every broker.
        for (int tries = 0; found.isEmpty() && tries < 30; tries++) {
          LockSupport.parkNanos(POLL.toNanos());
          found = consumer.partitionsFor(topic, PATIENCE);
        }

        if (found.isEmpty()) {
          throw new IllegalStateException(
              "There is no topic "
                  + topic
                  + ". Start cyclestream serve first, or check kafka.prefix.");
        }
        found.forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
      }
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
    } catch (RuntimeException e) {
      close();
      throw e instanceof KafkaException ? Clients.explain(config, e) : e;
    }
  }

  /** Skips all that has been published so far. */
  public void skipToEnd() {
    consumer.endOffsets(partitions, PATIENCE).forEach(consumer::seek);
  }

  /** The next records, after a short wait at most. */
  public ConsumerRecords<byte[], byte[]> poll() {
    return consumer.poll(POLL);
  }

  List<TopicPartition> partitions() {
    return partitions;
  }

  /** Whether every record before these offsets has been given. */
  boolean hasRead(Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .allMatch(end -> consumer.position(end.getKey(), PATIENCE) >= end.getValue());
  }

  /** Reads all that has been committed so far. */
  public void drain(java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> action) {
    try {
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
      while (!hasRead(ends)) {
        ConsumerRecords<byte[], byte[]> records = poll();
        records.forEach(action);
        if (records.isEmpty()) {
          // This throws once the broker has gone away, where poll would wait for ever.
          consumer.endOffsets(partitions, PATIENCE);
        }
      }
    } catch (KafkaException e) {
      throw Clients.explain(config, e);
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
