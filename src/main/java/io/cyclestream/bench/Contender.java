package io.cyclestream.bench;

import io.cyclestream.config.Config;
import io.cyclestream.series.Release;
import io.cyclestream.stream.CycleTopology;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;

/** One running topology with topics of its own, and the stopwatch that all are timed with. */
final class Contender implements AutoCloseable {
  /** One timed run. The sizes are bytes sent to Kafka for each record read. */
  record Run(double perSecond, double estimateBytes, double changelogBytes, double nowcasts) {}

  private static final String BYTES = "byte-total";
  private static final String RECORDS = "record-send-total";

  private final Config config;
  private final Topics topics;
  private final KafkaStreams streams;
  private final Publisher publisher;
  private final Cluster cluster;
  private final AtomicLong left = new AtomicLong();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private long records;
  private volatile long began;
  private volatile long ended;

  /** Starts the service's topology, or else the baseline with the same Kafka settings. */
  Contender(Config config, boolean baseline) {
    this.config = config;
    topics = Topics.of(config);
    CycleTopology service =
        CycleTopology.of(config)
            .withMeters(new PrometheusMeterRegistry(PrometheusConfig.DEFAULT))
            .createTopics();
    Topology topology = baseline ? Baseline.topology(topics) : service.build();
    topology.addProcessor("stopwatch", Stopwatch::new, topics.observations());
    Properties properties = service.properties();
    // Threads see the end of a pause only after the poll that they are in, and must start together.
    properties.put("poll.ms", "20");
    streams = new KafkaStreams(topology, properties);
    streams.setUncaughtExceptionHandler(
        thrown -> {
          failure.complete(thrown);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    publisher = new Publisher(config);
    cluster = new Cluster(config);
    streams.start();
  }

  /** Fills the input while the topology is paused, then times it from first record to last. */
  Run run(Workload workload, int releases, int valuesInEach) {
    await(() -> streams.state() == KafkaStreams.State.RUNNING);
    streams.pause();
    records = releases;
    ended = 0;
    left.set(releases);
    double estimateBytes = sent(BYTES, topics.estimates());
    double changelogBytes = sent(BYTES, topics.changelog());
    double nowcasts = sent(RECORDS, topics.nowcasts());
    Publisher.Batch batch = publisher.batch();
    for (int i = 0; i < releases; i++) {
      batch.send(workload.next(valuesInEach));
    }
    Map<TopicPartition, Long> ends = batch.await();
    streams.resume();
    await(() -> ended != 0 && cluster.hasProcessed(ends));
    // Nowcasts that are still owed then fall in this contender's next run, and in no other's.
    streams.pause();
    return new Run(
        releases * 1e9 / (ended - began),
        (sent(BYTES, topics.estimates()) - estimateBytes) / releases,
        (sent(BYTES, topics.changelog()) - changelogBytes) / releases,
        sent(RECORDS, topics.nowcasts()) - nowcasts);
  }

  /** Sends a value each millisecond, and gives each one's milliseconds to a committed estimate. */
  double[] delays(Workload workload, int count) {
    Map<String, Queue<Long>> sentAt = new HashMap<>();
    double[] delays = new double[count];
    try (Follower follower = new Follower(config, topics.estimates())) {
      streams.resume();
      follower.skipToEnd();
      follower.poll();
      CompletableFuture<Void> sending =
          CompletableFuture.runAsync(
              () -> sendSteadily(workload, count, sentAt), work -> new Thread(work).start());
      for (int seen = 0; seen < count; ) {
        check();
        if (sending.isDone()) {
          sending.join();
        }
        for (ConsumerRecord<byte[], byte[]> record : follower.poll()) {
          synchronized (sentAt) {
            long sent = times(sentAt, new String(record.key(), StandardCharsets.UTF_8)).remove();
            delays[seen++] = (System.nanoTime() - sent) / 1e6;
          }
        }
      }
      sending.join();
    }
    streams.pause();
    return delays;
  }

  @Override
  public void close() {
    streams.close(Duration.ofSeconds(15));
    publisher.close();
    cluster.close();
  }

  private void sendSteadily(Workload workload, int count, Map<String, Queue<Long>> sentAt) {
    Publisher.Batch batch = publisher.batch();
    long start = System.nanoTime();
    for (int i = 0; i < count; i++) {
      // A record's clock starts when it is due, so a sender that falls behind hides no delay.
      long due = start + i * 1_000_000L;
      while (System.nanoTime() < due) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      Release release = workload.next(1);
      synchronized (sentAt) {
        times(sentAt, release.series()).add(due);
      }
      batch.send(release);
    }
    batch.await();
  }

  private static Queue<Long> times(Map<String, Queue<Long>> sentAt, String series) {
    return sentAt.computeIfAbsent(series, id -> new ArrayDeque<>());
  }

  private double sent(String measure, String topic) {
    return streams.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals(measure))
        .filter(metric -> topic.equals(metric.metricName().tags().get("topic")))
        .mapToDouble(metric -> (Double) metric.metricValue())
        .sum();
  }

  private void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      check();
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }

  private void check() {
    if (failure.isDone()) {
      throw Clients.explain(config, failure.join());
    }
    if (streams.state().hasStartedOrFinishedShuttingDown()) {
      throw new CancellationException("Stopping");
    }
  }

  /** Sees each record after the topology has dealt with it. */
  private final class Stopwatch implements Processor<Object, Object, Void, Void> {
    @Override
    public void process(Record<Object, Object> record) {
      long now = left.decrementAndGet();
      if (now == records - 1) {
        began = System.nanoTime();
      } else if (now == 0) {
        ended = System.nanoTime();
      }
    }
  }
}
