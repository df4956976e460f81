package io.cyclestream.nowcast;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.nowcast.Nowcast.Outlook;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Vintage;
import io.cyclestream.series.Window;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes the nowcasts of one series. What it keeps only saves work: a new one gives the same
 * numbers. It is used by one thread at a time.
 */
public final class Nowcaster {
  /**
   * Half the width of a 90% interval, over the mean absolute error. It is 2.06 for normal errors,
   * and a little more for the fatter tails of economic data.
   */
  static final double REACH = 2.1;

  private static final int FIT_YEARS = 40;
  private static final int ERROR_YEARS = 15;
  private static final int FEWEST_ERRORS = 40;
  private static final int MOST_CHANGES = 6000;

  private final int horizon;
  private final boolean inverted;
  private final Map<String, Hindsight> hindsights = new HashMap<>(4);
  private long newestSeen = Long.MIN_VALUE;

  /** Looks {@code horizon} periods ahead, or a year for 0. Bad times raise an inverted series. */
  public Nowcaster(int horizon, boolean inverted) {
    this.inverted = inverted;
    this.horizon = horizon;
  }

  /**
   * The nowcast of a series as it is now known.
   *
   * @param paths by label, at least one
   */
  public Nowcast of(
      String series,
      @Nullable Vintage vintage,
      Map<String, CyclePath> paths,
      DataRevisions revisions) {
    CyclePath any = paths.values().iterator().next();
    long last = any.last();
    newestSeen = Math.max(newestSeen, last);
    Window values = any.window(last);
    double value = values.last();
    double noise = Spread.noise(values);
    Projection projection = project(values, any.timeline().frequency().periodsPerYear());
    Map<String, Outlook> outlooks = new LinkedHashMap<>();
    int filter = 0;
    for (Map.Entry<String, CyclePath> each : paths.entrySet()) {
      CyclePath path = each.getValue();
      double cycle = path.cycle(last);
      double revision = REACH * revisions.usual(filter++);
      if (!Double.isNaN(cycle)) {
        Hindsight hindsight = hindsight(each.getKey(), path);
        Nowcast.Interval later = hindsight.of(path, noise, revision);
        outlooks.put(
            each.getKey(),
            new Outlook(
                value - cycle,
                cycle,
                Reading.of(path, inverted),
                later,
                projection == null
                    ? List.of()
                    : projection.of(path, hindsight.budget(), revision)));
      }
    }
    List<Double> ahead = projection == null ? List.of() : projection.values();
    return new Nowcast(
        series, any.timeline(), last, vintage, value, ahead, List.of(), outlooks, null);
  }

  /** Must be told the earliest period whose value a release has changed. */
  public void changedFrom(long period) {
    if (period <= newestSeen) {
      hindsights.values().forEach(hindsight -> hindsight.changedFrom(period));
    }
  }

  /** Whether it has measured something since it was last saved. */
  public boolean hasUnsavedWork() {
    return hindsights.values().stream().anyMatch(Hindsight::isUnsaved);
  }

  /** Writes what it has measured of each path: {@code period:8 epoch:4 reach:8}. */
  public void save(Map<String, CyclePath> paths, DataOutput out) throws IOException {
    for (Map.Entry<String, CyclePath> each : paths.entrySet()) {
      hindsight(each.getKey(), each.getValue()).save(out);
    }
  }

  /** Takes what was saved of paths that were the same as these before {@code end}. */
  public void resume(Map<String, CyclePath> paths, ByteBuffer in, long end) {
    paths.forEach((label, path) -> hindsight(label, path).resume(in));
    newestSeen = end;
    changedFrom(end);
  }

  /** Roughly how many bytes of heap this holds. */
  public long weight() {
    return 100 + 200L * hindsights.size();
  }

  private @Nullable Projection project(Window values, int year) {
    GrowthModel growth =
        GrowthModel.fit(values, Math.min(MOST_CHANGES, FIT_YEARS * Math.max(year, 2)));
    int span = Math.max(FEWEST_ERRORS, ERROR_YEARS * year);
    return growth == null
        ? null
        : new Projection(values, growth, horizon > 0 ? horizon : year, span);
  }

  private Hindsight hindsight(String label, CyclePath path) {
    return hindsights.compute(
        label,
        (key, kept) ->
            kept != null && kept.isOf(path.filter())
                ? kept
                : new Hindsight(path.filter(), path.timeline().frequency().periodsPerYear()));
  }
}
