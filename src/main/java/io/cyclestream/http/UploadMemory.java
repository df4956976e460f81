package io.cyclestream.http;

import io.cyclestream.table.cell.ReadException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The part of the heap that all uploads together may take, so that none takes it from the stream
 * threads. A reading asks for memory before it uses it, and gives it back when it is answered.
 */
final class UploadMemory {
  /** What Kafka's clients and an embedded broker need at the least. */
  private static final long OTHERS = 96 << 20;

  private final long total;
  private final AtomicLong taken = new AtomicLong();

  UploadMemory(long total) {
    this.total = total;
  }

  /** What a heap leaves beside a full cache of series. */
  static UploadMemory of(long heap, long cache) {
    return new UploadMemory(Math.max(heap / 8, heap - cache - Math.max(OTHERS, heap / 8)));
  }

  Lease lease() {
    return new Lease();
  }

  /** What one upload has taken. */
  final class Lease implements AutoCloseable {
    private long own;
    private @Nullable Problem refusal;

    /** Takes some bytes, or gives them back if negative. False if there are too few. */
    boolean take(long bytes) {
      own += bytes;
      if (taken.addAndGet(bytes) <= total || bytes <= 0) {
        return true;
      }
      refusal =
          own > total
              ? new Problem(
                  413,
                  "Reading this needs more than the %d MiB of heap that uploads may take. Use cyclestream send, split the file, or give the service a larger heap."
                      .formatted(total >> 20))
              : new Problem(503, "The service is busy with other uploads. Try again in a moment.");
      return false;
    }

    /** Takes some bytes, or refuses the request. */
    void require(long bytes) {
      if (!take(bytes)) {
        throw Objects.requireNonNull(refusal);
      }
    }

    /** The answer to a reading that passed a limit, of memory or another. */
    Problem refusal(ReadException cause) {
      return refusal != null ? refusal : new Problem(413, String.valueOf(cause.getMessage()));
    }

    @Override
    public void close() {
      take(-own);
    }
  }
}
