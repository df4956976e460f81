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
import io.cyclestream.wire.ReleaseRecord;
import io.cyclestream.wire.ReleaseRecord.Split;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a partition's jobs: on the stream thread while they are quick, and else in the background.
 * Either way a series' records take effect in order, each whole, in one transaction.
 */
final class JobRunner {
  /** Each running job holds a series in memory outside the cache, so few may be under way. */
  private static final int MOST_RUNNING = 16;

  private final TopologyContext topologyContext;
  private final Outputs outputs;
  private final Backlog backlog;
  private final FilterTimer timer;
  private final ThreadLoad load;
  private final SeriesCache cache;
  private final ResultWriter results;
  private final SplitReleases parts;
  private int running;

  JobRunner(
      TopologyContext topologyContext,
      SeriesStore store,
      Outputs outputs,
      InputFeed feed,
      Backlog backlog,
      PartitionSummary summary) {
    this.topologyContext = topologyContext;
    this.outputs = outputs;
    this.backlog = backlog;
    this.timer = new FilterTimer(topologyContext, topologyContext.budget.get());
    this.load = topologyContext.load.get();
    this.cache = new SeriesCache(topologyContext, store, outputs, timer);
    this.results = new ResultWriter(topologyContext, store, cache, outputs, feed, summary);
    this.parts = new SplitReleases(store.unapplied(), outputs);
  }

  void close() {
    cache.clear();
  }

  /** Whether the background can take one more job. */
  boolean hasRoom() {
    return running < MOST_RUNNING;
  }

  boolean hasBacklog(String id) {
    return backlog.has(id);
  }

  /** Whether a job that no record asked for may be run on a series now. */
  boolean isFree(String id) {
    return !backlog.has(id) && hasRoom();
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

  /** Stores what came of a queue's job in the background; false if that is still running. */
  boolean collect(Lane lane) {
    Running work = lane.running;
    if (work != null) {
      if (!work.result().isDone()) {
        return false;
      }
      lane.running = null;
      running--;
      results.settle(work.job(), work.entry(), resultOf(work));
      if (work.job().input() != null) {
        lane.done();
      }
    }
    return true;
  }

  /** Works on a record; false if it is not done with, and must stay in the backlog. */
  boolean take(InputRecord input, @Nullable ReleaseRecord message) {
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
      load.charge(job, timer.elapsed());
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
