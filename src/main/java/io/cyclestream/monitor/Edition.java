package io.cyclestream.monitor;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Vintage;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A series' values with each filter's path along them. It lasts from one revision to the next. */
final class Edition {
  private final Setup setup;
  private final Values values;
  private final LivePath[] paths;
  private @Nullable Map<String, CyclePath> byLabel;

  Edition(Setup setup, Values values, Probe probe) {
    this.setup = setup;
    this.values = values;
    this.paths = new LivePath[setup.filters().size()];
    Arrays.setAll(paths, i -> new LivePath(setup, i, values, probe));
  }

  Setup setup() {
    return setup;
  }

  Values values() {
    return values;
  }

  Map<String, CyclePath> paths() {
    if (byLabel == null) {
      Map<String, CyclePath> map = new LinkedHashMap<>();
      for (int i = 0; i < paths.length; i++) {
        map.put(setup.labels().get(i), paths[i]);
      }
      byLabel = Collections.unmodifiableMap(map);
    }
    return byLabel;
  }

  long weight() {
    long weight = values.weight();
    for (LivePath path : paths) {
      weight += path.weight();
    }
    return weight;
  }

  /** Keeps the cycles of an edition whose values before {@code changedFrom} were the same. */
  void inherit(Edition older, long changedFrom) {
    for (int i = 0; i < paths.length; i++) {
      paths[i].inherit(older.paths[i], changedFrom);
    }
  }

  Estimate estimate(
      String series, long period, @Nullable Vintage vintage, Estimate.Kind kind, double previous) {
    double[] cycles = new double[paths.length];
    for (int i = 0; i < paths.length; i++) {
      cycles[i] = paths[i].cycleToPublish(period);
    }
    double value = values.has(period) ? values.filled(period) : Double.NaN;
    return new Estimate(
        series,
        setup.timeline(),
        period,
        vintage,
        kind,
        values.raw(period),
        previous,
        value,
        setup.labels(),
        cycles);
  }

  /** Whether another edition with the same setup gives the same estimate of a period. */
  boolean agrees(Edition other, long period) {
    boolean same = values.raw(period) == other.values.raw(period);
    for (int i = 0; same && i < paths.length; i++) {
      same = Double.compare(paths[i].cycle(period) + 0.0, other.paths[i].cycle(period) + 0.0) == 0;
    }
    return same;
  }
}
