package io.cyclestream.monitor;

import io.cyclestream.alert.AlertRule;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Transform;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the series whose ids fit a pattern are treated.
 *
 * @param filters specs by label, in the order of output
 * @param window the most periods that a filter sees
 * @param history how many of the newest periods are restated and shown
 * @param maxGap the most periods between a new value and known ones; null for five years' worth
 * @param horizon how many periods a nowcast looks ahead; 0 for a year
 */
public record SeriesRule(
    String match,
    Transform transform,
    Map<String, String> filters,
    int window,
    int history,
    @Nullable Frequency frequency,
    @Nullable Integer maxGap,
    List<AlertRule> alerts,
    boolean nowcast,
    int horizon) {
  /** Alerts and nowcasts may read this far back even when {@code history} is shorter. */
  private static final int LEAST_LOOKBACK = 256;

  public SeriesRule {
    checkCount("window", window);
    checkCount("history", history);
    if (maxGap != null) {
      checkCount("max-gap", maxGap);
    }
    filters = Collections.unmodifiableMap(new LinkedHashMap<>(filters));
    alerts = List.copyOf(alerts);
  }

  /** The rule for a series that no configuration speaks of. */
  public static SeriesRule defaults() {
    Map<String, String> filters = labelled(List.of("hp", "hamilton", "cf"));
    List<AlertRule> alerts = AlertRule.defaults(filters, false);
    return new SeriesRule("*", Transform.NONE, filters, 10_000, 1200, null, null, alerts, true, 0);
  }

  /** Specs that are their own labels. */
  public static Map<String, String> labelled(List<String> specs) {
    Map<String, String> filters = new LinkedHashMap<>();
    specs.forEach(spec -> filters.put(spec, spec));
    return filters;
  }

  public SeriesRule withTransform(Transform other) {
    return new SeriesRule(
        match, other, filters, window, history, frequency, maxGap, alerts, nowcast, horizon);
  }

  public SeriesRule withFilters(Map<String, String> others, List<AlertRule> theirAlerts) {
    return new SeriesRule(
        match,
        transform,
        others,
        window,
        history,
        frequency,
        maxGap,
        theirAlerts,
        nowcast,
        horizon);
  }

  public SeriesRule withWindow(int otherWindow, int otherHistory) {
    return new SeriesRule(
        match,
        transform,
        filters,
        otherWindow,
        otherHistory,
        frequency,
        maxGap,
        alerts,
        nowcast,
        horizon);
  }

  public SeriesRule withMaxGap(int periods) {
    return new SeriesRule(
        match, transform, filters, window, history, frequency, periods, alerts, nowcast, horizon);
  }

  /** This rule with no alerts and no nowcast. */
  public SeriesRule estimatesOnly() {
    return new SeriesRule(
        match, transform, filters, window, history, frequency, maxGap, List.of(), false, horizon);
  }

  /** A hash of all that shapes an estimate, the same in every process. */
  int estimatesHash(Transform inEffect) {
    return (inEffect + " " + filters + " " + window + " " + history).hashCode();
  }

  /** A hash of all else that shapes alerts and nowcasts. */
  int outputsHash() {
    return (alerts + " " + nowcast + " " + horizon).hashCode();
  }

  int lookback() {
    return Math.max(history, LEAST_LOOKBACK);
  }

  /**
   * How many periods are kept. Beyond the windows of the history there is a reserve, because
   * withdrawing the newest periods brings older ones back into the history.
   */
  long kept() {
    return (long) window + history + lookback();
  }

  long maxGap(Frequency of) {
    if (maxGap != null) {
      return maxGap;
    }
    return of.followsCalendar() ? 5L * of.periodsPerYear() : 1000;
  }

  private static void checkCount(String name, int periods) {
    if (periods < 1 || periods > Series.LONGEST) {
      throw new BadInputException(
          name + " must be from 1 to " + Series.LONGEST + " periods, not " + periods + ".");
    }
  }
}
