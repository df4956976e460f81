package io.cyclestream.derive;

import io.cyclestream.series.Vintage;
import java.util.Collection;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of a derivation that have a value, by id.
 *
 * @param backfill whether all that has changed was a load of the past
 * @param cut whether one of them has outgrown what is kept, and so lacks its oldest periods
 */
public record Inputs(SortedMap<String, Input> byId, boolean backfill, boolean cut) {
  public static Inputs of(Collection<Input> inputs, boolean backfill, boolean cut) {
    SortedMap<String, Input> byId = new TreeMap<>();
    inputs.forEach(input -> byId.put(input.series().id(), input));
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
}
