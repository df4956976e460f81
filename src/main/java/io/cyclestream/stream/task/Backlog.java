package io.cyclestream.stream.task;

import io.cyclestream.stream.store.InputRecord;
import io.cyclestream.stream.store.UnappliedInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * The series of a partition that have work put aside. Their records wait in the store, in order, so
 * offsets can be committed meanwhile, other series go on, and a crash loses nothing.
 */
final class Backlog {
  /** A job that is running in the background, on an entry that nothing else can reach. */
  record Running(Job job, SeriesCache.Entry entry, Future<Job.Result> result) {}

  /** One series' queue. */
  final class Lane {
    final String series;
    boolean needsRefresh;
    @Nullable Running running;
    private long next;
    private long end;

    private Lane(String series) {
      this.series = series;
    }

    void add(InputRecord input) {
      store.putWaiting(end++, input);
      meters.waiting.incrementAndGet();
    }

    boolean isEmpty() {
      return next == end;
    }

    /** The record whose turn it is, or null if it is damaged. It stays until {@link #done}. */
    @Nullable InputRecord peek() {
      return store.waiting(series, next);
    }

    void done() {
      store.removeWaiting(series, next++);
      meters.waiting.decrementAndGet();
    }
  }

  private final UnappliedInput store;
  private final Meters meters;
  private final Map<String, Lane> lanes = new LinkedHashMap<>();

  Backlog(UnappliedInput store, Meters meters) {
    this.store = store;
    this.meters = meters;
  }

  /** Finds the records that were waiting when the partition was last in use. */
  void open() {
    store.forEachWaiting(
        (id, number) -> {
          Lane lane = lane(id);
          lane.next = lane.next == lane.end ? number : lane.next;
          lane.end = number + 1;
        });
    lanes.values().forEach(lane -> meters.waiting.addAndGet(lane.end - lane.next));
  }

  boolean isEmpty() {
    return lanes.isEmpty();
  }

  boolean has(String id) {
    return !lanes.isEmpty() && lanes.containsKey(id);
  }

  /** Whether a series in the backlog is between two of its records, and can be looked at. */
  boolean isAtRest(String id) {
    Lane lane = lanes.get(id);
    return lane != null && lane.running == null && !lane.needsRefresh;
  }

  /** The series' queue, made if it has none. */
  Lane lane(String id) {
    return lanes.computeIfAbsent(
        id,
        series -> {
          meters.backlog.incrementAndGet();
          return new Lane(series);
        });
  }

  /** The queues, those that have waited longest for attention first. */
  List<Lane> lanes() {
    return new ArrayList<>(lanes.values());
  }

  /** Drops a queue that has nothing left, and sends any other to the back. */
  void visited(Lane lane) {
    lanes.remove(lane.series);
    if (lane.needsRefresh || lane.running != null || !lane.isEmpty()) {
      lanes.put(lane.series, lane);
    } else {
      meters.backlog.decrementAndGet();
    }
  }

  /** Abandons background work. Its records are still in the store for the next owner. */
  void close() {
    for (Lane lane : lanes.values()) {
      meters.waiting.addAndGet(lane.next - lane.end);
      if (lane.running != null) {
        lane.running.result().cancel(true);
      }
    }
    meters.backlog.addAndGet(-lanes.size());
    lanes.clear();
  }
}
