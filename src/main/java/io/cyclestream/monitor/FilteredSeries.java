package io.cyclestream.monitor;

import io.cyclestream.alert.Occasion;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.nowcast.DataRevisions;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Vintage;
import io.cyclestream.signal.Sigma;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A series' values with each filter's path along them. It lasts from one revision to the next. */
final class FilteredSeries {
  /** In sigmas. */
  private static final double LARGEST_REVISION = 2;

  private final ResolvedRule resolved;
  private final PreparedSeries values;
  private final OneSidedPath[] paths;
  private final CleanedSeries cleaned;
  private @Nullable Map<String, CyclePath> byLabel;

  FilteredSeries(ResolvedRule resolved, PreparedSeries values, FilterListener listener) {
    this.resolved = resolved;
    this.values = values;
    this.cleaned = new CleanedSeries(resolved, values, listener);
    this.paths = new OneSidedPath[resolved.filters().size()];
    Arrays.setAll(paths, i -> new OneSidedPath(resolved, i, values, cleaned, listener));
  }

  ResolvedRule resolved() {
    return resolved;
  }

  PreparedSeries values() {
    return values;
  }

  CleanedSeries cleaned() {
    return cleaned;
  }

  OneSidedPath path(int filter) {
    return paths[filter];
  }

  Map<String, CyclePath> paths() {
    if (byLabel == null) {
      Map<String, CyclePath> map = new LinkedHashMap<>();
      for (int i = 0; i < paths.length; i++) {
        map.put(resolved.labels().get(i), paths[i]);
      }
      byLabel = Collections.unmodifiableMap(map);
    }
    return byLabel;
  }

  /**
   * The most periods that a filter or the adjuster has worked on since a snapshot was made or read.
   */
  long work() {
    long work = Math.max(values.work(), cleaned.work());
    for (OneSidedPath path : paths) {
      work = Math.max(work, path.work());
    }
    return work;
  }

  long weight() {
    long weight = values.weight() + cleaned.weight();
    for (OneSidedPath path : paths) {
      weight += path.weight();
    }
    return weight;
  }

  /**
   * Takes over the work of an older state whose values before {@code changedFrom} were the same.
   */
  void inherit(FilteredSeries older, long changedFrom) {
    for (int i = 0; i < paths.length; i++) {
      paths[i].inherit(older.paths[i], changedFrom);
    }
    cleaned.inherit(older.cleaned, changedFrom);
  }

  /** What is known of the series' revisions after the release that led here from a state. */
  DataRevisions learn(DataRevisions known, FilteredSeries was, Occasion occasion) {
    if (occasion.first()
        || values.isEmpty()
        || was.resolved.estimatesHash() != resolved.estimatesHash()) {
      return DataRevisions.NONE;
    }
    DataRevisions learnt = known;
    if (was != this) {
      long period = was.values.end();
      double[] moves = new double[paths.length];
      for (int i = 0; i < paths.length; i++) {
        double move = paths[i].cycle(period) - was.paths[i].cycle(period);
        // A corrected slip or a new base says nothing of the usual revision.
        boolean usual =
            Math.abs(move) > Spread.noise(was.paths[i].window(period))
                && Math.abs(move) < LARGEST_REVISION * Sigma.of(paths[i]);
        moves[i] = usual ? move : 0;
      }
      learnt = known.moved(moves);
    }
    return occasion.cause() == Cause.NEW ? learnt.advanced() : learnt;
  }

  double[] cycles(long period) {
    double[] cycles = new double[paths.length];
    for (int i = 0; i < paths.length; i++) {
      cycles[i] = paths[i].cycleToPublish(period);
    }
    return cycles;
  }

  Estimate estimate(
      String series,
      long period,
      @Nullable Vintage vintage,
      Estimate.Kind kind,
      Cause cause,
      double previous) {
    double[] cycles = cycles(period);

    return new Estimate(
        series,
        resolved.timeline(),
        period,
        vintage,
        kind,
        cause,
        values.raw(period),
        previous,
        values.adjusted(period),
        values.value(period),
        values.has(period) && values.isExcluded(period),
        values.suspect(period),
        resolved.labels(),
        cycles);
  }

  /** Whether another state under the same rule gives the same estimate of a period. */
  boolean agrees(FilteredSeries other, long period) {
    boolean same =
        values.raw(period) == other.values.raw(period)
            && values.value(period) == other.values.value(period)
            && values.isUsable(period) == other.values.isUsable(period)
            && Double.compare(values.adjusted(period), other.values.adjusted(period)) == 0
            && Objects.equals(values.slip(period), other.values.slip(period));
    for (int i = 0; same && i < paths.length; i++) {
      same = Double.compare(paths[i].cycle(period) + 0.0, other.paths[i].cycle(period) + 0.0) == 0;
    }
    return same;
  }
}
