package io.cyclestream.monitor;

import io.cyclestream.series.Labels;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import org.jspecify.annotations.Nullable;

/**
 * All that must be stored of a series besides its values.
 *
 * @param first the oldest period kept; after {@code last} if every value has been withdrawn
 * @param origin the oldest period that the series has; before {@code first} once it has outgrown
 *     what is kept
 * @param transform the one that a release chose, if any
 * @param staleThrough periods up to this one changed while they were too old to be restated
 * @param estimatesHash of the rule that the published estimates followed
 * @param outputsHash of the rule that the alerts and the nowcast followed
 * @param revisions how large they have been; empty if there were none
 */
public record SeriesState(
    Timeline timeline,
    long first,
    long last,
    long origin,
    @Nullable Vintage vintage,
    @Nullable Transform transform,
    long staleThrough,
    int estimatesHash,
    int outputsHash,
    byte[] alerts,
    byte[] revisions,
    Labels labels) {
  public boolean isEmpty() {
    return last < first;
  }

  /** The series without its periods before one, and due to be restated. */
  public SeriesState cutBefore(long period) {
    return new SeriesState(
        timeline,
        period,
        last,
        period,
        vintage,
        transform,
        staleThrough,
        ~estimatesHash,
        outputsHash,
        alerts,
        revisions,
        labels);
  }

  /** Whether what was published of the series followed this rule. */
  public boolean follows(SeriesRule rule) {
    return new RuleFingerprint(estimatesHash, outputsHash)
        .equals(RuleFingerprint.of(rule, transform == null ? rule.transform() : transform));
  }
}
