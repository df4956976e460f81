package io.cyclestream.alert;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Timeline;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * Ends an alert when the newest period changes. It is the clock that raises one, and no release.
 */
final class OverdueWatch extends Watch {
  private final OverdueRule rule;

  OverdueWatch(OverdueRule rule, RuleState state) {
    super(state);
    this.rule = rule;
  }

  /** When it should fire; never, if it is firing or has seen no value. */
  Optional<Instant> due(Timeline timeline) {
    return state.calls.isEmpty() && state.judged != RuleState.NEVER
        ? rule.due(timeline, state.judged)
        : Optional.empty();
  }

  void raise(CyclePath path, AlertBatch batch) {
    batch.raise(state, Alert.Kind.LATE, state.judged + 1, told(path), 0);
  }

  @Override
  void judge(CyclePath path, long previous, long revisedFrom, AlertBatch batch) {
    if (!state.calls.isEmpty() && state.calls.get(0).raised() != state.judged) {
      batch.close(state, 0, told(path));
    }
  }

  @Override
  CyclePath path(Map<String, CyclePath> paths) {
    return paths.values().iterator().next();
  }

  @Override
  long last(CyclePath path) {
    return path.lastPublished();
  }

  @Override
  boolean judges(CyclePath path, long period) {
    return period == last(path);
  }

  @Override
  double told(CyclePath path) {
    return path.published(state.judged);
  }
}
