package io.cyclestream.alert;

import io.cyclestream.series.Timeline;
import java.util.ArrayList;
import java.util.List;

/** All that one rule remembers of one series. It outlives its rule until its alerts are closed. */
final class RuleState {
  /** Earlier than every period. */
  static final long NEVER = Long.MIN_VALUE;

  final String rule;
  final String filter;
  final String settings;

  /** Oldest first: a firing alert, or the latest confirmed turn and then the provisional ones. */
  final List<StandingAlert> calls = new ArrayList<>(0);

  /** The newest period that has been judged. */
  long judged = NEVER;

  /** The newest period in which an alert was ever raised, and how many were not the first to be. */
  long newestRaised = NEVER;

  int repeats;

  /** The turns of {@link #calls} lie after this period, and the first of them has this sign. */
  long origin = NEVER;

  int firstSign;

  /** The {@linkplain AlertBook book's} life in which this rule began, which is part of its ids. */
  int life;

  RuleState(String rule, String filter, String settings) {
    this.rule = rule;
    this.filter = filter;
    this.settings = settings;
  }

  static RuleState of(AlertRule rule) {
    return new RuleState(rule.name(), rule.filter(), rule.settings());
  }

  boolean hasRaised() {
    return newestRaised != NEVER;
  }

  boolean sameRule(RuleState other) {
    return rule.equals(other.rule)
        && filter.equals(other.filter)
        && settings.equals(other.settings);
  }

  String key() {
    return rule + (settings.isEmpty() ? "" : ":" + settings) + "/" + filter;
  }

  /** The latest record of a call. */
  Alert alert(String series, Timeline timeline, StandingAlert call) {
    StandingAlert.Step step = call.step();
    String raised =
        timeline.format(call.raised())
            + (call.repeat() == 0 ? "" : "." + call.repeat())
            + (life == 0 ? "" : "~" + (life + 1));
    String id = series + "/" + key() + "/" + call.kind() + "/" + raised;
    return new Alert(
        id,
        series,
        rule,
        filter,
        call.kind(),
        step.status(),
        timeline.stamp(step.period()),
        timeline.stamp(step.detected()),
        step.vintage(),
        step.cycle(),
        step.historical(),
        step.cause(),
        AlertMessages.of(series, this, timeline, call),
        List.of(),
        step.suspect(),
        false);
  }
}
