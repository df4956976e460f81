package io.cyclestream.bench;

import io.cyclestream.bench.Workload.Change;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.task.TopologyContext;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The parts that time the way from a record's sending to its committed estimate. */
final class Delays {
  private static final int DAYS = 21_900;
  private static final LocalDate FIRST_DAY = LocalDate.of(1960, 1, 1);

  private final Contenders contenders;
  private final Size size;
  private final Figures figures;
  private double oldestNowcast;

  Delays(Contenders contenders, Size size, Figures figures) {
    this.contenders = contenders;
    this.size = size;
    this.figures = figures;
  }

  /** The baseline and the service by turns, on series of full length. */
  void steady() {
    List<Contender> pair =
        List.of(contenders.start(Build.BASELINE, ""), contenders.start(Build.THIS, ""));
    List<Workload> loads = pair.stream().map(each -> contenders.workload(size.series())).toList();
    List<DoubleStream.Builder> delays = List.of(DoubleStream.builder(), DoubleStream.builder());
    for (int i = 0; i < 2; i++) {
      pair.get(i).run(loads.get(i), size.series() * size.periods(), Change.APPEND);
    }
    for (int turn = 0; turn < 2 * size.rounds(); turn++) {
      timeEach(pair.get(turn % 2), loads.get(turn % 2), delays.get(turn % 2));
    }
    double[] baseline = delays.get(0).build().toArray();
    double[] service = delays.get(1).build().toArray();
    figures.ratio(
        "p99_ratio",
        "99th percentile of delay, over the baseline's",
        Figures.quantile(service, 0.99) / Figures.quantile(baseline, 0.99));
    figures.delays("baseline", baseline);
    figures.delays("all_outputs", service);
    figures.number("oldest_nowcast_ms", 1000 * oldestNowcast);
  }

  /** How long a series waits behind deep revisions of a long daily one on its partition. */
  void fairness() {
    Contender service = contenders.start(Build.THIS, "");
    int partitions = service.config.kafka().partitions();
    String neighbour =
        Stream.iterate(0, i -> i + 1)
            .map(i -> "neighbour." + i)
            .filter(
                id ->
                    TopologyContext.partitionOf(id, partitions)
                        == TopologyContext.partitionOf("daily", partitions))
            .findFirst()
            .orElseThrow();
    List<Observation> history = IntStream.range(0, DAYS).mapToObj(day -> daily(day, 0)).toList();
    time(service, List.of(release("daily", history)), "daily", FIRST_DAY.plusDays(DAYS - 1));
    // The service must have forgotten that the load was slow, or it would be forewarned.
    waitUntil(System.nanoTime() + 4_000_000_000L);
    Stream<Release> revisions =
        IntStream.rangeClosed(1, size.scaled(200))
            .mapToObj(i -> release("daily", List.of(daily(DAYS - 5000, i))));
    Release last = new Workload("", 1).next(Change.APPEND);
    List<Release> all =
        Stream.concat(revisions, Stream.of(release(neighbour, last.observations()))).toList();
    figures.number("wait_behind_slow_series_ms", time(service, all, neighbour, month(0)));
    figures.number("records_put_aside", service.gauge("backlog.records"));
  }

  /** How long a large basket's index takes, after its members each publish a month. */
  void basket() {
    Contender service =
        contenders.start(
            Build.THIS, "baskets: [{id: basket, members: ['member.*'], settle: 100ms}]");
    Workload members = new Workload("member", size.scaled(300));
    int months = 480;
    time(service, round(members, Change.adding(months)), "basket", month(months - 1));
    DoubleStream.Builder delays = DoubleStream.builder();
    for (int round = -size.warm(); round < size.rounds(); round++) {
      double took = time(service, round(members, Change.PUBLISHED), "basket", month(months++));
      if (round >= 0) {
        delays.add(took);
      }
    }
    figures.number("basket_members", members.series());
    figures.number("basket_ms", Figures.quantile(delays.build().toArray(), 0.5));
  }

  /** Sends a value each millisecond, and adds each one's milliseconds to its estimate. */
  private void timeEach(Contender contender, Workload workload, DoubleStream.Builder delays) {
    Map<String, Queue<Long>> sentAt = new ConcurrentHashMap<>();
    try (Follower follower = follow(contender)) {
      CompletableFuture<Void> sending =
          CompletableFuture.runAsync(
              () -> sendSteadily(contender, workload, sentAt), work -> new Thread(work).start());
      for (int seen = 0; seen < size.delayed(); ) {
        contender.check();
        if (sending.isDone()) {
          sending.join();
        }
        for (ConsumerRecord<byte[], byte[]> record : follower.poll()) {
          delays.add((System.nanoTime() - times(sentAt, text(record.key())).remove()) / 1e6);
          seen++;
        }
        oldestNowcast = Math.max(oldestNowcast, contender.gauge("nowcast.age"));
      }
      sending.join();
    }
    contender.pause();
  }

  private void sendSteadily(Contender to, Workload workload, Map<String, Queue<Long>> sentAt) {
    Publisher.Batch batch = to.publisher.batch();
    long start = System.nanoTime();
    for (int i = 0; i < size.delayed(); i++) {
      // A record's clock starts when it is due, so a sender that falls behind hides no delay.
      long due = start + i * 1_000_000L;
      waitUntil(due);
      Release release = workload.next(Change.APPEND);
      times(sentAt, release.series()).add(due);
      batch.send(release);
    }
    batch.await();
  }

  /** The milliseconds from sending some releases until a series has an estimate for a period. */
  private static double time(
      Contender contender, List<Release> releases, String id, Object period) {
    String field = "\"period\":\"" + period + "\"";
    try (Follower follower = follow(contender)) {
      long began = System.nanoTime();
      Publisher.Batch batch = contender.publisher.batch();
      releases.forEach(batch::send);
      batch.await();
      while (true) {
        contender.check();
        for (ConsumerRecord<byte[], byte[]> record : follower.poll()) {
          if (text(record.key()).equals(id) && text(record.value()).contains(field)) {
            return (System.nanoTime() - began) / 1e6;
          }
        }
      }
    }
  }

  private static void waitUntil(long nanos) {
    while (System.nanoTime() < nanos) {
      LockSupport.parkNanos(nanos - System.nanoTime());
    }
  }

  private static Follower follow(Contender contender) {
    contender.resume();
    Follower follower = new Follower(contender.config, contender.topics.estimates());
    follower.skipToEnd();
    follower.poll();
    return follower;
  }

  private static List<Release> round(Workload workload, Change change) {
    return Stream.generate(() -> workload.next(change)).limit(workload.series()).toList();
  }

  private static YearMonth month(int index) {
    return Workload.FIRST_MONTH.plusMonths(index);
  }

  private static Observation daily(int day, int revision) {
    double value = 500 + day / 100.0 + 3 * Math.sin(day / 290.0) + Math.sin(day * (double) day);
    return new Observation(Stamp.of(FIRST_DAY.plusDays(day)), value + revision / 100.0);
  }

  private static Release release(String id, List<Observation> observations) {
    return new Release(id, null, null, false, observations);
  }

  private static Queue<Long> times(Map<String, Queue<Long>> sentAt, String series) {
    return sentAt.computeIfAbsent(series, id -> new ConcurrentLinkedQueue<>());
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
