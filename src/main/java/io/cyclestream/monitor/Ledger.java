package io.cyclestream.monitor;

import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The values of a series on a settled timeline, and which estimates of them are owed. */
final class Ledger {
  /** Old periods are dropped this many at a time, so that an append seldom copies the rest. */
  private static final int TRIM_STEP = 64;

  private static final long NONE = Long.MIN_VALUE;

  /**
   * What entering a release did.
   *
   * @param changedFrom the earliest period whose value changed
   * @param affectedFrom the earliest period whose estimate may have changed
   */
  record Entry(List<Estimate> estimates, long changedFrom, long affectedFrom) {}

  private final String id;
  private final Probe probe;
  private Edition edition;

  private long staleThrough = NONE;
  private int estimatesHash;

  Ledger(String id, Setup setup, Probe probe) {
    this.id = id;
    this.probe = probe;
    this.edition = new Edition(setup, new Values(setup.transform(), 0, new double[0]), probe);
    this.estimatesHash = setup.estimatesHash();
  }

  Ledger(String id, Setup setup, Probe probe, SeriesState state, double[] values) {
    this.id = id;
    this.probe = probe;
    this.edition = new Edition(setup, new Values(setup.transform(), state.first(), values), probe);
    values().continueFrom(state.origin());
    this.staleThrough = state.staleThrough();
    this.estimatesHash = state.estimatesHash();
  }

  static Ledger of(Series series, Setup setup, Probe probe) {
    long[] periods = LongStream.rangeClosed(series.first(), series.last()).toArray();
    Typos typos = new Typos(series.timeline(), setup.rule().maxGap(series.frequency()));
    typos.checkWhole(new Placement(periods, series.values()));
    Ledger ledger = new Ledger(series.id(), setup, probe);
    Values values = new Values(setup.transform(), series.first(), series.values().clone());
    ledger.checkTransform(values);
    ledger.edition = new Edition(setup, values, probe);
    return ledger;
  }

  Edition edition() {
    return edition;
  }

  Values values() {
    return edition.values();
  }

  Timeline timeline() {
    return edition.setup().timeline();
  }

  SeriesState state(
      @Nullable Vintage vintage, @Nullable Transform chosen, int outputsHash, byte[] alerts) {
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
        alerts);
  }

  /**
   * Enters a release.
   *
   * @throws Rejection if it cannot be used, in which case nothing has changed
   */
  Entry enter(Release release, Transform transform) {
    Setup setup = edition.setup();
    if (transform != setup.transform()) {
      setup = Setup.of(setup.rule(), timeline(), transform);
    }
    Values known = values();
    Placement placed = Placement.of(release.observations(), timeline());
    Typos typos = new Typos(timeline(), setup.rule().maxGap(timeline().frequency()));
    if (known.isEmpty() || release.replace()) {
      typos.checkWhole(placed);
      if (!known.isEmpty()) {
        typos.checkOverlap(placed, known.origin(), known.last());
      }
      return revise(setup, Revision.merge(null, placed, transform, typos), true, release.vintage());
    }
    typos.checkAddition(placed, known.origin(), known.last());
    Placement changes = placed.changing(known, isTrimmed() ? known.first() : NONE);
    boolean sameRule = isPublishedUnder(setup);
    if (sameRule && changes.size() == 0) {
      return new Entry(List.of(), Outcome.NEVER, Outcome.NEVER);
    }
    if (sameRule && changes.periods()[0] > known.last()) {
      typos.checkSpan(known.first(), changes.periods()[changes.size() - 1]);
      return append(changes, release.vintage());
    }
    return revise(
        setup, Revision.merge(known, changes, transform, typos), false, release.vintage());
  }

  /** Drops the periods that no estimate of the history can need. */
  void trim() {
    long keepFrom = keepFrom(values());
    if (keepFrom > values().first()) {
      values().dropBefore(keepFrom);
    }
  }

  private Entry append(Placement added, @Nullable Vintage vintage) {
    for (int i = 0; i < added.size(); i++) {
      checkTransform(values().transform(), added.periods()[i], added.values()[i]);
    }
    long changedFrom = values().last() + 1;
    List<Estimate> estimates = new ArrayList<>(added.size());
    for (int i = 0; i < added.size(); i++) {
      values().append(added.periods()[i], added.values()[i]);
      estimates.add(
          edition.estimate(id, added.periods()[i], vintage, Estimate.Kind.NEW, Double.NaN));
    }
    return new Entry(estimates, changedFrom, changedFrom);
  }

  private Entry revise(Setup setup, Values next, boolean whole, @Nullable Vintage vintage) {
    checkTransform(next);
    Values known = values();
    boolean sameRule = isPublishedUnder(setup);
    long floor = NONE;
    long newFrom = NONE;
    if (isTrimmed()) {
      // What was dropped is not news when it is sent again. Nor can a late value that lacks part
      // of its window be given a true estimate.
      floor = Math.min(known.first(), keepFrom(next));
      newFrom = whole ? known.first() : known.first() + setup.rule().window() - 1;
      if (!whole) {
        next.continueFrom(known.origin());
      }
    }
    Edition revised = new Edition(setup, next, probe);
    Revision revision = new Revision(edition, revised, sameRule, floor);
    List<Estimate> estimates = revision.estimates(id, vintage, staleThrough, newFrom);

    long beforeHistory = next.last() - setup.rule().history();
    long affectedFrom =
        sameRule ? revision.changedFrom() : Math.min(next.first(), revision.changedFrom());
    boolean missed = !known.isEmpty() && affectedFrom <= beforeHistory;
    staleThrough = missed ? beforeHistory : Math.min(staleThrough, beforeHistory);

    estimatesHash = setup.estimatesHash();
    edition = revised;
    return new Entry(estimates, revision.changedFrom(), affectedFrom);
  }

  private boolean isPublishedUnder(Setup setup) {
    return setup.estimatesHash() == estimatesHash && setup.transform() == values().transform();
  }

  private boolean isTrimmed() {
    return values().origin() < values().first();
  }

  /** The oldest period to keep: one with a value, so that a gap after it can be bridged. */
  private long keepFrom(Values values) {
    long needed = values.last() - edition.setup().rule().kept() + 1;
    return values.anchor(Math.floorDiv(needed, TRIM_STEP) * TRIM_STEP);
  }

  private void checkTransform(Values values) {
    for (long period = values.first(); period <= values.last(); period++) {
      checkTransform(values.transform(), period, values.raw(period));
    }
  }

  private void checkTransform(Transform transform, long period, double value) {
    if (!transform.accepts(value)) {
      throw new Rejection(
          Rejection.Code.BAD_TRANSFORM,
          "%s is %s in %s, and the transform %s needs values above 0. Mend the value, or use the transform none."
              .formatted(Text.quote(id), value, timeline().format(period), transform));
    }
  }
}
