package io.cyclestream.derive;

import io.cyclestream.series.Series;
import io.cyclestream.series.Vintage;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of a derivation that have a value, by id.
 *
 * @param backfill whether all that has changed was a load of the past
 * @param cut whether the one that starts last does so because its oldest periods were dropped
 */
public record Inputs(SortedMap<String, Input> byId, boolean backfill, boolean cut) {
  /** Takes the inputs, and the ids of those that have outgrown what is kept. */
  public static Inputs of(Collection<Input> inputs, boolean backfill, Set<String> cutIds) {
    SortedMap<String, Input> byId = new TreeMap<>();
    inputs.forEach(input -> byId.put(input.series().id(), input));
    boolean cut =
        !cutIds.isEmpty()
            && inputs.stream()
                .map(Input::series)
                .max(
                    Comparator.comparingLong(Inputs::start)
                        .thenComparing(s -> !cutIds.contains(s.id())))
                .filter(latest -> cutIds.contains(latest.id()))
                .isPresent();
    return new Inputs(Collections.unmodifiableSortedMap(byId), backfill, cut);
  }

  /** When all of them had been published; null if one of them does not say. */
  public @Nullable Vintage vintage() {
    Vintage newest = null;
    for (Input input : byId.values()) {
      Vintage vintage = input.series().vintage();
      if (vintage == null) {
        return null;
      }
      newest = newest == null || newest.isBefore(vintage) ? vintage : newest;
    }
    return newest;
  }

  private static long start(Series series) {
    return series.timeline().hasDates()
        ? series.timeline().start(series.first()).toEpochMilli()
        : series.first();
  }
}
