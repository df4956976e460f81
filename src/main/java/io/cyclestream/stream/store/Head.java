package io.cyclestream.stream.store;

import io.cyclestream.monitor.SeriesState;

/**
 * The entry that each change to a series rewrites.
 *
 * @param sequence rises with every write to the partition, and is never used twice
 * @param digest of the values in the series' full chunks, which ties the head to them
 * @param tail the values of the chunk that holds the last period, from the first that is kept
 * @param log a {@link io.cyclestream.stream.log.LogHead}; empty if the series has no log of
 *     releases
 */
public record Head(long sequence, SeriesState state, long digest, double[] tail, byte[] log) {
  /** The period of {@code tail[0]}. */
  long tailStart() {
    return state.last() - tail.length + 1;
  }
}
