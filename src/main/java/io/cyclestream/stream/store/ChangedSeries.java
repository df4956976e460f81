package io.cyclestream.stream.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which series the stream threads have written since one reader last asked, so that it need not
 * scan the stores. Nothing is kept of a partition that has not been asked about.
 */
public final class ChangedSeries {
  /** Past this, a scan is as quick, and an absent reader must not cost memory. */
  private static final int MOST_KEPT = 100_000;

  private final Map<Integer, Set<String>> changed = new ConcurrentHashMap<>();

  /** Notes that a series has been written or deleted. */
  public void add(int partition, String id) {
    Set<String> ids = changed.get(partition);
    if (ids != null && ids.add(id) && ids.size() > MOST_KEPT) {
      forget(partition);
    }
  }

  /** Notes that anything in a partition may have changed, as when it is restored. */
  public void forget(int partition) {
    changed.remove(partition);
  }

  /** The series that changed since the last call; empty if the partition must be scanned. */
  public Optional<List<String>> take(int partition) {
    Set<String> ids = changed.putIfAbsent(partition, ConcurrentHashMap.newKeySet());
    if (ids == null) {
      return Optional.empty();
    }
    List<String> taken = new ArrayList<>(ids);
    taken.forEach(ids::remove);
    return Optional.of(taken);
  }
}
