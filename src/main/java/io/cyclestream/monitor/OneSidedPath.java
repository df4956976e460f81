package io.cyclestream.monitor;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One filter's one-sided cycles along a series, each worked out when it is first asked for. */
final class OneSidedPath implements CyclePath {
  /** Marks a cycle that has not been worked out. One that has is finite or NaN. */
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final ResolvedRule resolved;
  private final int index;
  private final PreparedSeries values;
  private final CleanedSeries cleaned;
  private final FilterListener listener;
  private long base;
  private double[] cycles = {};
  private @Nullable Estimator estimator;
  private long estimatedThrough;

  OneSidedPath(
      ResolvedRule resolved,
      int index,
      PreparedSeries values,
      CleanedSeries cleaned,
      FilterListener listener) {
    this.resolved = resolved;
    this.index = index;
    this.values = values;
    this.cleaned = cleaned;
    this.listener = listener;
  }

  /** Keeps what another path of the same filter knows of the periods before {@code end}. */
  void inherit(OneSidedPath other, long end) {
    if (other.cycles.length > 0) {
      align(other.cycles, other.base, end);
    }
  }

  long weight() {
    return 8L * cycles.length + 600;
  }

  @Override
  public Filter filter() {
    return resolved.filters().get(index);
  }

  @Override
  public Timeline timeline() {
    return resolved.timeline();
  }

  @Override
  public int windowLength() {
    return resolved.rule().window();
  }

  @Override
  public long last() {
    return values.end();
  }

  @Override
  public long oldest(long period) {
    return Math.max(values.start(), period - resolved.rule().lookback() + 1);
  }

  @Override
  public boolean observed(long period) {
    return values.isUsable(period);
  }

  @Override
  public Window window(long period) {
    listener.check();
    return values.window(period, windowLength());
  }

  @Override
  public double cycle(long period) {
    if (!values.isUsable(period)) {
      return Double.NaN;
    }
    if (base != values.first() || period - base >= cycles.length) {
      align(cycles, base, Outcome.NEVER);
    }
    int at = (int) (period - base);
    if (cycles[at] == UNKNOWN) {
      cycles[at] = estimate(period);
    }
    return cycles[at];
  }

  @Override
  public double published(long period) {
    return values.raw(period);
  }

  @Override
  public long lastPublished() {
    return values.last();
  }

  @Override
  public @Nullable String suspect(long period) {
    return values.suspect(period);
  }

  @Override
  public CyclePath cleaned(long period) {
    CyclePath path = cleaned.path(index, period);
    return path == null ? this : path;
  }

  /** The cycle, not kept where neither an alert nor a nowcast will ask for it again. */
  double cycleToPublish(long period) {
    boolean keep =
        cycles.length > 0 || resolved.rule().nowcast() || !resolved.rule().alerts().isEmpty();
    return keep || !values.isUsable(period) ? cycle(period) : estimate(period);
  }

  private double estimate(long period) {
    Window window = values.window(period, windowLength());
    String label = resolved.labels().get(index);
    long mark = listener.begin();
    try {
      if (estimator == null || period < estimatedThrough) {
        estimator = filter().estimator();
      }
      estimatedThrough = period;
      double cycle = estimator.cycle(window);
      return Double.isFinite(window.last() - cycle) ? cycle : Double.NaN;
    } catch (RuntimeException e) {
      // Whatever a filter throws, a user's own too, costs this one estimate and no other.
      estimator = null;
      listener.failed(label, e);
      return Double.NaN;
    } finally {
      listener.estimated(label, mark);
    }
  }

  /** Lays the known cycles out anew, to match the values' array. */
  private void align(double[] known, long knownBase, long end) {
    base = values.first();
    cycles = new double[values.capacity()];
    Arrays.fill(cycles, UNKNOWN);
    long from = Math.max(base, knownBase);
    long to = Math.min(end, Math.min(base + cycles.length, knownBase + known.length));
    if (from < to) {
      System.arraycopy(
          known, (int) (from - knownBase), cycles, (int) (from - base), (int) (to - from));
    }
  }
}
