package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Spread;

/** Fires when the one-sided cycle passes a level, and resolves when it is back by a margin. */
final class ThresholdWatch extends Watch {
  private static final double MARGIN = 0.1;

  private final ThresholdRule rule;

  ThresholdWatch(ThresholdRule rule, RuleState state) {
    super(state);
    this.rule = rule;
  }

  @Override
  void judge(CyclePath path, long previous, long revisedFrom, AlertBatch batch) {
    resolveWithdrawn(path.cycle(state.judged), batch);
    long now = state.judged;
    double cycle = path.cycle(now);
    if (!state.calls.isEmpty()) {
      boolean above = state.calls.get(0).kind() == Kind.ABOVE;
      double level = above ? rule.above() : rule.below();
      double back = above ? level - cycle : cycle - level;
      if (back >= 0 && back >= margin(path, level)) {
        batch.close(state, 0, cycle);
      }
    }
    if (state.calls.isEmpty()) {
      double noise = Spread.noise(path.window(now));
      if (cycle - rule.above() > noise) {
        batch.raise(state, Kind.ABOVE, now, cycle, rule.above());
      } else if (rule.below() - cycle > noise) {
        batch.raise(state, Kind.BELOW, now, cycle, rule.below());
      }
    }
  }

  private double margin(CyclePath path, double level) {
    return Double.isNaN(rule.margin())
        ? MARGIN * Math.max(Math.abs(level), sigma(path).soFar(state.judged))
        : rule.margin();
  }
}
