package io.cyclestream.stream.task;

import io.cyclestream.monitor.SeriesState;
import io.cyclestream.series.Rejection;
import io.cyclestream.stream.store.Checkpoint;
import io.cyclestream.stream.store.Head;
import io.cyclestream.stream.store.Input;
import io.cyclestream.stream.store.SeriesStore;
import io.cyclestream.stream.store.StoreException;
import io.cyclestream.stream.task.Job.Kind;
import io.cyclestream.stream.task.Job.Result;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Stores and publishes the results of a partition's jobs, and knows which nowcasts it still owes.
 * The debt survives a crash at no cost to an append: every head has a revision, and the checkpoint
 * says up to which revision nowcasts are out.
 */
final class Books {
  private final Shared shared;
  private final SeriesStore store;
  private final SeriesCache cache;
  private final Outputs outputs;

  /** Series that are owed a nowcast, each with a revision from before it changed, oldest first. */
  private final Map<String, Long> owed = new LinkedHashMap<>();

  private long revision;
  private long nowcastThrough;
  private long series;
  private boolean checkpointed;

  Books(Shared shared, SeriesStore store, SeriesCache cache, Outputs outputs) {
    this.shared = shared;
    this.store = store;
    this.cache = cache;
    this.outputs = outputs;
  }

  /** Reads the partition's state, and names the series that were stored under another rule. */
  void open(Consumer<String> outdated) {
    Checkpoint checkpoint = store.checkpoint();
    if (checkpoint != null) {
      if (checkpoint.partitions() != shared.partitions) {
        throw StoreException.repartitioned(checkpoint.partitions(), shared.partitions);
      }
      revision = checkpoint.revision();
      nowcastThrough = checkpoint.nowcastThrough();
      checkpointed = true;
    }
    store.forEachHead(
        (id, head) -> {
          revision = Math.max(revision, head.revision());
          count(head.state().isEmpty() ? 0 : 1);
          if (!head.state().follows(shared.config.ruleFor(id))) {
            outdated.accept(id);
          } else if (head.revision() > nowcastThrough && shared.config.ruleFor(id).nowcast()) {
            owed.put(id, nowcastThrough);
          }
        });
  }

  void close() {
    count(-series);
  }

  boolean owesNowcasts() {
    return !owed.isEmpty();
  }

  boolean owesNowcast(String id) {
    return owed.containsKey(id);
  }

  List<String> owedNowcasts() {
    return new ArrayList<>(owed.keySet());
  }

  /** Records how far nowcasts have been published, if that has moved. */
  void checkpointNowcasts() {
    long through = owed.isEmpty() ? revision : owed.values().iterator().next();
    if (through != nowcastThrough) {
      nowcastThrough = through;
      checkpoint();
    }
  }

  /** Stores and publishes what came of a job. */
  void settle(Job job, SeriesCache.Entry entry, Result result) {
    Rejection rejection = result.rejection();
    if (rejection != null) {
      if (rejection.code() == Rejection.Code.INTERNAL_ERROR) {
        cache.forget(job.series());
      }
      refuse(job, rejection);
      return;
    }
    outputs.publish(job.series(), result.outcome());
    switch (job.kind()) {
      case DELETE -> delete(job.series());
      case NOWCAST -> {
        outputs.nowcast(job.series(), result.nowcast());
        owed.remove(job.series());
        cache.keep(entry);
      }
      default -> save(job, entry, result);
    }
    if (job.joined()) {
      store.removeParts(job.series());
    }
  }

  /** Ends a job that could not be done. A series can be deleted even if it cannot be filtered. */
  void refuse(Job job, Rejection rejection) {
    if (job.kind() == Kind.DELETE) {
      delete(job.series());
      return;
    }
    Input input = job.input();
    outputs.reject(
        rejection,
        job.series(),
        input == null ? null : input.origin(),
        input == null ? null : input.json());
    if (job.kind() != Kind.RELEASE) {
      // No nowcast is better than a stale one.
      outputs.nowcast(job.series(), null);
      owed.remove(job.series());
    } else if (job.joined()) {
      store.removeParts(job.series());
    }
  }

  private void save(Job job, SeriesCache.Entry entry, Result result) {
    boolean moved = result.outcome().moved();
    if (job.kind() == Kind.RELEASE) {
      (moved ? shared.meters.applied : shared.meters.unchanged).increment();
    }
    SeriesState before = entry.slot.state();
    if (moved || (before != null && job.changesState())) {
      if (!checkpointed) {
        checkpoint();
      }
      SeriesState now =
          store.save(entry.slot, entry.monitor, result.outcome().changedFrom(), revision + 1);
      count((now.isEmpty() ? 0 : 1) - (before == null || before.isEmpty() ? 0 : 1));
      if (moved && entry.monitor.rule().nowcast()) {
        owed.putIfAbsent(job.series(), revision);
      } else if (before != null && before.outputsHash() != now.outputsHash()) {
        outputs.nowcast(job.series(), null);
      }
      revision++;
    }
    cache.keep(entry);
  }

  private void delete(String id) {
    cache.forget(id);
    Head head = store.head(id);
    store.removeParts(id);
    if (head == null) {
      shared.meters.unchanged.increment();
      return;
    }
    store.delete(id, head);
    owed.remove(id);
    outputs.nowcast(id, null);
    count(head.state().isEmpty() ? 0 : -1);
    checkpoint();
    shared.meters.deleted.increment();
  }

  private void checkpoint() {
    store.save(new Checkpoint(shared.partitions, revision, nowcastThrough));
    checkpointed = true;
  }

  private void count(long more) {
    if (more != 0) {
      series += more;
      shared.meters.series.addAndGet(more);
    }
  }
}
