package io.cyclestream.stream.task;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Probe;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.stream.store.Head;
import io.cyclestream.stream.store.SeriesStore;
import io.cyclestream.stream.store.Slot;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A task's recently used series, with their filter state. Any entry can be dropped at any time,
 * since what it has saved is written to the store first.
 */
final class SeriesCache {
  /** Adding to the shared total is put off until a series has grown or shrunk this much. */
  private static final long WEIGHT_STEP = 256;

  /** A series in memory, with its place in the store. */
  static final class Entry {
    final Monitor monitor;
    final Slot slot;
    private long weight;
    private boolean cached;

    Entry(Monitor monitor, @Nullable Head head) {
      this.monitor = monitor;
      this.slot = new Slot(monitor.id(), head);
    }
  }

  private final Shared shared;
  private final SeriesStore store;
  private final Probe probe;
  private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  SeriesCache(Shared shared, SeriesStore store, Probe probe) {
    this.shared = shared;
    this.store = store;
    this.probe = probe;
  }

  /** The series, from memory or else from the store. Pass it to {@link #keep} after use. */
  Entry get(String id) {
    Entry entry = entries.get(id);
    if (entry != null) {
      return entry;
    }
    Head head = store.head(id);
    SeriesRule rule = shared.config.ruleFor(id);
    return new Entry(
        head == null ? new Monitor(id, rule, probe) : store.monitor(id, head, rule, probe), head);
  }

  /** Keeps an entry at its present size, and makes room for it. */
  void keep(Entry entry) {
    long weight = entry.monitor.weight() + 500;
    if (!entry.cached) {
      forget(entry.monitor.id());
      entries.put(entry.monitor.id(), entry);
      entry.cached = true;
    } else if (Math.abs(weight - entry.weight) < WEIGHT_STEP) {
      return;
    }
    long total = shared.cachedBytes.addAndGet(weight - entry.weight);
    entry.weight = weight;
    for (Iterator<Entry> oldest = entries.values().iterator();
        total > shared.config.cacheBytes() && oldest.hasNext(); ) {
      Entry dropped = oldest.next();
      store.write(dropped.slot);
      total = release(dropped);
      oldest.remove();
    }
  }

  void forget(String id) {
    Entry entry = entries.remove(id);
    if (entry != null) {
      store.write(entry.slot);
      release(entry);
    }
  }

  /** Gives the memory back as the task closes. What is unwritten shares the transaction's fate. */
  void clear() {
    entries.values().forEach(this::release);
    entries.clear();
  }

  private long release(Entry entry) {
    long total = shared.cachedBytes.addAndGet(-entry.weight);
    entry.weight = 0;
    entry.cached = false;
    return total;
  }
}
