package io.cyclestream.stream.task;

import static io.cyclestream.alert.Alert.Status.CONFIRMED;
import static io.cyclestream.alert.Alert.Status.FIRING;
import static io.cyclestream.alert.Alert.Status.PROVISIONAL;
import static io.cyclestream.alert.Alert.Status.RESOLVED;
import static io.cyclestream.alert.Alert.Status.RETRACTED;

import io.cyclestream.alert.Alert;
import io.cyclestream.config.NotifySettings;
import io.cyclestream.series.Rejection;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/**
 * The topology's meters. They count work as it is done, so work redone after a fault counts twice.
 */
final class Meters {
  final Counter applied;
  final Counter unchanged;
  final Counter deleted;
  final Counter rerouted;
  final Counter staged;
  final Counter repeated;
  final Timer delay;
  final AtomicLong series = new AtomicLong();
  final AtomicLong backlog = new AtomicLong();
  final AtomicLong waiting = new AtomicLong();
  final AtomicLong overdue = new AtomicLong();

  /** For each open task, the milliseconds for which it has owed its oldest nowcast. */
  final Set<AtomicLong> nowcastAges = ConcurrentHashMap.newKeySet();

  private final MeterRegistry registry;
  private final Counter rejected;
  private final Map<List<String>, Counter> alerts = new ConcurrentHashMap<>();
  private final Map<String, Timer> filterTimes = new ConcurrentHashMap<>();

  Meters(MeterRegistry registry) {
    this.registry = registry;
    applied = records("applied");
    unchanged = records("unchanged");
    deleted = records("deleted");
    rerouted = records("rerouted");
    staged = records("staged");
    repeated = records("repeated");
    rejected = records("rejected");
    delay =
        Timer.builder("cyclestream.delay")
            .description("From a record's timestamp until it is processed")
            .serviceLevelObjectives(
                LongStream.of(10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 60_000, 600_000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(registry);
    Gauge.builder("cyclestream.series", series::get)
        .description("Series that this instance owns")
        .register(registry);
    Gauge.builder("cyclestream.overdue", overdue::get)
        .description("Series whose overdue alert is firing")
        .register(registry);
    Gauge.builder("cyclestream.backlog", backlog::get)
        .description("Series with slow work put aside")
        .register(registry);
    Gauge.builder("cyclestream.backlog.records", waiting::get)
        .description("Records that wait in the store for their series")
        .register(registry);
    Gauge.builder(
            "cyclestream.nowcast.age",
            () -> nowcastAges.stream().mapToLong(AtomicLong::get).max().orElse(0) / 1000.0)
        .description("The longest that a changed series has been waiting for its nowcast")
        .baseUnit("seconds")
        .register(registry);
    for (Rejection.Code code : Rejection.Code.values()) {
      rejects(code);
    }
    // Prometheus sees no increase in a counter whose first sample is not 0.
    for (String rule : NotifySettings.RULES) {
      (rule.equals("turn") ? List.of(PROVISIONAL, CONFIRMED, RETRACTED) : List.of(FIRING, RESOLVED))
          .forEach(status -> alerts(rule, status));
    }
  }

  void reject(Rejection.Code code) {
    rejected.increment();
    rejects(code).increment();
  }

  void alert(Alert alert) {
    alerts(alert.rule(), alert.status()).increment();
  }

  private Counter alerts(String rule, Alert.Status status) {
    return alerts.computeIfAbsent(
        List.of(rule, status.toString()),
        tags ->
            Counter.builder("cyclestream.alerts")
                .description("Alerts published")
                .tags("rule", tags.get(0), "status", tags.get(1))
                .register(registry));
  }

  Timer filterTime(String label) {
    return filterTimes.computeIfAbsent(
        label,
        unused -> {
          filterFailures(label);
          return Timer.builder("cyclestream.filter")
              .description("Time for one estimate, sampled")
              .tag("filter", label)
              .register(registry);
        });
  }

  Counter filterFailures(String label) {
    return Counter.builder("cyclestream.filter.failures")
        .description("Estimates left out because a filter failed")
        .tag("filter", label)
        .register(registry);
  }

  private Counter rejects(Rejection.Code code) {
    return Counter.builder("cyclestream.rejects")
        .description("Rejected records")
        .tag("code", code.toString())
        .register(registry);
  }

  private Counter records(String outcome) {
    return Counter.builder("cyclestream.records")
        .description("Records read")
        .tag("outcome", outcome)
        .register(registry);
  }
}
