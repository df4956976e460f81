package io.cyclestream.monitor;

import io.cyclestream.monitor.Estimate.Kind;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.prepare.Slips;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The step from one state of a series to the next, and the estimates that it calls for. */
final class Revision {
  private final FilteredSeries before;
  private final FilteredSeries after;
  private final boolean sameRule;
  private long changedFrom = Outcome.NEVER;
  private long changedThrough = Long.MIN_VALUE;

  /**
   * Compares two states of a series.
   *
   * @param sameRule whether the published estimates followed the rule that now holds
   * @param floor differences before this period are old values coming back, not changes
   */
  Revision(FilteredSeries before, FilteredSeries after, boolean sameRule, long floor) {
    this.before = before;
    this.after = after;
    this.sameRule = sameRule;
    compare(before.values(), floor);
    compare(after.values(), floor);
  }

  /** The values with changes made to them, or the changes alone if there are no values to keep. */
  static PreparedSeries merge(
      @Nullable PreparedSeries kept,
      PlacedObservations changes,
      Preparation preparation,
      Timeline timeline,
      GapCheck gaps) {
    boolean keeps = kept != null && !kept.isEmpty();
    long first = kept != null && keeps ? kept.first() : Long.MAX_VALUE;
    long last = kept != null && keeps ? kept.last() : Long.MIN_VALUE;
    for (int i = 0; i < changes.size(); i++) {
      if (!changes.withdraws(i)) {
        first = Math.min(first, changes.periods()[i]);
        last = Math.max(last, changes.periods()[i]);
      }
    }
    if (last < first) {
      return new PreparedSeries(preparation, timeline, 0, new double[0]);
    }
    gaps.checkSpan(first, last);
    if (kept != null
        && keeps
        && changes.size() > 0
        && changes.periods()[0] > kept.first()
        && preparation.equals(kept.preparation())) {
      return kept.revised(changes.periods(), changes.values());
    }
    double[] raw = new double[(int) (last - first + 1)];
    for (int i = 0; i < raw.length; i++) {
      raw[i] = kept == null ? Double.NaN : kept.raw(first + i);
    }
    for (int i = 0; i < changes.size(); i++) {
      if (changes.periods()[i] >= first && changes.periods()[i] <= last) {
        raw[(int) (changes.periods()[i] - first)] = changes.values()[i];
      }
    }
    int from = 0;
    int to = raw.length;
    while (from < to && Double.isNaN(raw[from])) {
      from++;
    }
    while (from < to && Double.isNaN(raw[to - 1])) {
      to--;
    }
    return new PreparedSeries(
        preparation, timeline, first + from, Arrays.copyOfRange(raw, from, to));
  }

  /** The earliest period whose value changed, as published or as the filters see it. */
  long changedFrom() {
    return changedFrom;
  }

  /**
   * The estimates to publish, in period order.
   *
   * @param staleThrough periods up to this one are restated if they are in the history again
   * @param newFrom a period before this one is not announced as new
   */
  List<Estimate> estimates(
      String series, @Nullable Vintage vintage, long staleThrough, long newFrom) {
    PreparedSeries was = before.values();
    PreparedSeries now = after.values();
    long historyFrom = now.last() - after.resolved().rule().history() + 1;
    long reach = changedThrough + Math.max(after.resolved().rule().window() - 1, Slips.LOOKBACK);
    List<Estimate> estimates = new ArrayList<>();
    long from = sameRule && staleThrough < historyFrom ? now.preparedFrom() : Long.MIN_VALUE;
    long period = Math.min(next(was, from), next(now, from));
    while (period != Outcome.NEVER) {
      Kind kind = null;
      if (!now.has(period)) {
        kind = was.has(period) ? Kind.WITHDRAWN : null;
      } else if (!was.has(period) && period >= newFrom) {
        kind = Kind.NEW;
      } else if (period >= historyFrom) {
        boolean reached = period >= changedFrom && period <= reach;
        if (!sameRule || period <= staleThrough || (reached && !after.agrees(before, period))) {
          kind = Kind.RESTATED;
        }
      }
      if (kind != null) {
        double previous = was.raw(period) == now.raw(period) ? Double.NaN : was.raw(period);
        Cause cause =
            kind == Kind.NEW
                ? Cause.NEW
                : sameRule || !Double.isNaN(previous) ? Cause.REVISION : Cause.RULE;
        estimates.add(after.estimate(series, period, vintage, kind, cause, previous));
      }
      period = Math.min(next(was, period + 1), next(now, period + 1));
    }
    return estimates;
  }

  private static long next(PreparedSeries values, long from) {
    return values.isEmpty() || from > values.last()
        ? Outcome.NEVER
        : Math.max(from, values.first());
  }

  private void compare(PreparedSeries within, long floor) {
    PreparedSeries was = before.values();
    PreparedSeries now = after.values();
    // The oldest values of a trimmed series only prime its seasonal adjustment.
    long settled = floor + now.memory();
    long from = Math.max(Math.max(floor, now.preparedFrom()), within.first());
    for (long period = from; period <= within.last(); period++) {
      if (Double.compare(was.raw(period), now.raw(period)) != 0
          || (period >= settled && !now.preparedAlike(was, period))) {
        changedFrom = Math.min(changedFrom, period);
        changedThrough = Math.max(changedThrough, period);
      }
    }
  }
}
