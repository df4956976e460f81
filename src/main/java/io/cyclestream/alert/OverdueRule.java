package io.cyclestream.alert;

import io.cyclestream.series.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The next value has not come.
 *
 * @param after how long its period may have been over; null for a publisher's usual lag
 */
public record OverdueRule(@Nullable Duration after) implements AlertRule {
  static final String NAME = "overdue";

  /** Whether any of some rules is of this kind. */
  public static boolean isAmong(List<AlertRule> rules) {
    for (AlertRule rule : rules) {
      if (rule instanceof OverdueRule) {
        return true;
      }
    }
    return false;
  }

  /** When the period after {@code last} becomes overdue; never, without dates. */
  Optional<Instant> due(Timeline timeline, long last) {
    return after == null || !timeline.hasDates()
        ? DueDate.after(timeline, last)
        : Optional.of(timeline.start(last + 2).plus(after));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String filter() {
    return "observed";
  }

  @Override
  public boolean watchesFilter() {
    return false;
  }

  @Override
  public String settings() {
    if (after == null) {
      return "";
    }
    boolean days = after.equals(Duration.ofDays(after.toDays()));
    return "after="
        + (days ? after.toDays() + "d" : after.toString().substring(2).toLowerCase(Locale.ROOT));
  }

  @Override
  public String fingerprint() {
    return "OverdueRule[" + settings() + "]";
  }
}
