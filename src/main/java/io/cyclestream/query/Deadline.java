package io.cyclestream.query;

import io.cyclestream.monitor.FilterListener;
import java.util.concurrent.TimeUnit;

/**
 * Calls off filters that have run for longer than a client or a proxy would wait.
 *
 * @param message says what to do about it, with {@code %d} for the seconds
 */
record Deadline(String message, long began) implements FilterListener {
  private static final int SECONDS = 55;

  Deadline(String message) {
    this(message, System.nanoTime());
  }

  @Override
  public void check() {
    if (System.nanoTime() - began > TimeUnit.SECONDS.toNanos(SECONDS)) {
      throw new QueryFailure(QueryFailure.Reason.TOO_SLOW, message.formatted(SECONDS));
    }
  }

  @Override
  public long begin() {
    check();
    return 0;
  }
}
