package io.cyclestream.stream.task;

import io.cyclestream.monitor.FilterListener;
import io.cyclestream.series.Text;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls off filters that keep a stream thread too long, and meters them all. */
final class FilterTimer implements FilterListener {
  /** Thrown through the monitor when time is up, or when background work is no longer wanted. */
  static final class Overrun extends RuntimeException {
    Overrun() {
      super(null, null, false, false);
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(FilterTimer.class);
  private static final int TIMED_AT_FIRST = 1000;

  /** A prime, so that the sample does not fall on the same one of a series' filters each time. */
  private static final int SAMPLE_ONE_IN = 61;

  private final TopologyContext topologyContext;

  private final Set<String> reported = ConcurrentHashMap.newKeySet();
  private final boolean enforced;
  private final long forOne;
  private final LongSupplier nanos;
  private @Nullable Thread timed;
  private long began;
  private long estimates;
  private int checks;

  /** Makes the timer of a task. */
  FilterTimer(TopologyContext topologyContext, TimeBudget budget) {
    this.topologyContext = topologyContext;
    this.enforced = budget.isLimited();
    this.forOne = budget.forOne().toNanos();
    this.nanos = budget.nanos();
  }

  /** Starts the clock on one piece of work. */
  void start() {
    timed = enforced ? Thread.currentThread() : null;
    began = nanos.getAsLong();
  }

  /** The nanoseconds since the clock was started. */
  long elapsed() {
    return nanos.getAsLong() - began;
  }

  @Override
  public void check() {
    // Alerts ask many times for each value, and reading the clock would be much of their cost.
    if (++checks % 8 == 0) {
      checkNow();
    }
  }

  @Override
  public long begin() {
    checkNow();
    // The first estimates are all timed, so that a quiet service has figures too.
    long count = estimates++;
    return count < TIMED_AT_FIRST || count % SAMPLE_ONE_IN == 0 ? System.nanoTime() : 0;
  }

  @Override
  public void estimated(String label, long mark) {
    if (mark != 0) {
      topologyContext
          .meters
          .filterTime(label)
          .record(System.nanoTime() - mark, TimeUnit.NANOSECONDS);
    }
  }

  @Override
  public void failed(String label, RuntimeException cause) {
    topologyContext.meters.filterFailures(label).increment();
    if (reported.add(label)) {
      LOG.warn(
          "The filter {} left an estimate out, and later failures are only counted: {}",
          Text.quote(label),
          Text.printable(cause.toString()));
    }
  }

  private void checkNow() {
    Thread thread = Thread.currentThread();
    if (thread == timed ? nanos.getAsLong() - began > forOne : thread.isInterrupted()) {
      throw new Overrun();
    }
  }
}
