package io.cyclestream.stream.client;

import io.cyclestream.config.Config;
import io.cyclestream.series.Release;
import io.cyclestream.wire.Origin;
import io.cyclestream.wire.ReleaseJson;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Sends to the observations topic. Any number of threads may each run a {@link Batch} on it. */
public final class Publisher implements AutoCloseable {
  /** A release up to this size is sent without asking for the topics' limits. */
  private static final int SMALL = 100_000;

  private final Config config;
  private final String topic;
  private final Producer<byte[], byte[]> producer;
  private final Object splitting = new Object();

  public Publisher(Config config) {
    this.config = config;
    this.topic = Topics.of(config).observations();
    this.producer = Clients.producer(config);
  }

  public Batch batch() {
    return batch(origin -> {});
  }

  /** A batch that tells, on the producer's thread, where each record was put. */
  Batch batch(Consumer<Origin> placed) {
    return new Batch(placed);
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(1));
  }

  /**
   * Records that are sent in order and awaited together. If Kafka fails, its methods throw {@link
   * IllegalStateException}; some records may have arrived, and sending them again is harmless.
   */
  public final class Batch {
    private final Map<TopicPartition, Long> ends = new HashMap<>();
    private final Consumer<Origin> placed;
    private long unanswered;
    private int largest;
    private @Nullable Exception failure;

    private Batch(Consumer<Origin> placed) {
      this.placed = placed;
    }

    /** Sends a release, in parts if it is too large for one record. */
    public void send(Release release) {
      List<byte[]> records = ReleaseJson.split(release, largestFor(release));
      // The parts of two releases of one series must not interleave.
      synchronized (records.size() == 1 ? records : splitting) {
        records.forEach(json -> send(release.series(), json));
      }
    }

    /** Sends a record as it is. Null deletes the series. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the outcome.
    public void send(String series, byte @Nullable [] json) {
      expectOneMore();
      try {
        producer.send(
            new ProducerRecord<>(topic, series.getBytes(StandardCharsets.UTF_8), json),
            this::answered);
      } catch (KafkaException e) {
        throw Clients.explain(config, e);
      }
    }

    /**
     * Waits until Kafka has every record, and returns the offset after the last in each partition.
     */
    public synchronized Map<TopicPartition, Long> await() {
      while (unanswered > 0 && failure == null) {
        long before = unanswered;
        long began = System.nanoTime();
        try {
          wait(Clients.PATIENCE_MILLIS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          failure = e;
        }
        if (unanswered == before
            && System.nanoTime() - began >= Clients.PATIENCE_MILLIS * 1_000_000L) {
          failure = new TimeoutException();
        }
      }
      check();
      return Map.copyOf(ends);
    }

    /** The input's limit or, since parts wait in the store, the changelog's. */
    private int largestFor(Release release) {
      if (release.observations().size() * (long) ReleaseJson.BYTES_PER_OBSERVATION <= SMALL) {
        return ReleaseJson.LARGEST;
      }
      if (largest == 0) {
        try (Cluster cluster = new Cluster(config)) {
          largest =
              Math.min(
                  cluster.largestRecord(topic),
                  cluster.largestRecord(Topics.of(config).changelog()));
        }
      }
      return largest;
    }

    private synchronized void expectOneMore() {
      check();
      unanswered++;
    }

    private synchronized void answered(RecordMetadata metadata, @Nullable Exception e) {
      if (e == null) {
        ends.put(new TopicPartition(topic, metadata.partition()), metadata.offset() + 1);
        placed.accept(new Origin(topic, metadata.partition(), metadata.offset()));
      } else if (failure == null) {
        failure = e;
      }
      if (--unanswered == 0 || e != null) {
        notifyAll();
      }
    }

    private void check() {
      if (failure != null) {
        throw Clients.explain(config, failure);
      }
    }
  }
}
