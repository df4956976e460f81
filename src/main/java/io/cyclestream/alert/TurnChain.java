package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.signal.Sigma;
import java.util.List;

/**
 * One judgement of a series' latest turns. They alternate: the last confirmed one, then a few
 * provisional ones. Letting the next turn be called while the one before still waits is what lets
 * calls be early and confirmations careful.
 */
final class TurnChain {
  private static final int MOST_CALLS = 6;

  /** How many sigmas a turn must stand out from both flanks for its date to be clear. */
  private static final double SHARP = 1;

  /** Or so many times the series' roughness, if that is less: smooth turns are flat but clear. */
  private static final double ROUGH = 3;

  /** A swing of so many sigmas leaves no reason to wait. */
  private static final double PLAIN = 4;

  /** By how many sigmas another date must beat the one that was told, so that dates do not flap. */
  private static final double BETTER_DATE = 0.1;

  private final TurnRule rule;
  private final RuleState state;
  private final List<StandingAlert> calls;
  private final AlertBatch batch;
  private final RecentTwoSidedCycle cycle;
  private final Lags lags;
  private final Sigma scale;
  private final double sigma;

  /**
   * The rule's spans of time, in points of the cycle.
   *
   * @param ripe the age under which an extreme needs a larger move to be called
   * @param hold how long a call stands although the cycle has passed its extreme
   * @param flank how far to each side a sharp turn is compared
   * @param settled the age from which a turn of a smooth series need be less sharp
   * @param patience the age at which a turn is confirmed without being sharp
   * @param reach the age at which an unconfirmed turn is given up
   */
  record Lags(double ripe, int hold, int flank, int settled, int patience, int reach) {
    static Lags of(double year) {
      return new Lags(
          7 * year / 12,
          months(6, year),
          months(9, year),
          months(15, year),
          months(48, year),
          months(72, year));
    }

    private static int months(int months, double year) {
      return (int) Math.max(1, Math.round(months * year / 12));
    }
  }

  TurnChain(
      TurnRule rule,
      RuleState state,
      AlertBatch batch,
      RecentTwoSidedCycle cycle,
      Lags lags,
      Sigma scale) {
    this.rule = rule;
    this.state = state;
    this.calls = state.calls;
    this.batch = batch;
    this.cycle = cycle;
    this.lags = lags;
    this.scale = scale;
    this.sigma = scale.warm(state.judged);
  }

  /** Retracts the turns that no period follows any more. */
  static void retractWithdrawn(RuleState state, AlertBatch batch) {
    for (int i = state.calls.size() - 1; i >= 0; i--) {
      if (state.calls.get(i).step().period() < state.judged) {
        return;
      }
      batch.close(state, i, Double.NaN);
    }
    state.origin = Math.min(state.origin, state.judged - 1);
  }

  void judge(long revisedFrom) {
    if (Double.isNaN(cycle.over(1, 0, 1))) {
      return;
    }
    if (state.firstSign == 0) {
      state.firstSign = cycle.over(1, 0, 1) > 0 ? 1 : -1;
      state.origin = cycle.period(1);
    }
    followExtremes();
    retractUnfounded(revisedFrom);
    retractOvertaken();
    confirm();
    if (revisedFrom != Long.MAX_VALUE) {
      redate();
    }
    call();
  }

  /** Moves each provisional turn to the extreme between its neighbours. */
  private void followExtremes() {
    for (int i = firstOpen(); i < calls.size(); i++) {
      int oldest = oldestFor(i);
      int newest = i + 1 < calls.size() ? lag(i + 1) + 1 : 0;
      int extreme = cycle.extreme(sign(i), Math.max(0, Math.min(newest, oldest)), oldest);
      if (cycle.isObserved(extreme)) {
        calls.set(i, calls.get(i).withExtreme(cycle.period(extreme)));
      }
    }
  }

  /** Retracts turns whose evidence a revision has taken away, such as a value that was a typo. */
  private void retractUnfounded(long revisedFrom) {
    for (int i = calls.size() - 1; i >= 0 && revisedFrom <= calls.get(i).step().detected(); i--) {
      double needed = i < firstOpen() ? rule.confirm() : rule.provisional();
      if (!(swing(i) < needed / 2 * sigma)) {
        return;
      }
      batch.close(state, i, Double.NaN);
    }
  }

  /**
   * Retracts a turn that the cycle has gone past, with the turn after it if the swing was small.
   */
  private void retractOvertaken() {
    int newest = calls.size() - 1;
    if (newest >= firstOpen()
        && lag(newest) == 0
        && cycle.lag(calls.get(newest).raised()) >= lags.hold()) {
      batch.close(state, newest, Double.NaN);
    }
    int i = calls.size() - 2;
    if (i >= firstOpen()
        && swing(i) < rule.confirm() * sigma
        && cycle.over(sign(i), cycle.extreme(sign(i), 0, lag(i + 1)), lag(i)) > 0) {
      retractPair(i);
    }
  }

  private void confirm() {
    int i = firstOpen();
    if (i == calls.size()) {
      return;
    }
    int lag = lag(i);
    double swing = swing(i);
    if (swing >= rule.confirm() * sigma
        && (lag >= lags.patience() || swing >= PLAIN * sigma || isSharp(i))
        && !scale.isAllNoise(state.judged)) {
      batch.amend(state, i, Status.CONFIRMED, cycle.at(lag), swing);
      if (i > 0) {
        state.origin = calls.remove(0).extreme();
        state.firstSign = -state.firstSign;
      }
    } else if (lag >= lags.reach() && i + 1 < calls.size()) {
      retractPair(i);
    } else if (lag >= lags.reach()) {
      batch.close(state, i, Double.NaN);
    }
  }

  private void redate() {
    for (int i = firstOpen(); i < calls.size(); i++) {
      double gain = cycle.over(sign(i), lag(i), cycle.lag(calls.get(i).step().period()));
      if (!(gain < BETTER_DATE * sigma) && lag(i) > 0 && swing(i) > 0) {
        batch.amend(state, i, Status.PROVISIONAL, cycle.at(lag(i)), swing(i));
      }
    }
  }

  private void call() {
    int i = calls.size();
    int lag = cycle.extreme(sign(i), 0, oldestFor(i));
    double moved = cycle.over(sign(i), lag, 0);
    double haste = Math.max(1, lags.ripe() / lag);
    if (i < MOST_CALLS
        && cycle.isObserved(lag)
        && moved >= rule.provisional() * sigma * haste * haste
        && lag < Math.min(lags.reach(), cycle.reach())
        && !scale.isAllNoise(state.judged)) {
      Kind kind = sign(i) > 0 ? Kind.PEAK : Kind.TROUGH;
      batch.raise(state, kind, cycle.period(lag), cycle.at(lag), moved);
    }
  }

  private boolean isSharp(int i) {
    int lag = lag(i);
    double stands =
        Math.min(
            cycle.over(sign(i), lag, lag + lags.flank()),
            cycle.over(sign(i), lag, Math.max(0, lag - lags.flank())));
    return stands >= SHARP * sigma
        || (lag >= lags.settled() && stands >= ROUGH * scale.roughness(state.judged));
  }

  /** How far the cycle went from a turn to the next, or has gone so far. */
  private double swing(int i) {
    int next = i + 1 < calls.size() ? lag(i + 1) : cycle.extreme(-sign(i), 0, lag(i));
    return cycle.over(sign(i), lag(i), next);
  }

  private void retractPair(int i) {
    batch.close(state, i + 1, Double.NaN);
    batch.close(state, i, Double.NaN);
  }

  private int firstOpen() {
    return !calls.isEmpty() && calls.get(0).step().status() == Status.CONFIRMED ? 1 : 0;
  }

  /** The largest lag at which the turn with this index may lie. */
  private int oldestFor(int i) {
    return Math.min(lags.reach(), (i == 0 ? cycle.lag(state.origin) : lag(i - 1)) - 1);
  }

  private int lag(int i) {
    return cycle.lag(calls.get(i).extreme());
  }

  private int sign(int i) {
    return i % 2 == 0 ? state.firstSign : -state.firstSign;
  }
}
