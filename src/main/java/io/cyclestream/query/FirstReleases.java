package io.cyclestream.query;

import io.cyclestream.monitor.Estimate;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.ValueChanges;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Vintage;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Each period's estimate on the values as they stood when that period was first published. */
final class FirstReleases {
  /** A period's first estimate, and when it became known. */
  record First(Estimate estimate, Vintage known) {}

  private final PastSeries past;
  private final Map<Long, First> firsts = new HashMap<>();

  /** Appends change no earlier estimate, so a run of them is read from one state of the series. */
  private final SortedMap<Long, Vintage> run = new TreeMap<>();

  private @Nullable Monitor state;

  private FirstReleases(PastSeries past) {
    this.past = past;
  }

  /** Reads the rest of the log. A period that is older than the log has no entry. */
  static Map<Long, First> of(PastSeries past, long from) {
    FirstReleases found = new FirstReleases(past);
    for (LoggedRelease release = past.rewind.standing();
        release != null;
        release = past.rewind.standing()) {
      found.take(release, from);
      past.rewind.back();
    }
    found.endRun();
    return found.firsts;
  }

  private void take(LoggedRelease release, long from) {
    ValueChanges values = release.effect().values();
    for (int i = 0; i < values.size(); i++) {
      if (values.periods()[i] >= from && Double.isNaN(values.previous()[i])) {
        if (run.isEmpty()) {
          state = usableState();
        }
        run.put(values.periods()[i], release.known());
      }
    }
    boolean append =
        values.size() == 0
            || (values.added() == values.size()
                && values.periods()[0] == release.effect().period() - values.size() + 1);
    if (!append) {
      endRun();
    }
  }

  private @Nullable Monitor usableState() {
    try {
      return past.here().orElse(null);
    } catch (Rejection e) {
      // Today's transform cannot take these values, so they have no estimates under it.
      return null;
    }
  }

  /** Filters run fastest from old periods to new. An older release's estimate takes the place. */
  private void endRun() {
    Monitor monitor = state;
    if (monitor != null) {
      run.forEach(
          (period, known) -> firsts.put(period, new First(monitor.estimate(period), known)));
    }
    run.clear();
  }
}
