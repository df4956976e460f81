package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Text;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.DaemonThreads;
import io.cyclestream.wire.JsonTrees;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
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

  private static final Duration LONGEST_BATCH = Duration.ofSeconds(20);

  private final String name;
  private final Delivery delivery;
  private final Predicate<JsonNode> wanted;
  private final Consumer<byte[], byte[]> consumer;

  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread;

  /** Starts at once. A group that is new begins with the alerts that are committed from now on. */
  Notifier(
      String name,
      Delivery delivery,
      Predicate<JsonNode> wanted,
      Consumer<byte[], byte[]> consumer,
      String topic) {
    this.name = name;
    this.delivery = delivery;
    this.wanted = wanted;
    this.consumer = consumer;

    consumer.subscribe(
        List.of(topic),
        new Start(consumer, consumer.endOffsets(Clients.partitions(consumer, topic))));
    thread = DaemonThreads.named("notify-" + name).newThread(this::run);
    thread.start();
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
    if (delivery.isWaiting()) {
      consumer.pause(consumer.assignment());
    } else {
      consumer.resume(consumer.paused());
    }
    ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
    // Positions go back first and then advance, so that no failure can leave an alert skipped.
    records
        .partitions()
        .forEach(each -> consumer.seek(each, records.records(each).get(0).offset()));
    List<ConsumerRecord<byte[], byte[]>> due = new ArrayList<>();
    List<JsonNode> alerts = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      JsonNode alert = JsonTrees.parse(record.value());
      if (alert.has("id") && !alert.path("historical").asBoolean() && wanted.test(alert)) {
        due.add(record);
        alerts.add(alert);
      }
    }
    Map<TopicPartition, Long> next = new HashMap<>();
    records.forEach(record -> next.put(partitionOf(record), record.offset() + 1));
    int done = send(alerts);
    due.subList(done, due.size())
        .forEach(record -> next.merge(partitionOf(record), record.offset(), Math::min));
    next.forEach(consumer::seek);
    if (!records.isEmpty()) {
      consumer.commitSync();
    }
    delivery.maintain();
  }

  /** Sends alerts for as long as the receiver takes them, and says how many are done with. */
  private int send(List<JsonNode> alerts) throws InterruptedException {
    long deadline = System.nanoTime() + LONGEST_BATCH.toNanos();
    int done = 0;
    while (done < alerts.size()
        && !delivery.isWaiting()
        && closing.getCount() > 0
        && System.nanoTime() - deadline < 0) {
      done += delivery.send(alerts.subList(done, alerts.size()));
    }
    return done;
  }

  private static TopicPartition partitionOf(ConsumerRecord<byte[], byte[]> record) {
    return new TopicPartition(record.topic(), record.partition());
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
