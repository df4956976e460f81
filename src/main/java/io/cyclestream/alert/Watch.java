package io.cyclestream.alert;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.signal.Sigma;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One rule at work on one series. It judges each period once, and again after a revision. */
abstract class Watch {
  final RuleState state;
  private @Nullable Sigma sigma;

  Watch(RuleState state) {
    this.state = state;
  }

  static Watch of(AlertRule rule, RuleState state) {
    if (rule instanceof TurnRule turn) {
      return new TurnWatch(turn, state);
    }
    if (rule instanceof DownturnRule downturn) {
      return new DownturnWatch(downturn, state);
    }
    if (rule instanceof OverdueRule overdue) {
      return new OverdueWatch(overdue, state);
    }
    return rule.watchesFilter()
        ? new ThresholdWatch((ThresholdRule) rule, state)
        : new ObservedWatch((ThresholdRule) rule, state);
  }

  /**
   * Judges the periods that are new. A revision is judged with the first of them, so that what it
   * reveals is not dated to a period that has passed; with none, the newest is judged again.
   */
  final void update(CyclePath path, long changedFrom, AlertBatch batch) {
    long last = last(path);
    long revisedFrom = Math.min(changedFrom, last + 1);
    long from = Math.max(state.judged + 1, path.oldest(last));
    if (revisedFrom <= state.judged) {
      from = Math.min(from, last);
    } else {
      revisedFrom = Long.MAX_VALUE;
    }
    for (long period = from; period <= last; period++) {
      if (judges(path, period)) {
        long previous = state.judged;
        state.judged = period;
        judge(path, previous, revisedFrom, batch);
        revisedFrom = Long.MAX_VALUE;
      }
    }
  }

  /**
   * Judges the period {@code state.judged}, reading nothing later.
   *
   * @param previous the period that was judged before
   * @param revisedFrom the earliest judged period that has changed since, or the largest long
   */
  abstract void judge(CyclePath path, long previous, long revisedFrom, AlertBatch batch);

  /** The path of the rule's filter. */
  CyclePath path(Map<String, CyclePath> paths) {
    return Objects.requireNonNull(paths.get(state.filter), state.filter);
  }

  /** The newest period to judge. */
  long last(CyclePath path) {
    return path.last();
  }

  boolean judges(CyclePath path, long period) {
    return path.observed(period);
  }

  /** What the records of a firing alert give as {@code cycle}. */
  double told(CyclePath path) {
    return path.cycle(state.judged);
  }

  /** The sigma of the path that is being judged. */
  final Sigma sigma(CyclePath path) {
    sigma = Sigma.of(path, sigma);
    return sigma;
  }

  /** Resolves a firing alert if the period that raised it has been withdrawn. */
  final void resolveWithdrawn(double cycle, AlertBatch batch) {
    if (!state.calls.isEmpty() && state.calls.get(0).raised() > state.judged) {
      batch.close(state, 0, cycle);
    }
  }
}
