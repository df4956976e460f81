package io.cyclestream.stream.task;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A partition's series that have changed since their last nowcast. Times are in milliseconds. */
final class OwedNowcasts {
  /** A round gives each series one nowcast, and begins once in this time at most. */
  private static final long ROUND_MILLIS = 1000;

  /** The partition's sequence number before the series' first change, and the time of that. */
  private record Debt(long sequence, long since) {}

  private final Meters meters;
  private final AtomicLong reportedAge = new AtomicLong();
  private final Map<String, Debt> oldestFirst = new LinkedHashMap<>();
  private final Queue<String> round = new ArrayDeque<>();
  private long roundBegan;

  OwedNowcasts(Meters meters) {
    this.meters = meters;
    meters.nowcastAges.add(reportedAge);
  }

  /** Notes a change. A series that is owed already keeps its place. */
  void add(String id, long sequence, long now) {
    if (!oldestFirst.containsKey(id)) {
      oldestFirst.put(id, new Debt(sequence, now));
    }
  }

  void remove(String id) {
    oldestFirst.remove(id);
  }

  int size() {
    return oldestFirst.size();
  }

  /** The sequence number up to which nowcasts are out, given the partition's newest. */
  long publishedThrough(long newest) {
    return oldestFirst.isEmpty() ? newest : oldest().sequence();
  }

  /** Begins a round if the last is over and it is time. */
  void beginRound(long now) {
    if (round.isEmpty() && Math.abs(now - roundBegan) >= ROUND_MILLIS) {
      round.addAll(oldestFirst.keySet());
      roundBegan = now;
    }
  }

  /** The round's next series, which stays owed until it is removed; null if the round is over. */
  @Nullable String next() {
    String id;
    do {
      id = round.poll();
    } while (id != null && !oldestFirst.containsKey(id));
    return id;
  }

  long age(String id, long now) {
    Debt debt = oldestFirst.get(id);
    return debt == null ? 0 : now - debt.since();
  }

  long oldestAge(long now) {
    return oldestFirst.isEmpty() ? 0 : Math.max(0, now - oldest().since());
  }

  /** Brings the metric up to date. */
  void report(long now) {
    reportedAge.set(oldestAge(now));
  }

  void close() {
    meters.nowcastAges.remove(reportedAge);
  }

  private Debt oldest() {
    return oldestFirst.values().iterator().next();
  }
}
