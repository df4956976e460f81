package io.cyclestream.wire;

import io.cyclestream.series.Release;
import org.jspecify.annotations.Nullable;

/**
 * One record of the {@code observations} topic: a release, or one part of a release.
 *
 * @param split null for a whole release
 */
public record ReleaseRecord(Release release, @Nullable Split split) {
  /** Part {@code part}, from 1, of the {@code parts} records that share an id. */
  public record Split(String id, int part, int parts) {}
}
