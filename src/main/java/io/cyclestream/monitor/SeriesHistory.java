package io.cyclestream.monitor;

import io.cyclestream.prepare.Preparation;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The values of a series on a settled timeline, and which estimates of them are owed. */
final class SeriesHistory {
  /** Old periods are dropped this many at a time, so that an append seldom copies the rest. */
  private static final int TRIM_STEP = 64;

  private static final long NONE = Long.MIN_VALUE;

  /**
   * What a release changed.
   *
   * @param changedFrom the earliest period whose value changed
   * @param affectedFrom the earliest period whose estimate may have changed
   */
  record Change(List<Estimate> estimates, long changedFrom, long affectedFrom) {}

  private final String id;
  private final FilterListener listener;
  private FilteredSeries filtered;

  private long staleThrough = NONE;
  private int estimatesHash;

  SeriesHistory(String id, ResolvedRule resolved, FilterListener listener) {
    this.id = id;
    this.listener = listener;
    this.filtered =
        new FilteredSeries(
            resolved,
            new PreparedSeries(resolved.preparation(), resolved.timeline(), 0, new double[0]),
            listener);
    this.estimatesHash = resolved.estimatesHash();
  }

  SeriesHistory(String id, FilteredSeries stored, FilterListener listener, SeriesState state) {
    this.id = id;
    this.listener = listener;
    this.filtered = stored;
    this.staleThrough = state.staleThrough();
    this.estimatesHash = state.estimatesHash();
  }

  static SeriesHistory of(Series series, ResolvedRule resolved, FilterListener listener) {
    long[] periods = LongStream.rangeClosed(series.first(), series.last()).toArray();
    GapCheck gaps = new GapCheck(series.timeline(), resolved.rule().maxGap(series.frequency()));
    gaps.checkWhole(new PlacedObservations(periods, series.values()));
    SeriesHistory history = new SeriesHistory(series.id(), resolved, listener);
    PreparedSeries values = PreparedSeries.of(series, resolved.preparation());
    history.checkTransform(values, NONE);
    history.filtered = new FilteredSeries(resolved, values, listener);
    return history;
  }

  FilteredSeries filtered() {
    return filtered;
  }

  PreparedSeries values() {
    return filtered.values();
  }

  Timeline timeline() {
    return filtered.resolved().timeline();
  }

  SeriesState state(
      @Nullable Vintage vintage,
      @Nullable Transform chosen,
      int outputsHash,
      byte[] alerts,
      byte[] revisions,
      Labels labels) {
    return new SeriesState(
        timeline(),
        values().first(),
        values().last(),
        values().origin(),
        vintage,
        chosen,
        staleThrough,
        estimatesHash,
        outputsHash,
        alerts,
        revisions,
        labels);
  }

  /**
   * Applies a release.
   *
   * @throws Rejection if it cannot be used, in which case nothing has changed
   */
  Change apply(Release release, Transform transform) {
    ResolvedRule resolved = filtered.resolved();
    if (transform != resolved.preparation().transform()) {
      resolved = ResolvedRule.of(resolved.rule(), timeline(), transform);
    }
    PreparedSeries known = values();
    PlacedObservations placed = PlacedObservations.of(release.observations(), timeline());
    GapCheck gaps = new GapCheck(timeline(), resolved.rule().maxGap(timeline().frequency()));
    SlipCheck.check(release, placed, known);
    if (known.isEmpty() || release.replace()) {
      gaps.checkWhole(placed);
      if (known.isEmpty()) {
        gaps.checkFirst(placed);
      } else {
        gaps.checkOverlap(placed, known.origin(), known.last());
      }
      return revise(
          resolved,
          Revision.merge(null, placed, resolved.preparation(), timeline(), gaps),
          true,
          release.vintage());
    }
    gaps.checkAddition(placed, known.origin(), known.last());
    PlacedObservations changes = placed.changing(known, isTrimmed() ? known.first() : NONE);
    boolean sameRule = isPublishedUnder(resolved);
    if (sameRule && changes.size() == 0) {
      return new Change(List.of(), Outcome.NEVER, Outcome.NEVER);
    }
    if (sameRule && changes.periods()[0] > known.last()) {
      gaps.checkSpan(known.first(), changes.periods()[changes.size() - 1]);
      return append(changes, release.vintage());
    }
    return revise(
        resolved,
        Revision.merge(known, changes, resolved.preparation(), timeline(), gaps),
        false,
        release.vintage());
  }

  /** Drops the periods that no estimate of the history can need. */
  void trim() {
    long keepFrom = keepFrom(values());
    if (keepFrom > values().first()) {
      values().dropBefore(keepFrom);
    }
  }

  private Change append(PlacedObservations added, @Nullable Vintage vintage) {
    for (int i = 0; i < added.size(); i++) {
      checkTransform(values().preparation(), added.periods()[i], added.values()[i]);
    }
    long changedFrom = values().last() + 1;
    List<Estimate> estimates = new ArrayList<>(added.size());
    for (int i = 0; i < added.size(); i++) {
      values().append(added.periods()[i], added.values()[i]);
      estimates.add(
          filtered.estimate(
              id, added.periods()[i], vintage, Estimate.Kind.NEW, Cause.NEW, Double.NaN));
    }
    return new Change(estimates, changedFrom, changedFrom);
  }

  private Change revise(
      ResolvedRule resolved, PreparedSeries next, boolean whole, @Nullable Vintage vintage) {
    PreparedSeries known = values();
    boolean sameRule = isPublishedUnder(resolved);
    checkTransform(next, sameRule ? next.preparedFrom() : NONE);
    long floor = NONE;
    long newFrom = NONE;
    if (isTrimmed()) {
      // What was dropped is not news when it is sent again. Nor can a late value that lacks part
      // of its window be given a true estimate.
      floor = Math.min(known.first(), keepFrom(next));
      newFrom =
          whole ? known.first() : known.first() + next.memory() + resolved.rule().window() - 1;
      if (!whole) {
        next.continueFrom(known.origin());
      }
    }
    FilteredSeries revised = new FilteredSeries(resolved, next, listener);
    Revision revision = new Revision(filtered, revised, sameRule, floor);
    if (sameRule) {
      revised.inherit(filtered, revision.changedFrom());
    }
    List<Estimate> estimates = revision.estimates(id, vintage, staleThrough, newFrom);

    long beforeHistory = next.last() - resolved.rule().history();
    long affectedFrom =
        sameRule ? revision.changedFrom() : Math.min(next.first(), revision.changedFrom());
    boolean missed = !known.isEmpty() && affectedFrom <= beforeHistory;
    staleThrough = missed ? beforeHistory : Math.min(staleThrough, beforeHistory);

    estimatesHash = resolved.estimatesHash();
    filtered = revised;
    return new Change(estimates, revision.changedFrom(), affectedFrom);
  }

  private boolean isPublishedUnder(ResolvedRule resolved) {
    return resolved.estimatesHash() == estimatesHash
        && resolved.preparation().equals(values().preparation());
  }

  private boolean isTrimmed() {
    return values().origin() < values().first();
  }

  /**
   * The oldest period to keep: one with a value, so that a gap after it can be bridged, and before
   * that all that its seasonal adjustment rests on.
   */
  private long keepFrom(PreparedSeries values) {
    long needed = values.last() - filtered.resolved().rule().kept() + 1;
    long bridged = values.anchor(Math.floorDiv(needed, TRIM_STEP) * TRIM_STEP);
    return values.anchor(bridged - values.memory());
  }

  private void checkTransform(PreparedSeries values, long unchecked) {
    Preparation preparation = values.preparation();
    long from = Math.max(values.first(), unchecked);
    while (from <= values.last() && preparation.accepts(values.raw(from))) {
      from++;
    }
    if (from <= values.last()) {
      long[] unfit =
          LongStream.rangeClosed(from, values.last())
              .filter(period -> !preparation.accepts(values.raw(period)))
              .toArray();
      throw unfit(preparation, values.raw(from), unfit);
    }
  }

  private void checkTransform(Preparation preparation, long period, double value) {
    if (!preparation.accepts(value)) {
      throw unfit(preparation, value, period);
    }
  }

  /** The value is that of the first period. */
  private Rejection unfit(Preparation preparation, double value, long... periods) {
    List<String> named = Arrays.stream(periods).limit(10).mapToObj(timeline()::format).toList();
    return new Rejection(
        Rejection.Code.BAD_TRANSFORM,
        "%s is %s in %s, and the transform %s needs values above 0. Mend %s, or use the transform none."
            .formatted(
                Text.quote(id),
                value,
                named.get(0),
                preparation.transform(),
                periods.length == 1
                    ? "the value"
                    : "all %d such values in one release (%s%s)"
                        .formatted(
                            periods.length,
                            String.join(", ", named),
                            periods.length > named.size() ? ", ..." : "")));
  }
}
