package io.cyclestream.monitor;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.prepare.Seasonality;
import io.cyclestream.prepare.Slip;
import io.cyclestream.prepare.Slips;
import io.cyclestream.series.Series;
import io.cyclestream.signal.Sigma;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A series without what is plainly no cycle: a change of units is undone, and a clear season is
 * removed though the rule does not ask for it. Most series have neither, and get no copy.
 */
final class CleanedSeries {
  private static final byte[] NO_SNAPSHOT = {};

  private static final int SURE_POWER = 3;

  /** How many steps before a jump show what is ordinary, and a step, in logs, that always is. */
  private static final int STEPS = 12;

  private static final double LEAST_STEP = 0.02;

  /** No step of a steady series, in logs, is as large as this. */
  private static final double STEADY = 0.5;

  private final ResolvedRule resolved;
  private final PreparedSeries values;
  private final FilterListener listener;
  private final List<Slip> jumps = new ArrayList<>(0);
  private long scannedThrough = Long.MIN_VALUE;
  private long testedAt = Long.MIN_VALUE;
  private boolean seasonal;
  private @Nullable FilteredSeries rescaled;
  private @Nullable FilteredSeries adjusted;

  /** A snapshot of {@code adjusted}, until that is made. */
  private byte[] savedAdjusted = NO_SNAPSHOT;

  CleanedSeries(ResolvedRule resolved, PreparedSeries values, FilterListener listener) {
    this.resolved = resolved;
    this.values = values;
    this.listener = listener;
  }

  /** A filter's cleaned path, for judging a period; null if there is nothing to clean. */
  @Nullable CyclePath path(int filter, long period) {
    scan();
    if (isSeasonal(period)) {
      adjusted = copy(adjusted, true, savedAdjusted);
      savedAdjusted = NO_SNAPSHOT;
      return adjusted.path(filter);
    }
    if (jumps.isEmpty()) {
      return null;
    }
    rescaled = copy(rescaled, values.preparation().adjusts(), NO_SNAPSHOT);
    return rescaled.path(filter);
  }

  /** Takes over from an older state whose values before {@code end} were the same. */
  void inherit(CleanedSeries older, long end) {
    savedAdjusted = older.savedAdjusted;
    // A jump is judged by the values before it, and those of an old one may have been dropped.
    if (!values.beginsLike(older.values)
        || (values.origin() < values.first() && !older.jumps.isEmpty())) {
      return;
    }
    for (Slip jump : older.jumps) {
      if (jump.period() < end) {
        jumps.add(jump);
      }
    }
    scannedThrough = Math.min(older.scannedThrough, end - 1);
    if (older.testedAt < end) {
      testedAt = older.testedAt;
      seasonal = older.seasonal;
    }
    adjusted = older.seasonal ? revised(older.adjusted, end) : null;
    rescaled = older.seasonal ? null : revised(older.rescaled, end);
  }

  /** A snapshot of the adjusted copy, or nothing. */
  byte[] save() {
    return adjusted == null ? savedAdjusted : Snapshot.write(adjusted, null);
  }

  void resume(byte[] saved) {
    savedAdjusted = saved;
  }

  long work() {
    return adjusted == null ? 0 : adjusted.work();
  }

  long weight() {
    return 80
        + savedAdjusted.length
        + (rescaled == null ? 0 : rescaled.weight())
        + (adjusted == null ? 0 : adjusted.weight());
  }

  private void scan() {
    long from = Math.max(scannedThrough + 1, values.first());
    for (long period = from; period <= values.last(); period++) {
      Slip jump = Slips.jump(at -> values.isExcluded(at) ? Double.NaN : values.raw(at), period);
      if (jump != null && isBeyondDoubt(jump)) {
        jumps.add(jump);
      }
    }
    scannedThrough = values.last();
  }

  /**
   * A rate near zero or a real shock can move tenfold, and undoing that would distort all that
   * follows. So the series must be steady, and a small power of ten must leave an ordinary step.
   */
  private boolean isBeyondDoubt(Slip jump) {
    Slip undone = jumps.isEmpty() ? null : jumps.get(jumps.size() - 1);
    if (undone != null
        && undone.period() > jump.period() - Slips.LOOKBACK
        && undone.power() == -jump.power()
        && undone.flipped() == jump.flipped()) {
      return true;
    }
    boolean sure = Math.abs(jump.power()) >= SURE_POWER;
    double largest = 0;
    for (long period = jump.since(); period > jump.since() - (sure ? 1 : STEPS); period--) {
      double step = Math.abs(Math.log(Math.abs(inOldestUnits(period) / inOldestUnits(period - 1))));
      largest = step > largest ? step : largest;
    }
    double left = Math.abs(Math.log(jump.value() / jump.factor() / jump.before()));
    return largest < STEADY && (sure || left < 1.5 * largest + LEAST_STEP);
  }

  private boolean isSeasonal(long period) {
    long epoch = Sigma.epoch(period, values.timeline().frequency().periodsPerYear());
    if (epoch != testedAt) {
      testedAt = epoch;
      seasonal =
          !values.preparation().adjusts()
              && epoch >= values.start()
              && Seasonality.of(values.window(epoch, Series.LONGEST), values.timeline())
                  .isPresent();
    }
    return seasonal;
  }

  /** Brings a copy up to date, or makes one. */
  private FilteredSeries copy(@Nullable FilteredSeries kept, boolean adjust, byte[] snapshot) {
    if (kept == null || kept.values().last() < values.first()) {
      double[] raw = values.copyRaw();
      Arrays.setAll(raw, i -> inOldestUnits(values.first() + i));
      Snapshot.Values copy =
          new Snapshot.Values(
              resolved,
              values.preparation().withAdjustment(adjust),
              values.origin(),
              values.first(),
              raw);
      return Snapshot.restore(snapshot, copy, listener, null);
    }
    PreparedSeries copy = kept.values();
    for (long period = copy.last() + 1; period <= values.last(); period++) {
      if (values.has(period)) {
        copy.append(period, inOldestUnits(period));
      }
    }
    if (copy.first() < values.first()) {
      copy.dropBefore(values.first());
    }
    return kept;
  }

  /** An older state's copy, with the values that it has from a period on brought up to date. */
  private @Nullable FilteredSeries revised(@Nullable FilteredSeries kept, long from) {
    if (kept == null || kept.values().last() < from) {
      return kept;
    }
    if (from <= Math.max(values.first(), kept.values().first())) {
      return null;
    }
    scan();
    long[] periods = LongStream.rangeClosed(from, kept.values().last()).toArray();
    double[] raw = Arrays.stream(periods).mapToDouble(this::inOldestUnits).toArray();
    FilteredSeries copy =
        new FilteredSeries(resolved, kept.values().revised(periods, raw), listener);
    copy.inherit(kept, new Revision(kept, copy, true, Long.MIN_VALUE).changedFrom());
    return copy;
  }

  private double inOldestUnits(long period) {
    double value = values.raw(period);
    for (int i = 0; i < jumps.size() && jumps.get(i).period() <= period; i++) {
      value /= jumps.get(i).factor();
    }
    return Double.isFinite(value) && value != 0 ? value : values.raw(period);
  }
}
