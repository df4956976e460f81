package io.cyclestream.stream.task;

/**
 * Keeps derived series waiting while their inputs only seem quiet. Releases that were sent together
 * are applied far apart when a large file is worked through, or one of them is slow.
 */
final class LagWatch {
  /** A record that is this old, or a tick that is this late, shows that the task is behind. */
  private static final long LATE_MILLIS = 500;

  private static final long TELL_EVERY_MILLIS = 250;

  private final JobRunner jobs;
  private final InputFeed feed;
  private final SettleTimes times;
  private boolean behind;
  private long tickedNanos = System.nanoTime();
  private long toldAt;

  LagWatch(JobRunner jobs, InputFeed feed, SettleTimes times) {
    this.jobs = jobs;
    this.feed = feed;
    this.times = times;
  }

  /** Notes how long after it was sent a record was read. */
  void read(long delayMillis) {
    behind |= delayMillis > LATE_MILLIS && !(feed.isEmpty() && times.isEmpty());
  }

  boolean isIdle() {
    return !behind;
  }

  /** Draws out the waits here, and those of the series that read what may be held up here. */
  void tick(long now) {
    if (behind || System.nanoTime() - tickedNanos > LATE_MILLIS * 1_000_000) {
      times.drawOutAll(now);
    }
    tickedNanos = System.nanoTime();
    if (Math.abs(now - toldAt) >= TELL_EVERY_MILLIS) {
      feed.tellHeldUp(id -> behind || jobs.hasBacklog(id));
      toldAt = now;
      behind = false;
    }
  }
}
