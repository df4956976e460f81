package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Text;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.DaemonThreads;
import io.cyclestream.wire.JsonTrees;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries committed alerts to one receiver, at least once and in each series' order. Its consumer
 * group's offsets are the queue: they move only past what was delivered, so a dead receiver costs
 * no memory and holds up nothing else.
 */
final class Notifier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);
  private static final Duration LONGEST_BATCH = Duration.ofSeconds(20);
  private static final int MOST_REFUSALS = 3;

  private final String name;
  private final Receiver receiver;
  private final Consumer<byte[], byte[]> consumer;
  private final Duration firstWait;
  private final Counter delivered;
  private final Counter failed;
  private final Counter refused;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread;
  private int failures;
  private int refusals;
  private long retryAt = System.nanoTime();

  /** Starts at once. A group that is new begins with the alerts that are committed from now on. */
  Notifier(
      String name,
      Receiver receiver,
      Consumer<byte[], byte[]> consumer,
      String topic,
      Duration firstWait,
      MeterRegistry meters) {
    this.name = name;
    this.receiver = receiver;
    this.consumer = consumer;
    this.firstWait = firstWait;
    delivered = counter("delivered", meters);
    failed = counter("failed", meters);
    refused = counter("refused", meters);
    consumer.subscribe(
        List.of(topic),
        new Start(consumer, consumer.endOffsets(Clients.partitions(consumer, topic))));
    thread = DaemonThreads.named("notify-" + name).newThread(this::run);
    thread.start();
  }

  private Counter counter(String outcome, MeterRegistry meters) {
    return Counter.builder("cyclestream.notifications")
        .description("Attempts to notify a receiver")
        .tags("receiver", name, "outcome", outcome)
        .register(meters);
  }

  private void run() {
    try {
      while (closing.getCount() > 0) {
        try {
          step();
        } catch (RuntimeException e) {
          LOG.warn("Alerts for {} cannot be read: {}", name, Text.printable(e.toString()));
          if (closing.await(5, TimeUnit.SECONDS)) {
            break;
          }
        }
      }
    } catch (InterruptedException e) {
      LOG.debug("Stopped {} in the middle of a delivery, which will be repeated", name);
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
  }

  private void step() throws InterruptedException {
    // Polling goes on during a back-off, or the group would give the partitions to someone else.
    if (waiting()) {
      consumer.pause(consumer.assignment());
    } else {
      consumer.resume(consumer.paused());
    }
    ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
    long deadline = System.nanoTime() + LONGEST_BATCH.toNanos();
    // Positions go back first and then advance, so that no failure can leave an alert skipped.
    records
        .partitions()
        .forEach(each -> consumer.seek(each, records.records(each).get(0).offset()));
    for (TopicPartition partition : records.partitions()) {
      for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
        if (waiting()
            || closing.getCount() == 0
            || System.nanoTime() - deadline > 0
            || !settle(JsonTrees.parse(record.value()))) {
          break;
        }
        consumer.seek(partition, record.offset() + 1);
      }
    }
    if (!records.isEmpty()) {
      consumer.commitSync();
    }
    try {
      if (!waiting()) {
        receiver.maintain();
      }
    } catch (IOException e) {
      backOff(e);
    }
  }

  /** Whether the alert is done with. */
  private boolean settle(JsonNode alert) throws InterruptedException {
    if (!alert.has("id") || alert.path("historical").asBoolean()) {
      return true;
    }
    try {
      receiver.deliver(alert);
      delivered.increment();
      if (failures > 0) {
        LOG.info("{} is taking alerts again.", name);
      }
    } catch (IOException e) {
      if (!(e instanceof PostEndpoint.Refusal) || ++refusals < MOST_REFUSALS) {
        backOff(e);
        return false;
      }
      refused.increment();
      LOG.warn(
          "{} will not take the alert {}: {}. It is skipped.",
          name,
          Text.quote(alert.path("id").asText()),
          e.getMessage());
    }
    failures = 0;
    refusals = 0;
    return true;
  }

  private void backOff(IOException cause) {
    failed.increment();
    if (failures == 0) {
      LOG.warn(
          "{} is not taking alerts: {}. They are kept and tried again.", name, cause.getMessage());
    }
    retryAt =
        System.nanoTime()
            + Math.min(firstWait.toNanos() << Math.min(failures++, 16), LONGEST_WAIT.toNanos());
  }

  private boolean waiting() {
    return System.nanoTime() - retryAt < 0;
  }

  @Override
  public void close() {
    closing.countDown();
    DaemonThreads.finish(thread);
  }

  /** Gives a partition that has no committed offset the one at which it ended at start-up. */
  private record Start(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends)
      implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(Set.copyOf(partitions));
      for (TopicPartition partition : partitions) {
        if (committed.get(partition) == null) {
          long end = ends.getOrDefault(partition, 0L);
          consumer.seek(partition, end);
          consumer.commitSync(Map.of(partition, new OffsetAndMetadata(end)));
        }
      }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
  }
}
