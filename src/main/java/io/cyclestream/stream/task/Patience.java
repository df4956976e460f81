package io.cyclestream.stream.task;

import java.time.Duration;

/**
 * How long a stream thread works before it leaves the rest to the background. Both limits lie far
 * below the transaction timeout, so that no filter can get the thread fenced.
 *
 * @param forOne the time for one release
 * @param forAll the time for all slow releases between two chances to commit
 * @param everywhere whether this holds off stream threads too, as under a test driver, where there
 *     is no transaction to protect
 */
public record Patience(Duration forOne, Duration forAll, boolean everywhere) {
  public static final Patience USUAL =
      new Patience(Duration.ofSeconds(1), Duration.ofSeconds(2), false);
}
