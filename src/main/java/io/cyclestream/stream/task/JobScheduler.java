package io.cyclestream.stream.task;

import io.cyclestream.series.Rejection;
import io.cyclestream.stream.store.InputRecord;
import io.cyclestream.stream.store.SeriesStore;
import io.cyclestream.stream.task.Backlog.Lane;
import io.cyclestream.stream.task.Job.Kind;
import io.cyclestream.wire.ReleaseJson;
import io.cyclestream.wire.ReleaseRecord;
import org.jspecify.annotations.Nullable;

/** Decides when a partition's work is done: as its record arrives, or in a tick between batches. */
final class JobScheduler {
  final JobRunner jobs;

  private final Outputs outputs;
  private final PartitionSummary summary;
  private final Backlog backlog;
  private final ThreadLoad load;
  private final TickSlices slices;

  JobScheduler(
      TopologyContext topologyContext, SeriesStore store, Outputs outputs, InputFeed feed) {
    this.outputs = outputs;
    this.load = topologyContext.load.get();
    this.slices = new TickSlices(load, topologyContext.partitions);
    this.summary = new PartitionSummary(topologyContext, store);
    this.backlog = new Backlog(store.unapplied(), topologyContext.meters);
    this.jobs = new JobRunner(topologyContext, store, outputs, feed, backlog, summary);
  }

  void open() {
    backlog.open();
    summary.open(outputs.now(), id -> backlog.lane(id).needsRefresh = true);
  }

  void close() {
    backlog.close();
    summary.close();
    jobs.close();
  }

  /** Whether there is nothing for {@link #tick} to do. */
  boolean isIdle() {
    return !load.needsRest() && backlog.isEmpty() && summary.owed.size() == 0;
  }

  /** Takes a record that has just arrived. */
  void accept(InputRecord input, @Nullable ReleaseRecord message) {
    boolean waits = !load.admits(input.series()) || backlog.has(input.series());
    if (waits ? outputs.admitToStore(input) : !jobs.take(input, message)) {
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
        if (load.isPast(until)) {
          break;
        }
      }
      raiseOverdue(now);
      publishNowcasts(now);
      slices.end(load.now() - began);
    }
    summary.owed.report(now);
  }

  /** When a series next becomes overdue, in milliseconds since 1970. A tick should run then. */
  long nextDue() {
    return summary.overdue.next();
  }

  private void advance(Lane lane, long until) {
    if (!jobs.collect(lane) || !jobs.hasRoom()) {
      return;
    }
    if (lane.needsRefresh) {
      lane.needsRefresh = false;
      jobs.run(Job.of(lane.series, Kind.REFRESH));
    }
    while (lane.running == null && !lane.isEmpty() && !load.isPast(until)) {
      InputRecord input = lane.peek();
      if (input == null) {
        String reason = "A record was damaged in the store while it waited. Send it again.";
        outputs.reject(new Rejection(Rejection.Code.DAMAGED, reason), lane.series, null, null);
      } else if (!jobs.take(
          input, input.json() == null ? null : ReleaseJson.read(lane.series, input.json()))) {
        return;
      }
      lane.done();
    }
  }

  private void raiseOverdue(long now) {
    long until = load.now() + TickSlices.USUAL;
    while (nextDue() <= now && !load.isPast(until)) {
      String id = summary.overdue.take();
      if (jobs.isFree(id)) {
        jobs.run(Job.of(id, Kind.OVERDUE));
      } else {
        summary.overdue.postpone(id, now);
      }
    }
  }

  private void publishNowcasts(long now) {
    OwedNowcasts owed = summary.owed;
    owed.beginRound(now);
    long until = load.now() + slices.forNowcasts(owed.size(), owed.oldestAge(now));
    String id;
    while (jobs.hasRoom() && !load.isPast(until) && (id = owed.next()) != null) {
      // A series with a backlog is about to change again, so its nowcast waits as long as it may.
      if (!backlog.has(id)
          || (backlog.isAtRest(id) && owed.age(id, now) > TickSlices.NOWCAST_DUE_MILLIS)) {
        long began = load.now();
        jobs.run(Job.of(id, Kind.NOWCAST));
        slices.nowcastTook(load.now() - began);
      }
    }
    summary.saveNowcastProgress();
  }
}
