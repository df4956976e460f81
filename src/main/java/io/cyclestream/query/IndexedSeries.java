package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.store.ChangedSeries;
import io.cyclestream.stream.store.Head;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Keeps a {@link SeriesIndex} in step with the stores, by reading the heads that have changed. */
final class IndexedSeries {
  final SeriesIndex index = new SeriesIndex();

  /** The series whose entry lacks its newest cycle. */
  final Set<String> stale = ConcurrentHashMap.newKeySet();

  /** The series that have lost all their values. They are in no list, but their logs remain. */
  final Set<String> emptied = ConcurrentHashMap.newKeySet();

  private final SeriesLocator locator;
  private final Consumer<String> dropped;
  private List<Integer> partitions = List.of();

  /** Takes what to tell when all that was known of a series is void. */
  IndexedSeries(SeriesLocator locator, Consumer<String> dropped) {
    this.locator = locator;
    this.dropped = dropped;
  }

  /**
   * Catches up, and gives the partitions that the index covers.
   *
   * @throws SeriesLocator.NotReady during a rebalance
   */
  synchronized List<Integer> update() {
    List<Integer> own = locator.ownPartitions();
    ChangedSeries changes = locator.changes();
    for (int lost : partitions) {
      if (!own.contains(lost)) {
        dropAll(lost);
        changes.forget(lost);
      }
    }
    partitions = own;
    for (int partition : own) {
      try {
        changes
            .take(partition)
            .ifPresentOrElse(
                ids -> ids.forEach(id -> reread(id, partition)), () -> scan(partition));
      } catch (RuntimeException e) {
        changes.forget(partition);
        throw e;
      }
    }
    return own;
  }

  /** Takes a whole row, unless its series has changed since. Says whether it did. */
  synchronized boolean complete(String id, long sequence, JsonNode row) {
    IndexEntry known = index.get(id);
    if (known == null || known.sequence() > sequence) {
      return false;
    }
    index.put(IndexEntry.of(row, known.partition(), sequence));
    stale.remove(id);
    return true;
  }

  private void scan(int partition) {
    dropAll(partition);
    locator.forEachHead(partition, (id, head) -> put(id, head, partition));
  }

  private void reread(String id, int partition) {
    locator.headEvenIfEmpty(id).ifPresentOrElse(head -> put(id, head, partition), () -> drop(id));
  }

  private void put(String id, Head head, int partition) {
    if (head.state().isEmpty()) {
      drop(id);
      emptied.add(id);
      return;
    }
    emptied.remove(id);
    IndexEntry older = index.get(id);
    if (older == null || older.sequence() != head.sequence()) {
      IndexEntry entry =
          IndexEntry.of(OverviewRow.heading(locator, id, head), partition, head.sequence());
      index.put(older == null ? entry : entry.withCycleOf(older));
      stale.add(id);
    }
  }

  private void dropAll(int partition) {
    index.idsOf(partition).forEach(this::drop);
    emptied.removeIf(id -> locator.partitionOf(id) == partition);
  }

  private void drop(String id) {
    emptied.remove(id);
    index.remove(id);
    stale.remove(id);
    dropped.accept(id);
  }
}
