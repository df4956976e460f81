package io.cyclestream.stream.log;

import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.ValueChanges;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A series' values as they were, one release further back at each step. */
public final class Rewind {
  private final String id;
  private final Timeline timeline;
  private final LogReader log;

  /** Older periods have been dropped from the store. */
  private final long floor;

  private long base;
  private double[] values;
  private @Nullable Vintage vintage;
  private @Nullable LoggedRelease newest;

  /** Starts from a stored series. The monitor is not changed. */
  public Rewind(Monitor now, LogReader log) {
    PreparedSeries kept = now.prepared();
    this.log = log;
    id = now.id();
    timeline = now.timeline();
    floor = kept.origin() < kept.first() ? kept.first() : Long.MIN_VALUE;
    base = kept.first();
    values = kept.copyRaw();
    vintage = now.vintage();
    newest = log.next();
  }

  /** The release that left the values as they are here; null before the log's oldest. */
  public @Nullable LoggedRelease newest() {
    return newest;
  }

  /** Takes back {@link #newest}. */
  public void back() {
    if (newest != null) {
      takeBack(newest);
      newest = log.next();
    }
  }

  /** Passes over each undo that comes next, with the release that it took back. */
  public @Nullable LoggedRelease standing() {
    while (newest != null && newest.effect().undo()) {
      LoggedRelease undo = newest;
      newest = log.next();
      if (newest != null) {
        takeBack(undo);
        back();
      }
    }
    return newest;
  }

  /**
   * Goes back to the newest standing release that was known at a time, and says whether there is
   * one.
   */
  public boolean to(Vintage time) {
    for (LoggedRelease at = standing(); at != null && time.isBefore(at.known()); at = standing()) {
      back();
    }
    if (newest != null && newest.effect().vintage() != null) {
      vintage = newest.effect().vintage();
    }
    return newest != null;
  }

  /** The values here; empty if there are none. */
  public Optional<Series> series() {
    int from = 0;
    int to = values.length;
    while (from < to && Double.isNaN(values[from])) {
      from++;
    }
    while (from < to && Double.isNaN(values[to - 1])) {
      to--;
    }
    return from == to
        ? Optional.empty()
        : Optional.of(
            new Series(id, timeline, vintage, base + from, Arrays.copyOfRange(values, from, to)));
  }

  /**
   * Whether a release with an old vintage only repeats what the series held at that time. Of a time
   * before the log begins, a backfill is taken to.
   */
  public boolean repeats(Release release) {
    Vintage published = release.vintage();
    if (published == null || !to(published)) {
      return !log.isWhole() && release.backfill();
    }
    try {
      LongStream.Builder held = LongStream.builder();
      for (Observation observation : release.observations()) {
        long period = timeline.period(observation.period());
        if (period >= floor && Double.compare(observation.value() + 0.0, value(period)) != 0) {
          return false;
        } else if (!Double.isNaN(value(period))) {
          held.add(period);
        }
      }
      return !release.replace()
          || held.build().distinct().count()
              == Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    } catch (Rejection e) {
      return false;
    }
  }

  /** A period's value here, or NaN. */
  public double value(long period) {
    return period < base || period - base >= values.length
        ? Double.NaN
        : values[(int) (period - base)];
  }

  private void takeBack(LoggedRelease release) {
    ValueChanges changes = release.effect().values();
    if (changes.size() > 0) {
      cover(Math.max(floor, changes.periods()[0]), changes.periods()[changes.size() - 1]);
    }
    for (int i = 0; i < changes.size(); i++) {
      if (changes.periods()[i] >= floor) {
        values[(int) (changes.periods()[i] - base)] = changes.previous()[i];
      }
    }
    vintage = release.effect().earlierVintage();
  }

  private void cover(long first, long last) {
    base = values.length == 0 ? first : base;
    long from = Math.min(base, first);
    long to = Math.max(base + values.length, last + 1);
    if (to - from > values.length) {
      double[] wider = new double[Math.toIntExact(to - from)];
      Arrays.fill(wider, Double.NaN);
      System.arraycopy(values, 0, wider, (int) (base - from), values.length);
      values = wider;
      base = from;
    }
  }
}
