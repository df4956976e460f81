package io.cyclestream.stream.client;

import io.cyclestream.series.Rejection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Knows what is too large for a topic before it is written. A write that Kafka refuses fails its
 * whole transaction, and would again at every retry. The input may hold such a record, compressed.
 */
public final class SizeLimits {
  /** Every topic is trusted to take this much, so that few records need a look-up. */
  private static final int SMALL = 1 << 13;

  /** Room for a key, headers and Kafka's framing. */
  private static final int OVERHEAD = 2048;

  private static final long FRESH_NANOS = 10_000_000_000L;

  private record Limit(int bytes, long askedAt) {}

  private final TopicLookup lookup;
  private final Map<String, Limit> limits = new HashMap<>();

  public SizeLimits(TopicLookup lookup) {
    this.lookup = lookup;
  }

  /**
   * Whether a value fits by the limit that was last seen, for values that are too frequent to ask
   * again for. Should the limit be lowered, the task fails once and starts with the new one.
   */
  public boolean fitsKnownLimit(String topic, byte[] value) {
    Limit limit = limits.get(topic);
    return limit == null ? refusal(topic, value) == null : value.length <= limit.bytes() - OVERHEAD;
  }

  /** Why a value cannot be written to a topic; null if it can. */
  public @Nullable Rejection refusal(String topic, byte @Nullable [] value) {
    if (value == null || value.length <= SMALL) {
      return null;
    }
    Limit limit = limits.get(topic);
    if (limit == null || System.nanoTime() - limit.askedAt() > FRESH_NANOS) {
      limit = new Limit(lookup.largestRecord(topic), System.nanoTime());
      limits.put(topic, limit);
    }
    if (value.length <= limit.bytes() - OVERHEAD) {
      return null;
    }
    return new Rejection(
        Rejection.Code.TOO_LARGE,
        "The record has %,d bytes uncompressed, and must pass through %s, which takes %,d. Split the release, or raise that topic's max.message.bytes and the producer's max.request.size."
            .formatted(value.length, topic, limit.bytes() - OVERHEAD));
  }
}
