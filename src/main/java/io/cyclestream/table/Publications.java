package io.cyclestream.table;

import io.cyclestream.series.Release;
import io.cyclestream.series.Vintages;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a file's series into releases. Each is made only when it is asked for. */
public final class Publications {
  private Publications() {}

  /**
   * Gives each series as one release, or as one for each vintage. Its withdrawals are part of the
   * last, so that they apply together with its values.
   */
  public static void whole(Table table, Consumer<Release> action) {
    Map<String, Release> withdrawals = new LinkedHashMap<>();
    table.withdrawals().forEach(release -> withdrawals.put(release.series(), release));
    for (Vintages series : table.series()) {
      int last = series.all().size() - 1;
      IntStream.range(0, last).forEach(i -> action.accept(series.release(i)));
      Release newest = series.release(last);
      Release nulls = withdrawals.remove(series.id());
      action.accept(nulls == null ? newest : joined(newest, nulls));
    }
    withdrawals.values().forEach(action);
  }

  private static Release joined(Release first, Release second) {
    return first.withObservations(
        Stream.concat(first.observations().stream(), second.observations().stream())
            .distinct()
            .toList());
  }
}
