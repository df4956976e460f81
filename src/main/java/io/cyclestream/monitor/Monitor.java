package io.cyclestream.monitor;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.AlertBook;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.nowcast.Nowcaster;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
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
  private final Probe probe;
  private final AlertBook alerts;
  private final Nowcaster nowcaster;
  private @Nullable Ledger ledger;
  private @Nullable Vintage vintage;
  private @Nullable Transform chosen;
  private int outputsHash;

  /** A series of which nothing is known yet. */
  public Monitor(String id, SeriesRule rule) {
    this(id, rule, Probe.NONE);
  }

  public Monitor(String id, SeriesRule rule, Probe probe) {
    this(id, rule, probe, new byte[0]);
  }

  private Monitor(String id, SeriesRule rule, Probe probe, byte[] alertState) {
    this.id = id;
    this.rule = rule;
    this.probe = probe;
    this.alerts = AlertBook.open(id, rule.alerts(), alertState);
    this.nowcaster = new Nowcaster(rule.horizon());
  }

  /**
   * A series as it was stored. If it followed another rule, the next release restates it.
   *
   * @param values from {@code state.first()} to {@code state.last()}; the monitor takes them over
   * @throws Rejection if one of the rule's filters does not suit the series' frequency
   */
  public static Monitor restore(
      String id, SeriesRule rule, Probe probe, SeriesState state, double[] values) {
    Monitor monitor = new Monitor(id, rule, probe, state.alerts());
    monitor.vintage = state.vintage();
    monitor.chosen = state.transform();
    monitor.outputsHash = state.outputsHash();
    Setup setup = Setup.of(rule, state.timeline(), monitor.transform());
    monitor.ledger = new Ledger(id, setup, probe, state, values);
    return monitor;
  }

  /**
   * A whole series, checked as a release of it would be. Every period is kept, and no estimate is
   * worked out until it is asked for.
   *
   * @throws Rejection if the series cannot be used
   */
  public static Monitor of(Series series, SeriesRule rule, Probe probe) {
    Monitor monitor = new Monitor(series.id(), rule, probe);
    monitor.vintage = series.vintage();
    monitor.ledger = Ledger.of(series, Setup.of(rule, series.timeline(), rule.transform()), probe);
    return monitor;
  }

  /**
   * Applies a release, whole.
   *
   * @throws Rejection if it cannot be used, in which case nothing has changed
   */
  public Outcome apply(Release release) {
    Vintage published = release.vintage();
    if (published != null && vintage != null && published.isBefore(vintage)) {
      throw new Rejection(
          Rejection.Code.STALE_VINTAGE,
          "The vintage %s is older than the series' newest, %s. Send vintages oldest first."
              .formatted(published, vintage));
    }
    boolean known = ledger != null && !ledger.values().isEmpty();
    Ledger target = ledger;
    if (target == null || !known) {
      if (release.observations().isEmpty()) {
        return Outcome.NOTHING;
      }
      Timeline timeline = Placement.timeline(release, rule, null);
      target = new Ledger(id, Setup.of(rule, timeline, transform()), probe);
    } else {
      Placement.timeline(release, rule, target.timeline());
    }
    Ledger.Entry entry =
        target.enter(release, release.transform() != null ? release.transform() : transform());
    if (!known && target.values().isEmpty()) {
      return Outcome.NOTHING;
    }
    ledger = target;
    vintage = published != null ? published : vintage;
    chosen = release.transform() != null ? release.transform() : chosen;
    Outcome outcome = conclude(target, entry, published);
    target.trim();
    return outcome;
  }

  /** Publishes whatever has to change because the series was stored under another rule. */
  public Outcome refresh() {
    return apply(
        new Release(
            id, ledger == null ? null : ledger.timeline().frequency(), vintage, false, List.of()));
  }

  /** Withdraws every value, as when the series is deleted. */
  public Outcome clear() {
    return apply(
        new Release(
            id, ledger == null ? null : ledger.timeline().frequency(), null, true, List.of()));
  }

  /** The present state and where it is heading; empty with no values, or if the rule wants none. */
  public Optional<Nowcast> nowcast() {
    return rule.nowcast() && !paths().isEmpty()
        ? Optional.of(nowcaster.of(id, vintage, paths()))
        : Optional.empty();
  }

  /** Each filter's path, by label, until the next release. Empty if there are no values. */
  public Map<String, CyclePath> paths() {
    return ledger == null || ledger.values().isEmpty() ? Map.of() : ledger.edition().paths();
  }

  /** The present estimate of any period. Its numbers are NaN if the period has no value. */
  public Estimate estimate(long period) {
    return known().edition().estimate(id, period, vintage, Estimate.Kind.NEW, Double.NaN);
  }

  /** A copy of the kept values, as published. The series must have a value. */
  public Series series() {
    Values values = known().values();
    return new Series(id, known().timeline(), vintage, values.first(), values.copyRaw());
  }

  /**
   * Each period's value as published, or NaN. What it gives for the periods that are kept now is
   * not changed by a later release that fails.
   */
  public LongToDoubleFunction observed() {
    return known().values()::raw;
  }

  /** The alerts that are open now. */
  public List<Alert> standing() {
    return alerts.standing();
  }

  /** What to store besides the values; empty if the series has never had one. */
  public Optional<SeriesState> state() {
    return ledger == null
        ? Optional.empty()
        : Optional.of(ledger.state(vintage, chosen, outputsHash, alerts.toBytes()));
  }

  public String id() {
    return id;
  }

  public SeriesRule rule() {
    return rule;
  }

  /** The transform in effect: the last that a release chose, or else the rule's. */
  public Transform transform() {
    return chosen != null ? chosen : rule.transform();
  }

  public boolean isEmpty() {
    return ledger == null || ledger.values().isEmpty();
  }

  /** Roughly how many bytes of heap this holds. */
  public long weight() {
    return 600
        + alerts.weight()
        + nowcaster.weight()
        + (ledger == null ? 0 : ledger.edition().weight());
  }

  private Outcome conclude(Ledger current, Ledger.Entry entry, @Nullable Vintage published) {
    int wanted = current.edition().setup().outputsHash();
    if (entry.affectedFrom() == Outcome.NEVER && outputsHash == wanted) {
      return Outcome.NOTHING;
    }
    outputsHash = wanted;
    nowcaster.changedFrom(entry.affectedFrom());
    List<Alert> raised =
        current.values().isEmpty()
            ? alerts.close(current.timeline(), published)
            : alerts.update(current.edition().paths(), entry.affectedFrom(), published);
    return new Outcome(entry.estimates(), raised, entry.changedFrom(), true);
  }

  private Ledger known() {
    if (ledger == null) {
      throw new IllegalStateException("Nothing is known of " + id);
    }
    return ledger;
  }
}
