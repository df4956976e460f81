package io.cyclestream.stream.task;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.AlertBook;
import io.cyclestream.alert.OverdueRule;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.monitor.SeriesState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;

/** When each of a partition's series with an {@code overdue} rule should have its next value. */
final class OverdueSchedule {
  /** A series whose history is being loaded is late after each release, but not for this long. */
  private static final long QUIET_MILLIS = 5000;

  private final AtomicLong gauge;
  private final Map<String, Entry> entries = new HashMap<>();
  private final NavigableSet<Entry> soonestFirst =
      new TreeSet<>(Comparator.comparingLong(Entry::millis).thenComparing(Entry::id));
  private final Set<String> firing = new HashSet<>();

  private record Entry(String id, long millis) {}

  OverdueSchedule(AtomicLong gauge) {
    this.gauge = gauge;
  }

  /** Takes a series as it was found or saved at a time. */
  void update(String id, SeriesState state, SeriesRule rule, long now) {
    remove(id);
    if (OverdueRule.isAmong(rule.alerts())) {
      AlertBook book = AlertBook.open(id, rule.alerts(), state.alerts());
      book.nextDue().ifPresent(due -> add(id, Math.max(due.toEpochMilli(), now + QUIET_MILLIS)));
      if (book.standing().stream().anyMatch(alert -> alert.kind() == Alert.Kind.LATE)
          && firing.add(id)) {
        gauge.incrementAndGet();
      }
    }
  }

  void remove(String id) {
    if (entries.isEmpty() && firing.isEmpty()) {
      return;
    }
    Entry entry = entries.remove(id);
    if (entry != null) {
      soonestFirst.remove(entry);
    }
    if (firing.remove(id)) {
      gauge.decrementAndGet();
    }
  }

  /** When the next series is due, in milliseconds since 1970; the largest long if none is. */
  long next() {
    return soonestFirst.isEmpty() ? Long.MAX_VALUE : soonestFirst.first().millis();
  }

  /** Takes out the series that is due next. */
  String take() {
    String id = soonestFirst.pollFirst().id();
    entries.remove(id);
    return id;
  }

  /** Puts back a series that was busy. */
  void postpone(String id, long now) {
    add(id, now + QUIET_MILLIS);
  }

  void close() {
    gauge.addAndGet(-firing.size());
    firing.clear();
  }

  private void add(String id, long millis) {
    Entry entry = new Entry(id, millis);
    entries.put(id, entry);
    soonestFirst.add(entry);
  }
}
