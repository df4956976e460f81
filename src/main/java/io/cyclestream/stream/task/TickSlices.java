package io.cyclestream.stream.task;

/**
 * How much of a task's tick goes to its backlog and to its nowcasts, in nanoseconds. The input
 * comes first while it is behind. Else nowcasts get what they need to be on time, spread evenly,
 * since a record that arrives meanwhile waits.
 */
final class TickSlices {
  /**
   * Nowcasts are paced to be out at this age, which leaves room below the five seconds promised.
   */
  static final long NOWCAST_DUE_MILLIS = 3000;

  /** For the backlog while records arrive, and for other upkeep. */
  static final long USUAL = 50_000_000;

  /** The least for nowcasts while nothing arrives, and while records pour in. */
  private static final long QUIET = 15_000_000;

  private static final long BUSY = 3_000_000;

  /** Records that are read later than this after they were sent have been queueing. */
  private static final long BEHIND_MILLIS = 1000;

  private final ThreadLoad load;
  private final long longest;
  private long arrivalsBefore;
  private long inReleasesBefore;
  private long inputClockBefore;
  private long arrivals;
  private long delayMillis;
  private boolean behind;
  private boolean wasLong;
  private long nowcastCost;

  TickSlices(ThreadLoad load, int partitions) {
    this.load = load;
    // One thread may have every partition, and should get round them all in a second.
    this.longest = Math.max(USUAL, 1_000_000_000 / Math.max(4, partitions));
    end(0);
  }

  /** Notes how long after it was sent a record was read. */
  void read(long delayMillis) {
    this.delayMillis = delayMillis;
  }

  /**
   * Begins a tick; false if the input must have a turn first. After a long tick the next is due at
   * once, and Kafka Streams would pass on only one record between the two.
   */
  boolean begin() {
    arrivals = load.arrivals() - arrivalsBefore;
    long elapsed = load.inputClock() - inputClockBefore;
    // Producers may set old timestamps, so a thread that is mostly idle is not behind.
    behind = delayMillis > BEHIND_MILLIS && load.inReleases() - inReleasesBefore > elapsed / 10;
    if (wasLong && arrivals > 0 && elapsed < USUAL) {
      arrivalsBefore = load.arrivals();
      load.rest(0);
      return false;
    }
    return true;
  }

  /** Ends a tick that was begun. */
  void end(long took) {
    load.rest(took);
    wasLong = took > USUAL;
    arrivalsBefore = load.arrivals();
    inReleasesBefore = load.inReleases();
    inputClockBefore = load.inputClock();
  }

  long forBacklog() {
    return arrivals == 0 ? longest : USUAL;
  }

  long forNowcasts(int owed, long oldestMillis) {
    if (behind) {
      return BUSY;
    }
    long ticksLeft = (NOWCAST_DUE_MILLIS - oldestMillis) / SeriesProcessor.TICK.toMillis();
    long needed = ticksLeft > 1 ? owed * nowcastCost / ticksLeft : longest;
    return Math.max(Math.min(needed, longest), Math.max(BUSY, QUIET * 50 / (50 + arrivals)));
  }

  /** Notes how long a nowcast took. */
  void nowcastTook(long took) {
    nowcastCost += (took - nowcastCost) / 32;
  }
}
