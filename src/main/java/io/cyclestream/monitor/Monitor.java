package io.cyclestream.monitor;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.AlertBook;
import io.cyclestream.alert.Occasion;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.monitor.ReleaseEffect.Choices;
import io.cyclestream.nowcast.DataRevisions;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.nowcast.Nowcaster;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One series' life. After any run of releases, the newest estimate that it has given for each of
 * the last {@code history} periods is the one that it would give for the series loaded whole. It is
 * used by one thread at a time.
 */
public final class Monitor {
  private final String id;
  private final SeriesRule rule;
  private final FilterListener listener;
  private final AlertBook alerts;
  private final Nowcaster nowcaster;
  private @Nullable SeriesHistory history;
  private @Nullable Vintage vintage;
  private @Nullable Transform chosen;
  private Labels labels = Labels.NONE;
  private DataRevisions revisions = DataRevisions.NONE;
  private int outputsHash;

  /** The newest period's cycles, if the last release left them at hand. */
  private double @Nullable [] newest;

  /** A series of which nothing is known yet. */
  public Monitor(String id, SeriesRule rule) {
    this(id, rule, FilterListener.NONE);
  }

  public Monitor(String id, SeriesRule rule, FilterListener listener) {
    this(id, rule, listener, new byte[0]);
  }

  /** A series with no values, which goes on from the alert state that its deletion left. */
  public Monitor(String id, SeriesRule rule, FilterListener listener, byte[] alertState) {
    this.id = id;
    this.rule = rule;
    this.listener = listener;
    this.alerts = AlertBook.open(id, rule.alerts(), alertState);
    this.nowcaster = new Nowcaster(rule.horizon(), rule.inverted());
  }

  /**
   * A series as it was stored. If it followed another rule, the next release restates it.
   *
   * @param values from {@code state.first()} to {@code state.last()}; the monitor takes them over
   * @throws Rejection if one of the rule's filters does not suit the series' frequency
   */
  public static Monitor restore(
      String id, SeriesRule rule, FilterListener listener, SeriesState state, double[] values) {
    return restore(id, rule, listener, state, values, new byte[0]);
  }

  /** The same, spared the work in a {@link #snapshot} as far as that still holds. */
  public static Monitor restore(
      String id,
      SeriesRule rule,
      FilterListener listener,
      SeriesState state,
      double[] values,
      byte[] snapshot) {
    Monitor monitor = new Monitor(id, rule, listener, state.alerts());
    monitor.vintage = state.vintage();
    monitor.chosen = state.transform();
    monitor.labels = state.labels();
    monitor.outputsHash = state.outputsHash();
    ResolvedRule resolved = ResolvedRule.of(rule, state.timeline(), monitor.transform());
    if (state.estimatesHash() == resolved.estimatesHash()) {
      monitor.revisions = DataRevisions.of(state.revisions());
    }
    Snapshot.Values stored =
        new Snapshot.Values(
            resolved, resolved.preparation(), state.origin(), state.first(), values);
    FilteredSeries filtered = Snapshot.restore(snapshot, stored, listener, monitor.nowcaster);
    monitor.history = new SeriesHistory(id, filtered, listener, state);
    return monitor;
  }

  /**
   * A whole series, checked as a release of it would be. Every period is kept, and no estimate is
   * worked out until it is asked for.
   *
   * @throws Rejection if the series cannot be used
   */
  public static Monitor of(Series series, SeriesRule rule, FilterListener listener) {
    Monitor monitor = new Monitor(series.id(), rule, listener);
    monitor.vintage = series.vintage();
    monitor.history =
        SeriesHistory.of(
            series, ResolvedRule.of(rule, series.timeline(), rule.transform()), listener);
    return monitor;
  }

  /**
   * Applies a release, whole.
   *
   * @throws Rejection if it cannot be used, in which case nothing has changed
   */
  public Outcome apply(Release release) {
    Vintage published = release.vintage();
    boolean undo = release.undo() != null;
    if (undo) {
      Undo.check(release, history, vintage);
    } else {
      VintageCheck.check(published, vintage);
    }
    boolean known = history != null && !history.values().isEmpty();
    SeriesHistory target = history;
    if (target == null || !known) {
      if (release.observations().isEmpty()) {
        return Outcome.NOTHING;
      }
      Timeline timeline = PlacedObservations.timeline(release, rule, null);
      target = new SeriesHistory(id, ResolvedRule.of(rule, timeline, transform()), listener);
    } else {
      PlacedObservations.timeline(release, rule, target.timeline());
    }
    long lastBefore = known ? target.values().last() : Long.MIN_VALUE;
    ReleaseMeter meter =
        rule.releaseLogKb() == 0 || release.isBlank()
            ? null
            : new ReleaseMeter(target.filtered(), newest, vintage, new Choices(chosen, labels));
    // An undo puts back the vintage, the transform and the labels too, even where there were none.
    Transform choice = undo || release.choosesTransform() ? release.transform() : chosen;
    FilteredSeries was = target.filtered();
    SeriesHistory.Change change = target.apply(release, choice != null ? choice : rule.transform());
    if (!known && target.values().isEmpty()) {
      return Outcome.NOTHING;
    }
    history = target;
    if (target.values().origin() != was.values().origin()) {
      // The last bits of a sliding regression depend on how its periods are numbered.
      nowcaster.changedFrom(Long.MIN_VALUE);
    }
    vintage = undo || published != null ? published : vintage;
    chosen = choice;
    labels = undo ? release.labels() : release.labels().over(labels);
    Occasion occasion = occasion(release, change.estimates(), lastBefore);
    if (rule.nowcast()) {
      revisions = target.filtered().learn(revisions, was, occasion);
    }
    Outcome outcome = conclude(target, change, occasion);
    if (outcome.moved()) {
      ReleaseEffect effect =
          meter == null
              ? null
              : meter.effect(
                  release,
                  target.filtered(),
                  new Choices(chosen, labels),
                  outcome,
                  occasion.bulk());
      newest = effect == null || isEmpty() ? null : effect.after();
      outcome = outcome.with(effect);
    }
    target.trim();
    return outcome;
  }

  /** Publishes whatever has to change because the series was stored under another rule. */
  public Outcome refresh() {
    return apply(
        new Release(
            id,
            history == null ? null : history.timeline().frequency(),
            vintage,
            false,
            List.of()));
  }

  /** Withdraws every value, as when the series is deleted. */
  public Outcome clear() {
    return apply(
        new Release(
            id, history == null ? null : history.timeline().frequency(), null, true, List.of()));
  }

  /** The present state and where it is heading; empty with no values, or if the rule wants none. */
  public Optional<Nowcast> nowcast() {
    return rule.nowcast() && !paths().isEmpty()
        ? Optional.of(
            nowcaster.of(id, vintage, paths(), revisions).withObserved(prepared()::published))
        : Optional.empty();
  }

  /** Each filter's path, by label, until the next release. Empty if there are no values. */
  public Map<String, CyclePath> paths() {
    return history == null || history.values().isEmpty() ? Map.of() : history.filtered().paths();
  }

  /** The present estimate of any period. Its numbers are NaN if the period has no value. */
  public Estimate estimate(long period) {
    return known()
        .filtered()
        .estimate(id, period, vintage, Estimate.Kind.NEW, Cause.NEW, Double.NaN);
  }

  /** The kept values as the filters see them, until the next release. The series must be known. */
  public PreparedSeries prepared() {
    return known().values();
  }

  /** A copy of the kept values, as published. The series must have a value. */
  public Series series() {
    PreparedSeries values = known().values();
    return new Series(id, known().timeline(), vintage, values.first(), values.copyRaw());
  }

  /**
   * Each period's value as published, or NaN. What it gives for the periods that are kept now is
   * not changed by a later release that fails.
   */
  public LongToDoubleFunction observed() {
    return known().values()::raw;
  }

  /** When an {@code overdue} alert should fire next, unless a value comes first. */
  public Optional<Instant> nextDue() {
    return alerts.nextDue();
  }

  /** Raises the alert of {@link #nextDue}. The caller's clock says that the time has come. */
  public Outcome raiseOverdue() {
    List<Alert> raised =
        isEmpty() ? List.of() : alerts.raiseOverdue(paths().values().iterator().next());
    return new Outcome(List.of(), raised, Outcome.NEVER, false, null);
  }

  /** The alerts that are open now. */
  public List<Alert> standing() {
    return alerts.standing();
  }

  /** What to store besides the values; empty if the series has never had one. */
  public Optional<SeriesState> state() {
    return history == null
        ? Optional.empty()
        : Optional.of(
            history.state(
                vintage, chosen, outputsHash, alerts.toBytes(), revisions.toBytes(), labels));
  }

  /**
   * What has been worked out, for another monitor of the series to be restored with. Empty if that
   * would spare too little beyond the last one that was made or read.
   */
  public Optional<byte[]> snapshot() {
    return !isEmpty()
            && gainsFromSnapshot(prepared().last() - prepared().first() + 1)
            && (known().filtered().work() >= Snapshot.WORTHWHILE || nowcaster.hasUnsavedWork())
        ? Optional.of(Snapshot.write(known().filtered(), nowcaster))
        : Optional.empty();
  }

  /** Whether a series that spans so many periods can have a snapshot. */
  public static boolean gainsFromSnapshot(long periods) {
    return periods > Snapshot.WORTHWHILE;
  }

  /** The series must be known. */
  public Timeline timeline() {
    return known().timeline();
  }

  /** The newest that a release has given. */
  public @Nullable Vintage vintage() {
    return vintage;
  }

  RuleSummary ruleSummary() {
    return known().filtered().resolved().summary();
  }

  public String id() {
    return id;
  }

  /** The newest title, units and source that releases have given. */
  public Labels labels() {
    return labels;
  }

  public SeriesRule rule() {
    return rule;
  }

  /** The transform in effect: the last that a release chose, or else the rule's. */
  public Transform transform() {
    return chosen != null ? chosen : rule.transform();
  }

  public boolean isEmpty() {
    return history == null || history.values().isEmpty();
  }

  /** Roughly how many bytes of heap this holds. */
  public long weight() {
    return 600
        + alerts.weight()
        + nowcaster.weight()
        + (history == null ? 0 : history.filtered().weight());
  }

  private Outcome conclude(SeriesHistory current, SeriesHistory.Change change, Occasion occasion) {
    int wanted = current.filtered().resolved().outputsHash();
    if (change.affectedFrom() == Outcome.NEVER && outputsHash == wanted) {
      return Outcome.NOTHING;
    }
    outputsHash = wanted;
    nowcaster.changedFrom(change.affectedFrom());
    List<Alert> raised =
        current.values().isEmpty()
            ? alerts.close(current.timeline(), occasion)
            : alerts.update(current.filtered().paths(), change.affectedFrom(), occasion);
    return new Outcome(change.estimates(), raised, change.changedFrom(), true, null);
  }

  private static Occasion occasion(Release release, List<Estimate> estimates, long lastBefore) {
    long added = 0;
    boolean revised = false;
    for (Estimate estimate : estimates) {
      added += estimate.period() > lastBefore ? 1 : 0;
      revised |= estimate.cause() != Cause.RULE;
    }
    boolean first = lastBefore == Long.MIN_VALUE;
    boolean bulk =
        first || (added > 1 && added > estimates.get(0).timeline().frequency().periodsInRealYear());
    Cause cause = added > 0 ? Cause.NEW : revised ? Cause.REVISION : Cause.RULE;
    return new Occasion(release.vintage(), cause, first, bulk, release.backfill());
  }

  private SeriesHistory known() {
    if (history == null) {
      throw new IllegalStateException("Nothing is known of " + id);
    }
    return history;
  }
}
