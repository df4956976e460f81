package io.cyclestream.stream.task;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Probe;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.stream.store.Head;
import io.cyclestream.stream.store.SeriesStore;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A task's recently used series, with their filter state. Everything is written through to the
 * store, so any entry can be dropped at any time.
 */
final class SeriesCache {
  /** Adding to the shared total is put off until a series has grown or shrunk this much. */
  private static final long WEIGHT_STEP = 256;

  /** A series in memory, with its head as it is stored. */
  static final class Entry {
    final Monitor monitor;
    @Nullable Head head;
    private long weight;
    private boolean cached;

    Entry(Monitor monitor, @Nullable Head head) {
      this.monitor = monitor;
      this.head = head;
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
      total = release(oldest.next());
      oldest.remove();
    }
  }

  void forget(String id) {
    Entry entry = entries.remove(id);
    if (entry != null) {
      release(entry);
    }
  }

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
