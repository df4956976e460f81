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
 * @param value the value after the transform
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
    double value,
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
