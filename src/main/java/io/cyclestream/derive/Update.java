package io.cyclestream.derive;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a derivation, and the releases that bring its series into line with it.
 *
 * @param failure why it gave no values, if its inputs did not suit it
 */
public record Update(
    Derivation derivation, Inputs inputs, Derived result, @Nullable Rejection failure) {

  /** Runs a derivation. This may take a second, and touches nothing else. */
  public static Update of(Derivation derivation, Inputs inputs, Derived previous) {
    try {
      return new Update(derivation, inputs, derivation.compute(inputs, previous), null);
    } catch (Rejection e) {
      return new Update(derivation, inputs, Derived.ofState(previous.state()), e);
    }
  }

  /** The ids or patterns of inputs that have no value. */
  public List<String> missing() {
    return derivation.missing(inputs.byId().keySet());
  }

  /** What to apply to the series, in order: nothing if it is as it should be. */
  public List<Release> releases(Monitor monitor) {
    Series now = result.series();
    SeriesState stored = monitor.isEmpty() ? null : monitor.state().orElseThrow();
    Vintage vintage = inputs.vintage();
    if (stored != null && vintage != null) {
      // The newest vintage goes back when the input that had it is deleted.
      Vintage known = stored.vintage();
      vintage = known != null && vintage.isBefore(known) ? known : vintage;
    }
    Release.Builder release =
        new Release(derivation.id(), null, vintage, true, List.of())
            .toBuilder().labels(derivation.labels()).backfill(inputs.backfill()).confirmed(true);
    List<Release> releases = new ArrayList<>();
    boolean continues = stored != null && now != null && stored.timeline().equals(now.timeline());
    if (stored != null && !continues) {
      releases.add(release.frequency(stored.timeline().frequency()).build());
    }
    if (now != null) {
      List<Observation> changes =
          continues ? changes(monitor.prepared(), now) : now.release(false).observations();
      boolean relabelled = !derivation.labels().over(monitor.labels()).equals(monitor.labels());
      if (!changes.isEmpty() || relabelled) {
        releases.add(
            release.frequency(now.frequency()).replace(false).observations(changes).build());
      }
    }
    return releases;
  }

  private List<Observation> changes(PreparedSeries known, Series now) {
    // What can no longer be worked out, because its inputs were dropped for their age, stays.
    long from = inputs.cut() ? now.first() : Math.min(known.first(), now.first());
    if (known.origin() < known.first()) {
      from = Math.max(from, known.first());
    }
    List<Observation> changes = new ArrayList<>();
    for (long period = from; period <= Math.max(known.last(), now.last()); period++) {
      if (Double.compare(known.raw(period), now.value(period) + 0.0) != 0) {
        changes.add(new Observation(now.timeline().stamp(period), now.value(period)));
      }
    }
    return changes;
  }
}
