package io.cyclestream.prepare;

import io.cyclestream.series.Timeline;
import java.util.List;

/** A rule's exclusions, as periods of one timeline. */
final class ExcludedPeriods {
  static final ExcludedPeriods NONE = new ExcludedPeriods(new long[0][]);

  private final long[][] spans;

  private ExcludedPeriods(long[][] spans) {
    this.spans = spans;
  }

  static ExcludedPeriods of(List<Exclusion> exclusions, Timeline timeline) {
    return exclusions.isEmpty()
        ? NONE
        : new ExcludedPeriods(
            exclusions.stream().map(each -> each.periods(timeline)).toArray(long[][]::new));
  }

  boolean contains(long period) {
    for (long[] span : spans) {
      if (period >= span[0] && period <= span[1]) {
        return true;
      }
    }
    return false;
  }
}
