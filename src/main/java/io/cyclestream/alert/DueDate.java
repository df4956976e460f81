package io.cyclestream.alert;

import io.cyclestream.series.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * When a series' next value is overdue: its period has ended, and so has a publisher's usual lag.
 */
public final class DueDate {
  private DueDate() {}

  /** The same under a series' rules: the earliest of its {@code overdue} alerts, if it has any. */
  public static Optional<Instant> after(Timeline timeline, long last, List<AlertRule> rules) {
    return rules.stream()
        .flatMap(
            rule ->
                rule instanceof OverdueRule overdue
                    ? overdue.due(timeline, last).stream()
                    : Stream.empty())
        .min(Comparator.naturalOrder())
        .or(() -> after(timeline, last));
  }

  /** The moment by which the period after {@code last} should have a value; none without dates. */
  static Optional<Instant> after(Timeline timeline, long last) {
    if (!timeline.hasDates()) {
      return Optional.empty();
    }
    Instant ends = timeline.start(last + 2);
    return Optional.of(
        ends.plus(
            switch (timeline.frequency().kind()) {
              case ANNUAL -> Duration.ofDays(365);
              case SEMIANNUAL -> Duration.ofDays(180);
              case QUARTERLY -> Duration.ofDays(120);
              case MONTHLY -> Duration.ofDays(60);
              case WEEKLY -> Duration.ofDays(14);
              case BUSINESS_DAILY, DAILY -> Duration.ofDays(5);
              case DURATION, INDEX -> Duration.between(timeline.start(last + 1), ends);
            }));
  }
}
