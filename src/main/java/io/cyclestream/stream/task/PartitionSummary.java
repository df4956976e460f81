package io.cyclestream.stream.task;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.stream.store.Head;
import io.cyclestream.stream.store.PartitionState;
import io.cyclestream.stream.store.SeriesStore;
import io.cyclestream.stream.store.StoreException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a task keeps in memory of all its series, cached or not: their number, their warnings, when
 * they are overdue, and which are owed a nowcast. That debt survives a crash at no cost to an
 * append: every head has a sequence number, and the partition's state says up to which one nowcasts
 * are out.
 */
final class PartitionSummary {
  final OwedNowcasts owed;
  final OverdueSchedule overdue;

  private final TopologyContext topologyContext;
  private final SeriesStore store;
  private long sequence;
  private long nowcastThrough;
  private long series;
  private boolean stateSaved;

  PartitionSummary(TopologyContext topologyContext, SeriesStore store) {
    this.topologyContext = topologyContext;
    this.store = store;
    this.overdue = new OverdueSchedule(topologyContext.meters.overdue);
    this.owed = new OwedNowcasts(topologyContext.meters);
  }

  /** Reads the partition's state, and names the series that were stored under another rule. */
  void open(long now, Consumer<String> outdated) {
    PartitionState partitionState = store.partitionState();
    if (partitionState != null) {
      if (partitionState.partitions() != topologyContext.partitions) {
        throw StoreException.repartitioned(partitionState.partitions(), topologyContext.partitions);
      }
      sequence = partitionState.sequence();
      nowcastThrough = partitionState.nowcastThrough();
      stateSaved = true;
    }
    store.forEachHead(
        (id, head) -> {
          SeriesRule rule = topologyContext.rules.ruleFor(id);
          sequence = Math.max(sequence, head.sequence());
          count(head.state().isEmpty() ? 0 : 1);
          review(id, head.state(), rule);
          if (!head.state().follows(rule)) {
            outdated.accept(id);
            return;
          }
          if (head.sequence() > nowcastThrough && rule.nowcast()) {
            owed.add(id, nowcastThrough, now);
          }
          overdue.update(id, head.state(), rule, now);
        },
        (id, damage) -> topologyContext.warnings.setOf(id, SeriesWarnings.damaged(id, damage)));
  }

  void close() {
    count(-series);
    overdue.close();
    owed.close();
  }

  /** Records how far nowcasts have been published, if that has moved. */
  void saveNowcastProgress() {
    long through = owed.publishedThrough(sequence);
    if (through != nowcastThrough) {
      nowcastThrough = through;
      partitionState();
    }
  }

  /** The sequence number for the series that is about to be saved. */
  long nextSequence() {
    if (!stateSaved) {
      partitionState();
    }
    return sequence + 1;
  }

  /** Takes a series that has been saved, and whether its values moved. */
  void saved(
      Monitor monitor, @Nullable SeriesState before, SeriesState after, boolean moved, long now) {
    String id = monitor.id();
    count((after.isEmpty() ? 0 : 1) - (before == null || before.isEmpty() ? 0 : 1));
    if (moved && monitor.rule().nowcast()) {
      owed.add(id, sequence, now);
    }
    sequence++;
    review(id, after, monitor.rule());
    overdue.update(id, after, monitor.rule(), now);
  }

  /** Takes a series that has left the store, with the head that it had if that could be read. */
  void removed(String id, @Nullable Head head) {
    owed.remove(id);
    overdue.remove(id);
    count(head == null || head.state().isEmpty() ? 0 : -1);
    partitionState();
  }

  /** A series that has been saved is neither damaged nor frozen. */
  private void review(String id, SeriesState state, SeriesRule rule) {
    topologyContext.warnings.setOf(id, SeriesWarnings.overridden(id, state, rule));
  }

  private void partitionState() {
    store.save(new PartitionState(topologyContext.partitions, sequence, nowcastThrough));
    stateSaved = true;
  }

  private void count(long more) {
    if (more != 0) {
      series += more;
      topologyContext.meters.series.addAndGet(more);
    }
  }
}
