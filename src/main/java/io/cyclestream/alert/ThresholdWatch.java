package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Spread;

/** Fires when the one-sided cycle passes a level, and resolves when it is back by a margin. */
class ThresholdWatch extends Watch {
  static final double MARGIN = 0.1;

  private final ThresholdRule rule;

  ThresholdWatch(ThresholdRule rule, RuleState state) {
    super(state);
    this.rule = rule;
  }

  @Override
  final void judge(CyclePath path, long previous, long revisedFrom, AlertBatch batch) {
    double told = told(path);
    resolveWithdrawn(told, batch);
    double unit = inSigmas() ? sigma(path).warm(state.judged) : 1;
    double figure = told / unit;
    if (!state.calls.isEmpty()) {
      boolean above = state.calls.get(0).kind() == Kind.ABOVE;
      double level = above ? rule.above() : rule.below();
      double back = above ? level - figure : figure - level;
      if (back >= 0
          && back >= (Double.isNaN(rule.margin()) ? margin(path, level) : rule.margin())) {
        batch.close(state, 0, told);
      }
    }
    if (state.calls.isEmpty()) {
      double rounding = rounding(path) / unit;
      if (figure - rule.above() > rounding) {
        batch.raise(state, Kind.ABOVE, state.judged, told, rule.above());
      } else if (rule.below() - figure > rounding) {
        batch.raise(state, Kind.BELOW, state.judged, told, rule.below());
      }
    }
  }

  /** The margin of a rule that gives none. */
  double margin(CyclePath path, double level) {
    return MARGIN * Math.max(Math.abs(level), inSigmas() ? 1 : sigma(path).soFar(state.judged));
  }

  /** How far rounding error alone could pass a level. */
  double rounding(CyclePath path) {
    return Spread.noise(path.window(state.judged));
  }

  private boolean inSigmas() {
    return rule.of() == ThresholdRule.Figure.SIGMAS;
  }
}
