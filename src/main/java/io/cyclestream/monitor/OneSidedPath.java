package io.cyclestream.monitor;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Window;
import io.cyclestream.signal.Sigma;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One filter's one-sided cycles along a series, each worked out when it is first asked for. */
final class OneSidedPath implements CyclePath, Sigma.Owner {
  /** Marks a cycle that has not been worked out. One that has is finite or NaN. */
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private static final int MOST_SAVED = 1200;

  /** A restored series has no room to spare, and is usually about to get a value. */
  private static final int SPARE = 4;

  private final ResolvedRule resolved;
  private final int index;
  private final PreparedSeries values;
  private final CleanedSeries cleaned;
  private final FilterListener listener;
  private final RunningEstimator estimator;
  private long base;
  private long resumedAt = Outcome.NEVER;
  private double[] cycles = {};
  private @Nullable Sigma sigma;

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
    this.estimator = new RunningEstimator(filter(), values, windowLength());
  }

  /**
   * Takes over what another path of the same filter knows of the periods before {@code end}. That
   * one keeps the later cycles, and would work out the others again.
   */
  void inherit(OneSidedPath other, long end) {
    if (!values.beginsLike(other.values)) {
      // The last bits of a sliding regression depend on how its periods are numbered.
      if (other.cycles.length > 0 && values.origin() == other.values.origin()) {
        align(other.cycles, other.base, other.values.first(), end);
      }
      return;
    }
    estimator.inherit(other.estimator, end);
    if (other.sigma != null) {
      sigma().inherit(other.sigma, end);
    }
    resumedAt = other.resumedAt;
    base = other.base;
    cycles = other.cycles;
    int used = (int) Math.min(cycles.length, Math.max(0, other.values.last() + 1 - base));
    int same = (int) (Math.max(base, Math.min(end, base + used)) - base);
    other.base = base + same;
    other.cycles = Arrays.copyOfRange(cycles, same, used);
    Arrays.fill(cycles, same, used, UNKNOWN);
  }

  /** Writes its part of a {@link Snapshot}. */
  void save(DataOutputStream out) throws IOException {
    estimator.save(out);
    int to = (int) Math.min(cycles.length, Math.max(0, last() + 1 - base));
    long oldest = Math.max(oldest(last()), last() - MOST_SAVED + 1);
    int from = (int) Math.min(to, Math.max(0, oldest - base));
    while (from < to && cycles[from] == UNKNOWN) {
      from++;
    }
    out.writeLong(base + from);
    Snapshot.writeDoubles(out, cycles, from, to);
  }

  /** Takes what was saved of the periods before {@code end}. */
  void resume(ByteBuffer in, long end) {
    estimator.resume(in, end);
    long from = in.getLong();
    double[] known = Snapshot.readDoubles(in);
    if (known.length > 0) {
      align(known, from, from, end);
      resumedAt = estimator.hasCheckpoint() ? Math.max(end, oldest(last())) : Outcome.NEVER;
    }
  }

  /** How many periods the filter has read or estimated since it was last saved or resumed. */
  long work() {
    return estimator.work();
  }

  long weight() {
    return 8L * cycles.length + 600 + estimator.weight();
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
    if (period >= base && period - base < cycles.length && period >= values.first()) {
      double known = cycles[(int) (period - base)];
      if (known != UNKNOWN) {
        return known;
      }
    }
    return values.isUsable(period) ? workOut(period) : Double.NaN;
  }

  @Override
  public Estimator fork() {
    return estimator.fork();
  }

  @Override
  public Sigma sigma() {
    if (sigma == null) {
      sigma = new Sigma(this);
    }
    return sigma;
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

  private double workOut(long period) {
    if (period < base || period - base >= cycles.length) {
      align(cycles, base, base, Outcome.NEVER);
    }
    // A snapshot lacks the newest cycles. The estimator passes them now, and could not go back.
    for (long missed = resumedAt; missed < period; missed++) {
      resumedAt = Outcome.NEVER;
      cycle(missed);
    }
    double cycle = estimate(period);
    cycles[(int) (period - base)] = cycle;
    return cycle;
  }

  private double estimate(long period) {
    String label = resolved.labels().get(index);
    long mark = listener.begin();
    try {
      double cycle = estimator.cycle(period);
      return Double.isFinite(values.filled(period) - cycle) ? cycle : Double.NaN;
    } catch (RuntimeException e) {
      // Whatever a filter throws, a user's own too, costs this one estimate and no other.
      listener.failed(label, e);
      return Double.NaN;
    } finally {
      listener.estimated(label, mark);
    }
  }

  /**
   * Lays the known cycles from {@code start} to before {@code end} out anew, to match the values'
   * array.
   */
  private void align(double[] known, long knownBase, long start, long end) {
    base = values.first();
    cycles = new double[values.capacity() + SPARE];
    Arrays.fill(cycles, UNKNOWN);
    long from = Math.max(base, Math.max(start, knownBase));
    long to = Math.min(end, Math.min(base + cycles.length, knownBase + known.length));
    if (from < to) {
      System.arraycopy(
          known, (int) (from - knownBase), cycles, (int) (from - base), (int) (to - from));
    }
  }
}
