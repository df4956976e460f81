package io.cyclestream.bench;

import io.cyclestream.bench.Workload.Change;
import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;

/** One running topology with topics of its own, and the stopwatch that all are timed with. */
final class Contender implements AutoCloseable {
  /** One timed run. The sizes are bytes sent to Kafka for each record read. */
  record Run(double perSecond, double estimateBytes, double changelogBytes, double nowcasts) {}

  private static final String BYTES = "byte-total";
  private static final String RECORDS = "record-send-total";

  final Config config;
  final Topics topics;
  final Publisher publisher;

  private final MeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final KafkaStreams streams;
  private final Cluster cluster;
  private final AtomicLong left = new AtomicLong();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private long records;
  private volatile long began;
  private volatile long ended;

  /** Starts a build on a configuration. */
  Contender(Build build, String yaml) {
    config = Config.parse(yaml);
    topics = Topics.of(config);
    Build.Application application = build.create(yaml, meters);
    application.topology().addProcessor("stopwatch", Stopwatch::new, topics.observations());
    // Threads see the end of a pause only after the poll that they are in, and must start together.
    application.properties().put("poll.ms", "20");
    streams = new KafkaStreams(application.topology(), application.properties());
    streams.setUncaughtExceptionHandler(
        thrown -> {
          failure.complete(thrown);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    publisher = new Publisher(config);
    cluster = new Cluster(config);
    streams.start();
  }

  /** Gives each series of a workload its history, in one record. */
  Run load(Workload workload, int periods) {
    return run(workload, workload.series(), Change.adding(periods));
  }

  /** Fills the input while the topology is paused, then times it from first record to last. */
  Run run(Workload workload, int releases, Change change) {
    awaitRunning();
    streams.pause();
    records = releases;
    ended = 0;
    left.set(releases);
    double estimateBytes = sent(BYTES, topics.estimates());
    double changelogBytes = sent(BYTES, topics.changelog());
    double nowcastsBefore = sent(RECORDS, topics.nowcasts());
    Publisher.Batch batch = publisher.batch();
    for (int i = 0; i < releases; i++) {
      batch.send(workload.next(change));
    }
    Map<TopicPartition, Long> ends = batch.await();
    streams.resume();
    await(() -> ended != 0);
    if (gauge("backlog") > 0) {
      await(() -> gauge("backlog") == 0);
      ended = System.nanoTime();
    }
    double nowcasts = sent(RECORDS, topics.nowcasts()) - nowcastsBefore;
    await(() -> cluster.hasProcessed(ends));
    pause();
    return new Run(
        releases * 1e9 / Math.max(1, ended - began),
        (sent(BYTES, topics.estimates()) - estimateBytes) / releases,
        (sent(BYTES, topics.changelog()) - changelogBytes) / releases,
        nowcasts);
  }

  void awaitRunning() {
    await(() -> streams.state() == KafkaStreams.State.RUNNING);
  }

  void resume() {
    awaitRunning();
    streams.resume();
  }

  /** Lets the nowcasts that are owed go out, which would all be late after it, and then pauses. */
  void pause() {
    await(() -> gauge("nowcast.age") == 0);
    streams.pause();
    if (sent(RECORDS, topics.rejects()) > 0) {
      throw new IllegalStateException("The benchmark's records were rejected, so it is void.");
    }
  }

  /** One of the service's gauges; 0 if this build lacks it. */
  double gauge(String name) {
    Gauge gauge = meters.find("cyclestream." + name).gauge();
    return gauge == null ? 0 : gauge.value();
  }

  /** Throws if the topology has stopped. */
  void check() {
    if (failure.isDone()) {
      throw Clients.explain(config, failure.join());
    }
    if (streams.state().hasStartedOrFinishedShuttingDown()) {
      throw new CancellationException("Stopping");
    }
  }

  /** Stops, and deletes the stores on disk. */
  void discard() {
    close();
    streams.cleanUp();
  }

  @Override
  public void close() {
    streams.close(
        CloseOptions.timeout(Duration.ofSeconds(30))
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    publisher.close();
    cluster.close();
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

  /** Sees each record after the topology has dealt with it. */
  private final class Stopwatch implements Processor<Object, Object, Void, Void> {
    @Override
    public void process(Record<Object, Object> record) {
      long now = left.decrementAndGet();
      if (now == records - 1) {
        began = System.nanoTime();
      }
      if (now == 0) {
        ended = System.nanoTime();
      }
    }
  }
}
