package io.cyclestream.derive;

import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All derivations of a configuration, and which of them reads which. It is immutable. */
public final class Derivations {
  public static final Derivations NONE = new Derivations(List.of());

  /** The most derived series in a row, each of which reads the one before. */
  private static final int DEEPEST = 100;

  /** A derivation that cannot stand beside the others. */
  public static final class Conflict extends BadInputException {
    private final String id;

    Conflict(String id, String message) {
      super(message);
      this.id = id;
    }

    public String id() {
      return id;
    }
  }

  private final Map<String, Derivation> inOrder = new LinkedHashMap<>();
  private final Map<String, Integer> depths = new HashMap<>();

  /** Every series is asked for its readers, so those that name their inputs are indexed. */
  private final Map<String, List<String>> readersByName = new HashMap<>();

  private final List<Derivation> withPatterns = new ArrayList<>();

  /** For each, the longest that a change of an ordinary series takes to reach it. */
  private final Map<String, Duration> delays = new HashMap<>();

  /**
   * Orders derivations.
   *
   * @throws Conflict if two have one id, or some form a circle
   */
  public Derivations(List<Derivation> all) {
    Map<String, Derivation> byId = new LinkedHashMap<>();
    for (Derivation each : all) {
      if (byId.put(each.id(), each) != null) {
        throw new Conflict(each.id(), Text.quote(each.id()) + " is derived twice. Keep one.");
      }
    }
    all.forEach(each -> place(each, all, new ArrayList<>()));
    for (Derivation each : all) {
      if (each.hasPatterns()) {
        withPatterns.add(each);
      } else {
        for (String input : each.missing(List.of())) {
          readersByName.computeIfAbsent(input, key -> new ArrayList<>()).add(each.id());
        }
      }
    }
  }

  public boolean isEmpty() {
    return inOrder.isEmpty();
  }

  /** Each comes after those that it reads. */
  public Collection<Derivation> all() {
    return Collections.unmodifiableCollection(inOrder.values());
  }

  /** The derivation that gives a series; null if the series is an ordinary one. */
  public @Nullable Derivation of(String id) {
    return inOrder.get(id);
  }

  /** The ids of the derived series that read a series. */
  public List<String> readersOf(String id) {
    if (isEmpty()) {
      return List.of();
    }
    List<String> readers = new ArrayList<>(readersByName.getOrDefault(id, List.of()));
    for (Derivation each : withPatterns) {
      if (each.reads(id)) {
        readers.add(each.id());
      }
    }
    return readers;
  }

  /** Those whose ids are wanted, and those that they read. */
  public Derivations neededFor(Predicate<String> wanted) {
    List<Derivation> needed = new ArrayList<>();
    List<Derivation> all = List.copyOf(all());
    for (int i = all.size() - 1; i >= 0; i--) {
      String id = all.get(i).id();
      if (wanted.test(id) || needed.stream().anyMatch(reader -> reader.reads(id))) {
        needed.add(0, all.get(i));
      }
    }
    return new Derivations(needed);
  }

  /**
   * How long a derived series waits after an input has changed: its own {@code settle}, and before
   * that the time for the same change to come through other derived series that it reads.
   */
  public Duration settle(String id, String input) {
    return delays.getOrDefault(id, Duration.ZERO).minus(delays.getOrDefault(input, Duration.ZERO));
  }

  /** Why a derivation does not run while its id holds values that were sent to it. */
  public static Rejection taken(String id) {
    return new Rejection(
        Rejection.Code.BAD_ID,
        Text.quote(id)
            + " holds values that were sent to it, so it is not derived. Delete that series, or give the derived one another id.");
  }

  /**
   * Refuses a record for a derived series.
   *
   * @throws Rejection if the id is that of one
   */
  public void checkNotDerived(String id) {
    if (inOrder.containsKey(id)) {
      throw new Rejection(
          Rejection.Code.BAD_ID,
          Text.quote(id)
              + " is a derived series, so it takes no records. Change its inputs, or use another id.");
    }
  }

  /**
   * A series' rule, given the configured one. A derivation may need more of an input than its
   * filters do, and the gaps of a derived series are no typos.
   */
  public SeriesRule rule(String id, SeriesRule configured) {
    Derivation own = of(id);
    if (own != null) {
      return own.rule(configured).toBuilder().maxGap(Series.LONGEST).keep(Input.LONGEST).build();
    }
    return readersOf(id).isEmpty()
        ? configured
        : configured.toBuilder().keep(Input.LONGEST).build();
  }

  private int place(Derivation derivation, List<Derivation> all, List<String> readers) {
    String id = derivation.id();
    if (depths.containsKey(id)) {
      return depths.get(id);
    }
    boolean circle = readers.contains(id);
    readers.add(id);
    if (circle) {
      throw new Conflict(
          id,
          readers.subList(readers.indexOf(id), readers.size()).stream()
              .map(Text::quote)
              .collect(
                  Collectors.joining(
                      " reads ", "derived series form a circle: ", ". Break it somewhere.")));
    }
    int depth = readers.size() > DEEPEST ? readers.size() : 1;
    Duration delay = Duration.ZERO;
    for (Derivation other : all) {
      if (depth <= DEEPEST && derivation.reads(other.id())) {
        depth = Math.max(depth, 1 + place(other, all, readers));
        delay = Collections.max(List.of(delay, settle(other.id(), "")));
      }
    }
    if (depth > DEEPEST) {
      throw new Conflict(id, "over " + DEEPEST + " derived series follow one from another.");
    }
    readers.remove(id);
    depths.put(id, depth);
    delays.put(id, delay.plus(derivation.settle()));
    inOrder.put(id, derivation);
    return depth;
  }
}
