package io.cyclestream.stream.task;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * How long a stream thread works before it leaves the rest to the background. The limits lie far
 * below the transaction timeout, so that no filter can get the thread fenced.
 *
 * @param forOne the time for one release
 * @param forAll the time for all slow releases between two chances to commit
 * @param forSlow the time for slow releases in a few seconds, past which their series must wait
 * @param nanos the clock that work is timed by
 */
public record TimeBudget(Duration forOne, Duration forAll, Duration forSlow, LongSupplier nanos) {
  public static final TimeBudget USUAL =
      new TimeBudget(
          Duration.ofSeconds(1), Duration.ofSeconds(2), Duration.ofMillis(500), System::nanoTime);

  /** For a test driver, which has no transaction to protect and wants each answer at once. */
  public static final TimeBudget UNLIMITED =
      new TimeBudget(Duration.ofDays(36_500), Duration.ofDays(36_500));

  /** A budget by the real clock, with no lower limit for slow series than for all. */
  TimeBudget(Duration forOne, Duration forAll) {
    this(forOne, forAll, forAll, System::nanoTime);
  }

  boolean isLimited() {
    return !equals(UNLIMITED);
  }

  /** The budget of an embedded topology: the usual one, unless Kafka's test driver is calling. */
  public static TimeBudget forCaller() {
    boolean tested =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        frame ->
                            frame
                                .getClassName()
                                .equals("org.apache.kafka.streams.TopologyTestDriver")));
    return tested ? UNLIMITED : USUAL;
  }
}
