package io.cyclestream.stream.task;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.series.Rejection;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.stream.client.Warnings;
import io.cyclestream.stream.store.InputRecord;
import io.cyclestream.stream.store.SeriesStore;
import io.cyclestream.stream.store.StoreException;
import io.cyclestream.stream.task.Backlog.Lane;
import io.cyclestream.stream.task.Backlog.Running;
import io.cyclestream.stream.task.Job.Kind;
import io.cyclestream.wire.ReleaseJson;
import io.cyclestream.wire.ReleaseRecord;
import io.cyclestream.wire.ReleaseRecord.Split;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a partition's jobs: on the stream thread while they are quick, and else in the background.
 * Either way a series' records take effect in order, each whole, in one transaction.
 */
final class JobScheduler {
  /** Each running job holds a series in memory outside the cache, so few may be under way. */
  private static final int MOST_RUNNING = 16;

  private final TopologyContext topologyContext;
  private final Outputs outputs;
  private final FilterTimer timer;
  private final SeriesCache cache;
  private final ResultWriter results;
  private final Backlog backlog;
  private final SplitReleases parts;
  private final ThreadLoad load;
  private final TickSlices slices;
  private int running;
  private boolean needsRest;

  JobScheduler(
      TopologyContext topologyContext, SeriesStore store, Outputs outputs, InputFeed feed) {
    this.topologyContext = topologyContext;
    this.outputs = outputs;
    this.timer = new FilterTimer(topologyContext, topologyContext.budget.get());
    this.load = topologyContext.load.get();
    this.slices = new TickSlices(load, topologyContext.partitions);
    this.cache = new SeriesCache(topologyContext, store, outputs, timer);
    this.results = new ResultWriter(topologyContext, store, cache, outputs, feed);
    this.backlog = new Backlog(store, topologyContext.meters);
    this.parts = new SplitReleases(store, outputs);
  }

  void open() {
    backlog.open();
    results.open(id -> backlog.lane(id).needsRefresh = true);
  }

  void close() {
    backlog.close();
    results.close();
    cache.clear();
  }

  /** Whether there is nothing for {@link #tick} to do. */
  boolean isIdle() {
    return !needsRest && backlog.isEmpty() && results.owed.size() == 0;
  }

  /** Takes a record that has just arrived. */
  void accept(InputRecord input, @Nullable ReleaseRecord message) {
    boolean waits = !load.admits(input.series()) || backlog.has(input.series());
    if (waits ? outputs.admitToStore(input) : !take(input, message)) {
      backlog.lane(input.series()).add(input);
    }
  }

  /** Notes how long after it was sent a record was read. */
  void read(long delayMillis) {
    slices.read(delayMillis);
  }

  /** Moves the backlog on and publishes the nowcasts that are due. Runs between batches. */
  void tick(long now) {
    if (slices.begin()) {
      long began = load.now();
      long until = began + slices.forBacklog();
      for (Lane lane : backlog.lanes()) {
        advance(lane, until);
        backlog.visited(lane);
        if (isPast(until)) {
          break;
        }
      }
      raiseOverdue(now);
      publishNowcasts(now);
      slices.end(load.now() - began);
    }
    results.owed.report(now);
    needsRest = false;
  }

  boolean hasBacklog(String id) {
    return backlog.has(id);
  }

  /** When a series next becomes overdue, in milliseconds since 1970. A tick should run then. */
  long nextDue() {
    return results.overdue.next();
  }

  /** Whether a job that no record asked for may be run on a series now. */
  boolean isFree(String id) {
    return !backlog.has(id) && running < MOST_RUNNING;
  }

  /** A series that is free, to look at; null if it is damaged, or its rule does not suit it. */
  @Nullable Monitor monitor(String id) {
    try {
      SeriesCache.Entry entry = load(Job.of(id, Kind.TOUCH));
      cache.keep(entry);
      return entry.monitor;
    } catch (Rejection e) {
      return null;
    }
  }

  /** Writes what has been saved of a series, so that the store can be asked for it. */
  void flush(String id) {
    cache.forget(id);
  }

  private void advance(Lane lane, long until) {
    Running work = lane.running;
    if (work != null) {
      if (!work.result().isDone()) {
        return;
      }
      lane.running = null;
      running--;
      results.settle(work.job(), work.entry(), resultOf(work));
      if (work.job().input() != null) {
        lane.done();
      }
    }
    if (running >= MOST_RUNNING) {
      return;
    }
    if (lane.needsRefresh) {
      lane.needsRefresh = false;
      run(Job.of(lane.series, Kind.REFRESH));
    }
    while (lane.running == null && !lane.isEmpty() && !isPast(until)) {
      InputRecord input = lane.peek();
      if (input == null) {
        String reason = "A record was damaged in the store while it waited. Send it again.";
        outputs.reject(new Rejection(Rejection.Code.DAMAGED, reason), lane.series, null, null);
      } else if (!take(
          input, input.json() == null ? null : ReleaseJson.read(lane.series, input.json()))) {
        return;
      }
      lane.done();
    }
  }

  private void raiseOverdue(long now) {
    long until = load.now() + TickSlices.USUAL;
    while (nextDue() <= now && !isPast(until)) {
      String id = results.overdue.take();
      if (isFree(id)) {
        run(Job.of(id, Kind.OVERDUE));
      } else {
        results.overdue.postpone(id, now);
      }
    }
  }

  private void publishNowcasts(long now) {
    OwedNowcasts owed = results.owed;
    owed.beginRound(now);
    long until = load.now() + slices.forNowcasts(owed.size(), owed.oldestAge(now));
    String id;
    while (running < MOST_RUNNING && !isPast(until) && (id = owed.next()) != null) {
      // A series with a backlog is about to change again, so its nowcast waits as long as it may.
      if (!backlog.has(id)
          || (backlog.isAtRest(id) && owed.age(id, now) > TickSlices.NOWCAST_DUE_MILLIS)) {
        run(Job.of(id, Kind.NOWCAST));
        slices.nowcastTook(timer.elapsed());
      }
    }
    results.saveNowcastProgress();
  }

  private boolean isPast(long nanos) {
    return timer.isEnforced() && load.now() - nanos > 0;
  }

  /** Works on a record; false if it is not done with, and must stay in the backlog. */
  private boolean take(InputRecord input, @Nullable ReleaseRecord message) {
    if (message == null) {
      return run(new Job(input.series(), Kind.DELETE, input, null, false));
    }
    Split split = message.split();
    if (split == null || split.parts() == 1) {
      return run(new Job(input.series(), Kind.RELEASE, input, message.release(), false));
    }
    Job joined;
    try {
      if (split.part() < split.parts()) {
        if (outputs.admitToStore(input)) {
          parts.stage(input, split);
          topologyContext.meters.staged.increment();
        }
        return true;
      }
      joined =
          new Job(input.series(), Kind.RELEASE, input, parts.join(message.release(), split), true);
    } catch (Rejection e) {
      outputs.reject(e, input.series(), input.origin(), input.json());
      return true;
    }
    return run(joined);
  }

  /** Does a job; false if it took too long and goes on in the background. */
  boolean run(Job job) {
    timer.start();
    try {
      SeriesCache.Entry entry = load(job);
      results.settle(job, entry, job.run(entry.monitor));
      return true;
    } catch (Rejection e) {
      results.refuse(job, e);
      return true;
    } catch (FilterTimer.Overrun e) {
      cache.forget(job.series());
      if (job.input() != null && !outputs.admitToStore(job.input())) {
        return true;
      }
      SeriesCache.Entry fresh = load(job);
      backlog.lane(job.series()).running =
          new Running(job, fresh, topologyContext.inBackground(() -> job.run(fresh.monitor)));
      running++;
      return false;
    } finally {
      needsRest |= load.charge(job, timer.elapsed());
    }
  }

  /**
   * The job's series. One that is set aside is read again each time, in case it was misjudged.
   *
   * @throws Rejection if it is damaged, and the job would not mend it
   */
  private SeriesCache.Entry load(Job job) {
    String id = job.series();
    Warnings warnings = topologyContext.warnings;
    Warning standing = warnings.of(id);
    boolean setAside = standing != null && standing.code().equals(Warning.DAMAGED);
    if (setAside) {
      cache.forget(id);
    }
    try {
      SeriesCache.Entry entry = cache.get(id);
      if (setAside) {
        warnings.setOf(id, null);
      }
      return entry;
    } catch (StoreException e) {
      if (!e.isDamage()) {
        throw e;
      }
      Warning damaged = SeriesWarnings.damaged(id, e);
      warnings.setOf(id, damaged);
      if (!job.replacesSeries()) {
        throw new Rejection(Rejection.Code.DAMAGED, damaged.message());
      }
      return cache.remains(id);
    }
  }

  private static Job.Result resultOf(Running work) {
    try {
      return work.result().get();
    } catch (ExecutionException | InterruptedException e) {
      throw new IllegalStateException("Background work on a series failed: " + e.getCause(), e);
    }
  }
}
