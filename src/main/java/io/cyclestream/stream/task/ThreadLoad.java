package io.cyclestream.stream.task;

import java.util.HashMap;
import java.util.Map;

/** What one stream thread has spent its time on, over all its tasks. Times are in nanoseconds. */
final class ThreadLoad {
  /** A job that takes longer counts towards the limit between two commits. */
  private static final long LONG_JOB = 2_000_000;

  /** A release that takes longer costs far more than putting it aside, and is slow. */
  private static final long SLOW_RELEASE = 500_000;

  /** Slow releases are forgotten this often. */
  private static final long MEMORY = 3_000_000_000L;

  private final TimeBudget budget;
  private final long forAll;
  private final long forSlow;
  private final Map<String, Long> slowBySeries = new HashMap<>();
  private long slow;
  private long slowSince;
  private long sinceRest;
  private long inReleases;
  private long inTicks;
  private long arrivals;

  ThreadLoad(TimeBudget budget) {
    this.budget = budget;
    this.forAll = budget.forAll().toNanos();
    this.forSlow = budget.forSlow().toNanos();
    this.slowSince = now();
  }

  long now() {
    return budget.nanos().getAsLong();
  }

  /** Whether a slice that ends at some time is over. Without a limit, none ever is. */
  boolean isPast(long end) {
    return budget.isLimited() && now() - end > 0;
  }

  /** Counts a record that has come, and says whether it may be worked on at once. */
  boolean admits(String series) {
    arrivals++;
    if (slow > forSlow) {
      forgetOld();
      // The series that did little to use up the time go on.
      if (slowBySeries.getOrDefault(series, 0L) > forSlow / 10) {
        return false;
      }
    }
    return sinceRest <= forAll;
  }

  /** Counts the time of a job. */
  void charge(Job job, long took) {
    if (job.input() != null) {
      inReleases += took;
      if (took > SLOW_RELEASE) {
        forgetOld();
        slow += took;
        slowBySeries.merge(job.series(), took, Long::sum);
      }
    }
    if (took > LONG_JOB) {
      sinceRest += took;
    }
  }

  /** Whether long jobs have been done since the last tick. */
  boolean needsRest() {
    return sinceRest > 0;
  }

  /** Counts the time of a tick. The thread is then between batches, where it can commit. */
  void rest(long tickTook) {
    inTicks += tickTook;
    sinceRest = 0;
  }

  /** A clock that stands still during ticks, and so tells how long the input has had the thread. */
  long inputClock() {
    return now() - inTicks;
  }

  long inReleases() {
    return inReleases;
  }

  long arrivals() {
    return arrivals;
  }

  private void forgetOld() {
    if (now() - slowSince > MEMORY) {
      slowBySeries.clear();
      slow = 0;
      slowSince = now();
    }
  }
}
