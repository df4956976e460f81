package io.cyclestream.stream.store;

import io.cyclestream.wire.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A record of the observations topic, on the partition of its series.
 *
 * @param json null for a tombstone
 */
public record InputRecord(String series, Origin origin, byte @Nullable [] json) {}
