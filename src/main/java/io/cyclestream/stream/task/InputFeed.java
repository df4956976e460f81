package io.cyclestream.stream.task;

import io.cyclestream.derive.Derivations;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.stream.store.DerivedStore;
import io.cyclestream.stream.store.InputChange;
import io.cyclestream.stream.store.InputCopy;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the copies of a partition's series in step, wherever the derived series that read them lie.
 * The store says who has a copy, and only this side starts or ends one. So instances may differ in
 * their configurations for a while, and no copy is left with a gap.
 */
final class InputFeed {
  private final Derivations derivations;
  private final DerivedStore store;
  private final Outputs outputs;
  private final Map<String, List<String>> readers = new HashMap<>();

  /** Series whose readers are not those that the configuration gives them. */
  private final Set<String> outdated = new LinkedHashSet<>();

  InputFeed(Derivations derivations, DerivedStore store, Outputs outputs) {
    this.derivations = derivations;
    this.store = store;
    this.outputs = outputs;
  }

  /** Compares what is stored with the configuration. */
  void open() {
    readers.putAll(store.readers());
    outdated.addAll(readers.keySet());
    if (!derivations.isEmpty()) {
      outdated.addAll(store.ids());
    }
    outdated.removeIf(
        id -> Set.copyOf(readersOf(id)).equals(Set.copyOf(derivations.readersOf(id))));
  }

  /** A series that needs {@link #sendWhole}; null if none does. */
  @Nullable String nextOutdated() {
    return outdated.isEmpty() ? null : outdated.iterator().next();
  }

  /** Starts and ends the copies of a stored series. What it has saved must have been written. */
  void sendWhole(String id) {
    follow(id, store.wholeCopy(id), readersOf(id));
  }

  /** Answers a derived series that cannot use its copy. What is saved must have been written. */
  void resend(String id, String reader) {
    List<InputChange> whole = readersOf(id).contains(reader) ? store.wholeCopy(id) : List.of();
    send(List.of(reader), whole.isEmpty() ? List.of(InputChange.gone(id)) : whole);
  }

  /** Passes on what a job did to a series. One that feeds nothing costs a look-up. */
  void saved(Job job, @Nullable SeriesState before, SeriesState now, Monitor monitor, long from) {
    String id = job.series();
    boolean began = before == null || before.isEmpty();
    if (!readers.containsKey(id) && (!began || derivations.readersOf(id).isEmpty())) {
      return;
    }
    boolean backfill = job.release() != null && job.release().backfill();
    if (now.isEmpty()) {
      ended(id);
    } else if (before == null || before.isEmpty()) {
      follow(id, InputChange.of(id, now, monitor.observed(), Long.MIN_VALUE, backfill), List.of());
    } else if (from != Outcome.NEVER
        || before.transform() != now.transform()
        || !Objects.equals(before.vintage(), now.vintage())) {
      long start = InputCopy.firstOf(now) < InputCopy.firstOf(before) ? Long.MIN_VALUE : from;
      send(readersOf(id), InputChange.of(id, now, monitor.observed(), start, backfill));
    }
  }

  /** Tells the readers of some series that a change of those may be on its way. */
  void tellHeldUp(Predicate<String> heldUp) {
    readers.keySet().stream()
        .filter(heldUp)
        .flatMap(id -> readersOf(id).stream())
        .distinct()
        .forEach(reader -> outputs.derivedTraffic(DerivedTraffic.HELD_UP, reader, new byte[0]));
  }

  /** Whether no series here has a reader. */
  boolean isEmpty() {
    return readers.isEmpty();
  }

  /** Ends the copies of a series that has no values left. */
  void ended(String id) {
    follow(id, List.of(), List.of());
  }

  /** Gives a whole copy to the configured readers that lack one, and ends those of all others. */
  private void follow(String id, List<InputChange> whole, List<String> upToDate) {
    List<String> wanted = whole.isEmpty() ? List.of() : derivations.readersOf(id);
    send(without(readersOf(id), wanted), List.of(InputChange.gone(id)));
    send(without(wanted, upToDate), whole);
    save(id, wanted);
    outdated.remove(id);
  }

  private void send(List<String> to, List<InputChange> pieces) {
    for (InputChange piece : pieces) {
      byte[] bytes = piece.toBytes();
      to.forEach(reader -> outputs.derivedTraffic(DerivedTraffic.CHANGE, reader, bytes));
    }
  }

  private static List<String> without(List<String> ids, List<String> others) {
    return ids.stream().filter(id -> !others.contains(id)).toList();
  }

  private void save(String id, List<String> now) {
    if (!now.equals(readersOf(id))) {
      store.saveReaders(id, now);
      readers.compute(id, (key, before) -> now.isEmpty() ? null : now);
    }
  }

  private List<String> readersOf(String id) {
    return readers.getOrDefault(id, List.of());
  }
}
