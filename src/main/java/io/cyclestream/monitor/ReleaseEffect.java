package io.cyclestream.monitor;

import io.cyclestream.series.Labels;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a release did to its series. The arrays have one cycle for each of the rule's filters, NaN
 * where there is none.
 *
 * @param undo whether it took back the release before it
 * @param period the newest afterwards, or {@link #NO_PERIOD} if no value is left
 * @param before the newest cycle before the release
 * @param revised the cycle, after the release, of the period that was newest before it
 * @param after the newest cycle after the release
 * @param earlierVintage the series' vintage before the release
 * @param earlierChoices null unless the release changed them
 */
public record ReleaseEffect(
    @Nullable Vintage vintage,
    boolean backfill,
    boolean undo,
    long period,
    ValueChanges values,
    RuleSummary rule,
    double[] before,
    double[] revised,
    double[] after,
    List<AlertStep> alerts,
    @Nullable Vintage earlierVintage,
    @Nullable Choices earlierChoices) {
  public static final long NO_PERIOD = Long.MIN_VALUE;

  /**
   * What a series keeps from its releases, besides values and vintage.
   *
   * @param transform null where its rule's holds
   */
  public record Choices(@Nullable Transform transform, Labels labels) {}

  /** What the release did to the newest cycle. */
  public double change(int filter) {
    return after[filter] - before[filter];
  }

  /** What the release did to the cycle of the period that was newest before it. */
  public double revision(int filter) {
    return revised[filter] - before[filter];
  }

  /** The rest of the change in the newest cycle. */
  public double news(int filter) {
    return after[filter] - revised[filter];
  }
}
