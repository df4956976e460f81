package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Vintage;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of an alert that stands: enough to judge it again and to repeat its latest record.
 *
 * @param raised the period in which it was first detected, which is part of its id
 * @param repeat 0, or a number that tells it from an alert raised in that period before a revision
 * @param extreme where a turn's extreme now lies; it wanders more often than {@code period} is told
 */
record StandingAlert(Kind kind, long raised, int repeat, long extreme, Step step) {
  /**
   * What was last published.
   *
   * @param amount how far the cycle had moved, or a threshold's level
   * @param suspect a sentence, if a value of the year before looks like a slip
   */
  record Step(
      Status status,
      long period,
      long detected,
      @Nullable Vintage vintage,
      boolean historical,
      Cause cause,
      double cycle,
      double amount,
      @Nullable String suspect) {
    Step withStatus(Status other) {
      return new Step(other, period, detected, vintage, historical, cause, cycle, amount, suspect);
    }
  }

  StandingAlert withExtreme(long period) {
    return period == extreme ? this : new StandingAlert(kind, raised, repeat, period, step);
  }

  StandingAlert withRepeat(int other) {
    return new StandingAlert(kind, raised, other, extreme, step);
  }

  /** Whether another record of the same rule is of the same alert. */
  boolean sameId(StandingAlert other) {
    return kind == other.kind && raised == other.raised && repeat == other.repeat;
  }

  StandingAlert withStep(Step next) {
    return new StandingAlert(kind, raised, repeat, extreme, next);
  }
}
