package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cyclestream.config.Config;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.wire.AlertJson;
import io.cyclestream.wire.EstimateJson;
import io.cyclestream.wire.NowcastJson;
import io.cyclestream.wire.ReleaseJson;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * A seeded flow of appends, revisions, withdrawals and deletions, and what the engine gives offline
 * for it. Each series keeps to one partition, which for most is not its own, so rerouting is under
 * test too.
 */
final class Load implements AutoCloseable {
  private static final int SERIES = 24;

  /** The series from this one on are a basket's members, and count months from the year 1500. */
  private static final int MONTHLY = 21;

  private static final long FIRST_MONTH = 1500 * 12;
  private static final int MOST_RECORDS = 200_000;

  private final Config config;
  private final Topics topics;
  private final Random random;
  private final Producer<byte[], byte[]> producer;
  private final Follower follower;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final List<Monitor> monitors = new ArrayList<>();
  private final List<Future<RecordMetadata>> sent = new ArrayList<>();
  private final Map<String, List<String>> expected = new TreeMap<>();
  private final Map<String, List<String>> seen = new TreeMap<>();
  private final Map<String, String> nowcasts = new TreeMap<>();
  private final DerivedLoad derived = new DerivedLoad();
  private final Map<Integer, byte[]> deleted = new TreeMap<>();
  private Future<?> flow;
  private long seenCount;
  private volatile int resting = -1;

  Load(Config config, long seed) {
    this.config = config;
    topics = Topics.of(config);
    random = new Random(seed);
    try (Cluster cluster = new Cluster(config)) {
      cluster.createTopics();
    }
    producer = Clients.producer(config);
    follower =
        new Follower(
            config, topics.estimates(), topics.alerts(), topics.nowcasts(), topics.rejects());
    for (int i = 0; i < SERIES; i++) {
      monitors.add(new Monitor("s" + i, config.rules().ruleFor("s" + i)));
    }
    flow = clock.scheduleAtFixedRate(this::sendOne, 0, 5, TimeUnit.MILLISECONDS);
  }

  /** Waits until so many more output records have been committed. */
  void awaitOutput(int more, Child service) {
    long target = seenCount + more;
    until(service, () -> seenCount >= target);
  }

  /** Deletes a series, sends it nothing until {@link #resume}, and gives its key in the store. */
  String retire() throws Exception {
    return clock
        .submit(
            () -> {
              resting = random.nextInt(SERIES);
              delete(resting);
              return "H" + monitors.get(resting).id();
            })
        .get();
  }

  void resume() {
    resting = -1;
  }

  /** Stops the flow, and waits until Kafka has acknowledged all of it. */
  void stop() throws Exception {
    if (flow.isDone() && !flow.isCancelled()) {
      flow.get();
    }
    flow.cancel(false);
    clock.submit(() -> {}).get();
    for (Future<RecordMetadata> each : sent) {
      each.get();
    }
  }

  /** Holds that the topics end up with exactly what the engine gives offline. */
  void assertOutputsMatch(Child service) throws Exception {
    stop();
    // A last value for each series: once its nowcast is out, so is all that came before.
    Map<String, String> last = new TreeMap<>();
    for (int i = 0; i < SERIES; i++) {
      Monitor monitor = monitors.get(i);
      // One that was just deleted gets enough for the formulas or the basket that read it.
      do {
        send(i, List.of(observation(i, lastPeriod(i) + 1, 1000 + random.nextGaussian())));
      } while (lastPeriod(i) < (i < MONTHLY ? 10 : 80));
      last.put(monitor.id(), text(NowcastJson.write(monitor.nowcast().orElseThrow())));
    }
    long total = expected.values().stream().mapToLong(List::size).sum();
    until(service, () -> seenCount >= total && nowcasts.equals(last));
    var formulas = DerivedLoad.expected(monitors);
    until(service, () -> derived.seen().equals(formulas));
    follower.drain(this::see);
    assertThat(derived.seen()).isEqualTo(formulas);
    assertThat(expected.keySet()).anyMatch(key -> key.startsWith(topics.alerts()));
    assertThat(seen.keySet()).isEqualTo(expected.keySet());
    expected.forEach((key, records) -> assertThat(seen.get(key)).as(key).isEqualTo(records));
  }

  @Override
  public void close() {
    clock.shutdownNow();
    producer.close(Duration.ZERO);
    follower.close();
  }

  private void until(Child service, BooleanSupplier condition) {
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Child.PATIENCE)
        .until(
            () -> {
              service.assertAlive();
              follower.poll().forEach(this::see);
              return condition.getAsBoolean();
            });
  }

  private void see(ConsumerRecord<byte[], byte[]> record) {
    if (DerivedLoad.isDerived(text(record.key())) && !record.topic().equals(topics.rejects())) {
      if (record.topic().equals(topics.estimates())) {
        derived.see(record.value());
      }
    } else if (record.topic().equals(topics.nowcasts())) {
      nowcasts.put(text(record.key()), record.value() == null ? "" : text(record.value()));
    } else {
      add(seen, record.topic(), text(record.key()), record.value());
      seenCount++;
    }
  }

  private void sendOne() {
    if (sent.size() >= MOST_RECORDS) {
      return;
    }
    int series = random.nextInt(SERIES);
    if (series == resting) {
      return;
    } else if (random.nextInt(1500) == 0) {
      delete(series);
      return;
    }
    long last = lastPeriod(series);
    int kind = last < 10 ? 0 : random.nextInt(10);
    long period = kind < 7 ? last + 1 : last - random.nextInt(6);
    double value = 1000 + period + 20 * Math.sin(period / 3.0 + series) + 2 * random.nextGaussian();
    send(
        series,
        kind == 6
            ? List.of(observation(series, last, value), observation(series, period, value + 1))
            : List.of(observation(series, period, kind == 9 ? Double.NaN : value)));
  }

  private void send(int series, List<Observation> observations) {
    Monitor monitor = monitors.get(series);
    Release release =
        new Release(
            monitor.id(),
            series < MONTHLY ? Frequency.INDEX : Frequency.MONTHLY,
            null,
            false,
            observations);
    send(series, ReleaseJson.write(release), monitor.apply(release));
  }

  private void delete(int series) {
    Monitor gone = monitors.get(series);
    send(series, null, gone.isEmpty() ? Outcome.NOTHING : gone.clear());
    byte[] alerts =
        gone.state().map(SeriesState::alerts).orElse(deleted.getOrDefault(series, new byte[0]));
    deleted.put(series, alerts);
    monitors.set(series, new Monitor(gone.id(), gone.rule(), FilterListener.NONE, alerts));
  }

  private void send(int series, byte[] json, Outcome outcome) {
    Monitor monitor = monitors.get(series);
    outcome
        .estimates()
        .forEach(e -> add(expected, topics.estimates(), monitor.id(), EstimateJson.write(e)));
    outcome.alerts().forEach(a -> add(expected, topics.alerts(), monitor.id(), AlertJson.write(a)));
    byte[] key = monitor.id().getBytes(StandardCharsets.UTF_8);
    sent.add(
        producer.send(
            new ProducerRecord<>(
                topics.observations(), series % config.kafka().partitions(), key, json)));
  }

  private long lastPeriod(int series) {
    long first = series < MONTHLY ? 0 : FIRST_MONTH;
    return monitors.get(series).state().map(state -> state.last() - first).orElse(0L);
  }

  private static Observation observation(int series, long period, double value) {
    return new Observation(
        series < MONTHLY
            ? new Stamp(Stamp.Unit.NUMBER, period)
            : Timeline.of(Frequency.MONTHLY).stamp(FIRST_MONTH + period),
        value);
  }

  private static void add(
      Map<String, List<String>> records, String topic, String series, byte[] json) {
    records.computeIfAbsent(topic + " " + series, key -> new ArrayList<>()).add(text(json));
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
