package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.filter.CyclePath;

/**
 * Fires when the one-sided cycle is both well under its recent high and well under trend. A drop
 * alone is often just the end of a boom. It resolves when half the drop is left.
 */
final class DownturnWatch extends Watch {
  private final DownturnRule rule;
  private final int sign;

  DownturnWatch(DownturnRule rule, RuleState state) {
    super(state);
    this.rule = rule;
    this.sign = rule.inverted() ? -1 : 1;
  }

  @Override
  void judge(CyclePath path, long previous, long revisedFrom, AlertBatch batch) {
    resolveWithdrawn(path, batch);
    long now = state.judged;
    double unit = sigma.warm(path, now);
    double cycle = path.cycle(now);
    if (!state.calls.isEmpty()) {
      if (Double.isNaN(unit) || drop(path) < rule.drop() / 2 * unit) {
        batch.close(state, 0, cycle);
      }
    } else if (sign * cycle < -rule.depth() * unit) {
      double drop = drop(path);
      if (drop >= rule.drop() * unit) {
        batch.raise(state, rule.inverted() ? Kind.RISE : Kind.FALL, now, cycle, drop);
      }
    }
  }

  /** How far the cycle is under its recent high; NaN if the newest period has none. */
  private double drop(CyclePath path) {
    long now = state.judged;
    int within = rule.within() > 0 ? rule.within() : Math.max(1, sigma.year(path) / 2);
    double high = Double.NEGATIVE_INFINITY;
    for (long period = Math.max(now - within, path.oldest(now)); period <= now; period++) {
      double height = sign * path.cycle(period);
      high = height > high ? height : high;
    }
    return high - sign * path.cycle(now);
  }
}
