package io.cyclestream.query;

import io.cyclestream.series.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * When a series' next value is overdue: its period has ended, and so has a publisher's usual lag.
 */
final class DueDate {
  private DueDate() {}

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
