package io.cyclestream.http.events;

import io.cyclestream.query.QueryFailure;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.DaemonThreads;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows one output topic while someone wants it, beginning a little before its end. With nobody
 * watching it holds no thread and no connection, and costs the pipeline nothing.
 */
public final class TopicFeed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicFeed.class);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** Told, on the feed's thread, what happens on the topic. */
  interface Listener {
    /** Records of one partition that came after the feed was current. */
    void arrived(List<ConsumerRecord<byte[], byte[]>> records);

    /** The feed has stopped, so records will be missed. */
    void ended();
  }

  private final Supplier<Consumer<byte[], byte[]>> consumers;
  private final String topic;
  private final int backlog;
  private final Duration linger;
  private final RecentRecords recent;
  private final Listener listener;
  private @Nullable Thread thread;
  private boolean current;
  private boolean closed;
  private long wantedAt;

  /**
   * The backlog is how many offsets, over all partitions, are read again at each start. The feed
   * stops when nobody has wanted it for {@code linger}.
   */
  public TopicFeed(
      Supplier<Consumer<byte[], byte[]>> consumers,
      String topic,
      int backlog,
      Duration linger,
      RecentRecords recent,
      Listener listener) {
    this.consumers = consumers;
    this.topic = topic;
    this.backlog = backlog;
    this.linger = linger;
    this.recent = recent;
    this.listener = listener;
  }

  /** Starts the feed, or keeps it going. */
  public synchronized void want() {
    wantedAt = System.nanoTime();
    if (thread == null && !closed) {
      thread = DaemonThreads.named("feed-" + topic).newThread(this::run);
      thread.start();
    }
  }

  /**
   * The topic's newest records, once the backlog has been read.
   *
   * @throws QueryFailure if Kafka does not answer
   */
  public synchronized RecentRecords current() throws InterruptedException {
    want();
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!current) {
      if (thread == null || System.nanoTime() - deadline > 0) {
        throw new QueryFailure(
            QueryFailure.Reason.UNAVAILABLE,
            "The topic " + topic + " cannot be read just now. Try again in a moment.");
      }
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return recent;
  }

  private void run() {
    try (Consumer<byte[], byte[]> consumer = consumers.get()) {
      follow(consumer, rewind(consumer));
    } catch (RuntimeException e) {
      LOG.debug("Stopped following {}", topic, e);
    } finally {
      stopped();
    }
  }

  /** Seeks to the backlog, and returns where it ends. */
  private Map<TopicPartition, Long> rewind(Consumer<byte[], byte[]> consumer) {
    List<TopicPartition> partitions = Clients.partitions(consumer, topic);
    consumer.assign(partitions);
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
    consumer
        .beginningOffsets(partitions, PATIENCE)
        .forEach(
            (partition, first) ->
                consumer.seek(
                    partition,
                    Math.max(
                        first, ends.getOrDefault(partition, 0L) - backlog / partitions.size())));
    return ends;
  }

  private void follow(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends) {
    boolean caughtUp = false;
    while (proceed(caughtUp)) {
      ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
      records.forEach(recent::add);
      if (caughtUp) {
        records.partitions().forEach(partition -> listener.arrived(records.records(partition)));
      } else {
        caughtUp =
            ends.entrySet().stream()
                .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
      }
    }
  }

  private synchronized boolean proceed(boolean caughtUp) {
    if (caughtUp && !current) {
      current = true;
      notifyAll();
    }
    if (closed || System.nanoTime() - wantedAt > linger.toNanos()) {
      current = false;
      return false;
    }
    return true;
  }

  private synchronized void stopped() {
    listener.ended();
    recent.clear();
    current = false;
    thread = null;
    notifyAll();
  }

  @Override
  public void close() {
    Thread running;
    synchronized (this) {
      closed = true;
      running = thread;
    }
    if (running != null) {
      DaemonThreads.finish(running);
    }
  }
}
