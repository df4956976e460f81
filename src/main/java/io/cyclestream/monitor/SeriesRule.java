package io.cyclestream.monitor;

import io.cyclestream.alert.AlertRule;
import io.cyclestream.prepare.Preparation;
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
 * @param match patterns, of which an id must fit one
 * @param tags words by which routes, lists and exports choose series
 * @param filters specs by label, in the order of output
 * @param window the most periods that a filter sees
 * @param history how many of the newest periods are restated and shown
 * @param maxGap the most periods between a new value and known ones; null for five years' worth
 * @param horizon how many periods a nowcast looks ahead; 0 for a year
 * @param inverted whether bad times raise the series
 * @param keep the fewest periods to keep, for the sake of derived series
 * @param namesTransform whether the configuration gives the transform, if only as none
 * @param releaseLogKb how much of a series' log of releases is kept; 0 for no log
 */
public record SeriesRule(
    List<String> match,
    List<String> tags,
    Preparation preparation,
    Map<String, String> filters,
    int window,
    int history,
    @Nullable Frequency frequency,
    @Nullable Integer maxGap,
    List<AlertRule> alerts,
    boolean nowcast,
    int horizon,
    boolean inverted,
    int keep,
    boolean namesTransform,
    int releaseLogKb) {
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
    match = List.copyOf(match);
    tags = List.copyOf(tags);
  }

  /** The rule for a series that no configuration speaks of. */
  public static SeriesRule defaults() {
    Map<String, String> filters = labelled(List.of("hp", "hamilton", "cf"));
    List<AlertRule> alerts = AlertRule.defaults(filters, false);
    return new SeriesRule(
        List.of("*"),
        List.of(),
        Preparation.NONE,
        filters,
        10_000,
        1200,
        null,
        null,
        alerts,
        true,
        0,
        false,
        0,
        false,
        1024);
  }

  /** Specs that are their own labels. */
  public static Map<String, String> labelled(List<String> specs) {
    Map<String, String> filters = new LinkedHashMap<>();
    specs.forEach(spec -> filters.put(spec, spec));
    return filters;
  }

  public Transform transform() {
    return preparation.transform();
  }

  /** Whether a transform that a release chose goes against the configuration. */
  public boolean isOverriddenBy(Transform chosen) {
    return namesTransform && chosen != transform();
  }

  public SeriesRule withTransform(Transform other) {
    return toBuilder().preparation(preparation.withTransform(other)).build();
  }

  public SeriesRule withFilters(Map<String, String> others, List<AlertRule> theirAlerts) {
    return toBuilder().filters(others).alerts(theirAlerts).build();
  }

  /** This rule with no alerts and no nowcast. */
  public SeriesRule estimatesOnly() {
    return toBuilder().alerts(List.of()).nowcast(false).build();
  }

  int lookback() {
    return Math.max(history, LEAST_LOOKBACK);
  }

  /**
   * How many periods are kept. Beyond the windows of the history there is a reserve, because
   * withdrawing the newest periods brings older ones back into the history.
   */
  long kept() {
    return Math.max(keep, (long) window + history + lookback());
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

  /** A copy to change. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  /** Changes some parts of a copy. */
  public static final class Builder {
    private List<String> match;
    private List<String> tags;
    private Preparation preparation;
    private Map<String, String> filters;
    private int window;
    private int history;
    private @Nullable Frequency frequency;
    private @Nullable Integer maxGap;
    private List<AlertRule> alerts;
    private boolean nowcast;
    private int horizon;
    private int releaseLogKb;
    private boolean inverted;
    private int keep;
    private boolean namesTransform;

    private Builder(SeriesRule from) {
      match = from.match;
      tags = from.tags;
      preparation = from.preparation;
      filters = from.filters;
      window = from.window;
      history = from.history;
      frequency = from.frequency;
      maxGap = from.maxGap;
      alerts = from.alerts;
      nowcast = from.nowcast;
      horizon = from.horizon;
      releaseLogKb = from.releaseLogKb;
      inverted = from.inverted;
      keep = from.keep;
      namesTransform = from.namesTransform;
    }

    public Builder namesTransform(boolean value) {
      namesTransform = value;
      return this;
    }

    public Builder tags(List<String> value) {
      tags = value;
      return this;
    }

    public Builder match(List<String> value) {
      match = value;
      return this;
    }

    public Builder preparation(Preparation value) {
      preparation = value;
      return this;
    }

    public Builder filters(Map<String, String> value) {
      filters = value;
      return this;
    }

    public Builder window(int value) {
      window = value;
      return this;
    }

    public Builder history(int value) {
      history = value;
      return this;
    }

    public Builder frequency(@Nullable Frequency value) {
      frequency = value;
      return this;
    }

    public Builder maxGap(@Nullable Integer value) {
      maxGap = value;
      return this;
    }

    public Builder alerts(List<AlertRule> value) {
      alerts = value;
      return this;
    }

    public Builder nowcast(boolean value) {
      nowcast = value;
      return this;
    }

    public Builder horizon(int value) {
      horizon = value;
      return this;
    }

    public Builder inverted(boolean value) {
      inverted = value;
      return this;
    }

    public Builder keep(int value) {
      keep = value;
      return this;
    }

    public Builder releaseLogKb(int value) {
      releaseLogKb = value;
      return this;
    }

    public SeriesRule build() {
      return new SeriesRule(
          match,
          tags,
          preparation,
          filters,
          window,
          history,
          frequency,
          maxGap,
          alerts,
          nowcast,
          horizon,
          inverted,
          keep,
          namesTransform,
          releaseLogKb);
    }
  }
}
