package io.cyclestream.stream.store;

import io.cyclestream.derive.Input;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an input beside a derived series that reads it, apart from its values.
 *
 * @param cut whether the series began before {@code first}
 * @param transform the one that a release chose, if any
 * @param backfill whether its last change was a load of the past
 * @param digest of all its values, so that a copy that has missed a change is never used
 */
public record InputCopy(
    Timeline timeline,
    long first,
    long last,
    boolean cut,
    @Nullable Vintage vintage,
    @Nullable Transform transform,
    boolean backfill,
    long digest) {

  /** The copy of a series that has a value. */
  static InputCopy of(SeriesState state, LongToDoubleFunction values, boolean backfill) {
    long first = firstOf(state);
    return new InputCopy(
        state.timeline(),
        first,
        state.last(),
        state.origin() < first,
        state.vintage(),
        state.transform(),
        backfill,
        SeriesReader.digest(first, state.last() + 1, values));
  }

  /** The oldest period that a series' copy holds. */
  public static long firstOf(SeriesState state) {
    return Math.max(state.first(), state.last() - Input.LONGEST + 1);
  }
}
