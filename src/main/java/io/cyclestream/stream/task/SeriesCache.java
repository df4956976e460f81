package io.cyclestream.stream.task;

import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.stream.store.Head;
import io.cyclestream.stream.store.PendingWrite;
import io.cyclestream.stream.store.SeriesStore;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A task's recently used series, with their filter state. Any entry can be dropped at any time,
 * since what it has saved is written to the store first. One that is dropped for want of room
 * leaves a snapshot of its work there, so series that fit in memory write none.
 */
final class SeriesCache {
  /** Adding to the shared total is put off until a series has grown or shrunk this much. */
  private static final long WEIGHT_STEP = 256;

  /** A series in memory, with its place in the store. */
  static final class Entry {
    final Monitor monitor;
    final PendingWrite pending;

    /** Whether it is the remains of a damaged series, whose entries are still in the store. */
    boolean damaged;

    private long weight;
    private boolean cached;

    Entry(Monitor monitor, @Nullable Head head) {
      this.monitor = monitor;
      this.pending = new PendingWrite(monitor.id(), head);
    }
  }

  private final TopologyContext topologyContext;
  private final SeriesStore store;
  private final Outputs outputs;
  private final FilterListener listener;
  private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  SeriesCache(
      TopologyContext topologyContext,
      SeriesStore store,
      Outputs outputs,
      FilterListener listener) {
    this.topologyContext = topologyContext;
    this.store = store;
    this.outputs = outputs;
    this.listener = listener;
  }

  /** The series, from memory or else from the store. Pass it to {@link #keep} after use. */
  Entry get(String id) {
    Entry entry = entries.get(id);
    if (entry != null) {
      return entry;
    }
    Head head = store.head(id);
    SeriesRule rule = topologyContext.rules.ruleFor(id);
    return new Entry(
        head == null
            ? new Monitor(id, rule, listener, store.deletedAlerts(id))
            : store.monitor(id, head, rule, listener),
        head);
  }

  /** What is left of a damaged series, to be replaced. */
  Entry remains(String id) {
    Entry entry = new Entry(store.remains(id, topologyContext.rules.ruleFor(id), listener), null);
    entry.damaged = true;
    return entry;
  }

  /** Keeps an entry at its present size, and makes room for it. */
  void keep(Entry entry) {
    long weight = entry.monitor.weight() + (entry.monitor.rule().releaseLogKb() > 0 ? 1500 : 500);
    if (!entry.cached) {
      forget(entry.monitor.id());
      entries.put(entry.monitor.id(), entry);
      entry.cached = true;
    } else if (Math.abs(weight - entry.weight) < WEIGHT_STEP) {
      return;
    }
    long total = topologyContext.cachedBytes.addAndGet(weight - entry.weight);
    entry.weight = weight;
    for (Iterator<Entry> oldest = entries.values().iterator();
        total > topologyContext.config.cacheBytes() && oldest.hasNext(); ) {
      Entry dropped = oldest.next();
      store.write(dropped.pending);
      dropped
          .monitor
          .snapshot()
          .filter(outputs::admitSnapshot)
          .ifPresent(bytes -> store.saveSnapshot(dropped.monitor.id(), bytes));
      total = release(dropped);
      oldest.remove();
    }
  }

  void forget(String id) {
    Entry entry = entries.remove(id);
    if (entry != null) {
      store.write(entry.pending);
      release(entry);
    }
  }

  /** Gives the memory back as the task closes. What is unwritten shares the transaction's fate. */
  void clear() {
    entries.values().forEach(this::release);
    entries.clear();
  }

  private long release(Entry entry) {
    long total = topologyContext.cachedBytes.addAndGet(-entry.weight);
    entry.weight = 0;
    entry.cached = false;
    return total;
  }
}
