package io.cyclestream.filter;

import io.cyclestream.series.Internal;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Window;
import org.jspecify.annotations.Nullable;

/**
 * One filter run live along one series, as the series is now known. Alerts and nowcasts read it.
 *
 * <p>{@link #cycle} and {@link #window} may abandon work that has run too long by throwing an
 * unchecked exception, which callers must let pass.
 */
@Internal
public interface CyclePath {
  Filter filter();

  Timeline timeline();

  /** The most periods that the filter sees. */
  int windowLength();

  /** The newest period. It has a value. */
  long last();

  /**
   * The oldest period that may be read when judging {@code period}. Results that read no further
   * back are the same whether or not older values have been dropped from the store.
   */
  long oldest(long period);

  /** Whether a period has a value of its own, rather than one interpolated across a gap. */
  boolean observed(long period);

  /** The transformed values that the filter sees for a period. The last is that period's. */
  Window window(long period);

  /**
   * The one-sided cycle, or NaN in warm-up, in a gap, outside the series or where a model failed.
   * It is worked out on first use and kept, so ask for the oldest period that you need first.
   */
  double cycle(long period);

  /**
   * An estimator for a continuation of the series. Its first window ends at {@link #last} or later,
   * and its windows are placed as {@link #window} would place them.
   */
  default Estimator fork() {
    return filter().estimator();
  }

  /** A period's value as it was published, or NaN. */
  double published(long period);

  /** The newest period with a published value, which the filter may have been told to leave out. */
  default long lastPublished() {
    return last();
  }

  /** A sentence if a period's published value looks like a slip. */
  default @Nullable String suspect(long period) {
    return null;
  }

  /**
   * The path on which to look for turns and downturns in a period. It is this one, unless the
   * series has a change of units to undo or a season to remove.
   */
  default CyclePath cleaned(long period) {
    return this;
  }
}
