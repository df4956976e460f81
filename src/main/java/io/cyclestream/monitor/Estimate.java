package io.cyclestream.monitor;

import io.cyclestream.series.Cause;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What each filter says of one period. A withdrawn period has NaN for all its numbers.
 *
 * @param observed the value as it was published
 * @param previous what was published before, if this period's own value was revised; else NaN
 * @param adjusted the seasonally adjusted value in published units; NaN if there is none
 * @param value the value after the transform and the adjustment
 * @param excluded whether the rule has the filters treat the period as missing
 * @param suspect a sentence, if the value looks like a slip
 * @param cycles one for each label, NaN where that filter has no answer
 */
public record Estimate(
    String series,
    Timeline timeline,
    long period,
    @Nullable Vintage vintage,
    Kind kind,
    Cause cause,
    double observed,
    double previous,
    double adjusted,
    double value,
    boolean excluded,
    @Nullable String suspect,
    List<String> labels,
    double[] cycles) {
  /** Why the estimate is published. */
  public enum Kind {
    NEW,
    RESTATED,
    WITHDRAWN;

    private final String word = name().toLowerCase(Locale.ROOT);

    @Override
    public String toString() {
      return word;
    }
  }

  /** The cycle of the filter at an index of {@link #labels}, or NaN. */
  public double cycle(int filter) {
    return cycles[filter];
  }

  /** The trend of the filter at an index of {@link #labels}, or NaN. */
  public double trend(int filter) {
    return value - cycles[filter];
  }
}
