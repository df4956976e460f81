package io.cyclestream.stream.task;

import io.cyclestream.derive.Derivation;
import io.cyclestream.monitor.ReleaseEffect;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.stream.log.Rewind;
import io.cyclestream.stream.store.DerivedStatus;
import io.cyclestream.stream.store.Head;
import io.cyclestream.stream.store.InputRecord;
import io.cyclestream.stream.store.SeriesStore;
import io.cyclestream.stream.task.Job.Kind;
import io.cyclestream.stream.task.Job.Result;
import org.jspecify.annotations.Nullable;

/** Stores and publishes the results of a partition's jobs. */
final class ResultWriter {
  private final TopologyContext topologyContext;
  private final SeriesStore store;
  private final SeriesCache cache;
  private final Outputs outputs;
  private final InputFeed feed;
  private final PartitionSummary summary;

  /** Since when every change to a series has been logged, if its rule keeps a log. */
  private long loggedSince = System.currentTimeMillis();

  ResultWriter(
      TopologyContext topologyContext,
      SeriesStore store,
      SeriesCache cache,
      Outputs outputs,
      InputFeed feed,
      PartitionSummary summary) {
    this.topologyContext = topologyContext;
    this.store = store;
    this.cache = cache;
    this.outputs = outputs;
    this.summary = summary;
    this.feed = feed;
  }

  /** Stores and publishes what came of a job. */
  void settle(Job job, SeriesCache.Entry entry, Result result) {
    Rejection rejection = result.rejection();
    if (rejection != null) {
      if (rejection.code() == Rejection.Code.INTERNAL_ERROR) {
        cache.forget(job.series());
      }
      if (rejection.code() == Rejection.Code.STALE_VINTAGE && isKnown(job, entry)) {
        topologyContext.meters.unchanged.increment();
        cache.keep(entry);
        if (job.joined()) {
          store.unapplied().removeParts(job.series());
        }
      } else {
        refuse(job, rejection);
      }
      return;
    }
    if (entry.damaged) {
      discard(job.series());
    }
    outputs.publish(job.series(), result.outcome());
    switch (job.kind()) {
      case DELETE -> {
        entry.monitor.state().ifPresent(state -> store.saveDeleted(job.series(), state));
        delete(job.series());
      }
      case NOWCAST -> {
        outputs.nowcast(job.series(), withDerivation(result.nowcast()));
        summary.owed.remove(job.series());
        cache.keep(entry);
      }
      default -> save(job, entry, result);
    }
    if (job.joined()) {
      store.unapplied().removeParts(job.series());
    }
  }

  private @Nullable Nowcast withDerivation(@Nullable Nowcast plain) {
    if (plain == null) {
      return null;
    }
    Derivation derivation = topologyContext.config.derivations().of(plain.series());
    DerivedStatus status = derivation == null ? null : store.status(plain.series());
    return derivation == null || status == null ? plain : derivation.nowcast(plain, status.state());
  }

  /** Ends a job that could not be done. A series can be deleted even if it cannot be filtered. */
  void refuse(Job job, Rejection rejection) {
    if (job.kind() == Kind.DELETE) {
      delete(job.series());
      return;
    }
    InputRecord input = job.input();
    outputs.reject(
        explained(job, rejection),
        job.series(),
        input == null ? null : input.origin(),
        input == null ? null : input.json());
    if (job.kind() != Kind.RELEASE) {
      // No nowcast is better than a stale one.
      outputs.nowcast(job.series(), null);
      summary.owed.remove(job.series());
    } else if (job.joined()) {
      store.unapplied().removeParts(job.series());
    }
  }

  /** A series that cannot be restated under its rule is frozen, and its rejects say so. */
  private Rejection explained(Job job, Rejection rejection) {
    if (job.kind() == Kind.REFRESH && rejection.code() != Rejection.Code.DAMAGED) {
      topologyContext.warnings.setOf(job.series(), SeriesWarnings.frozen(job.series(), rejection));
    }
    Warning standing = topologyContext.warnings.of(job.series());
    return standing != null && standing.code().equals(Warning.FROZEN)
        ? new Rejection(rejection.code(), "The series is frozen. " + rejection.getMessage())
        : rejection;
  }

  /** Whether an old vintage is one that the series has had, as when a file is sent again. */
  private boolean isKnown(Job job, SeriesCache.Entry entry) {
    store.write(entry.pending);
    Head head = store.intactHead(job.series());
    Release release = job.release();
    if (release == null || head == null || entry.damaged || entry.monitor.isEmpty()) {
      return false;
    }
    return Boolean.TRUE.equals(
        SeriesStore.unlessDamaged(
            () -> new Rewind(entry.monitor, store.log(job.series(), head)).repeats(release),
            damage -> {}));
  }

  private void save(Job job, SeriesCache.Entry entry, Result result) {
    boolean moved = result.outcome().moved();
    if (job.input() != null) {
      (moved ? topologyContext.meters.applied : topologyContext.meters.unchanged).increment();
    }
    SeriesState before = entry.pending.state();
    if (moved || (before != null && job.changesState())) {
      ReleaseEffect effect = result.outcome().effect();
      if (entry.damaged) {
        loggedSince = outputs.now();
      } else if (effect != null && job.release() != null) {
        long offset = job.input() == null ? 0 : job.input().origin().offset();
        store.log(
            entry.pending, entry.monitor.timeline(), effect, outputs.now(), offset, loggedSince);
      }
      SeriesState now =
          store.save(
              entry.pending, entry.monitor, result.outcome().changedFrom(), summary.nextSequence());
      summary.saved(entry.monitor, before, now, moved, outputs.now());
      boolean owesNowcast = moved && entry.monitor.rule().nowcast();
      if (!owesNowcast && before != null && before.outputsHash() != now.outputsHash()) {
        outputs.nowcast(job.series(), null);
      }
      feed.saved(job, before, now, entry.monitor, result.outcome().changedFrom());
    }
    entry.damaged = false;
    cache.keep(entry);
  }

  private void delete(String id) {
    feed.ended(id);
    cache.forget(id);
    topologyContext.warnings.setOf(id, null);
    Head head = store.intactHead(id);
    store.unapplied().removeParts(id);
    if (head == null) {
      topologyContext.meters.unchanged.increment();
      return;
    }
    store.delete(id, head);
    summary.removed(id, head);
    outputs.nowcast(id, null);
    topologyContext.meters.deleted.increment();
  }

  private void discard(String id) {
    Head head = store.intactHead(id);
    store.discard(id);
    feed.ended(id);
    summary.removed(id, head);
    outputs.nowcast(id, null);
    topologyContext.warnings.setOf(id, null);
  }
}
