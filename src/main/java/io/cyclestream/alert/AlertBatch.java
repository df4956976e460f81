package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The alerts that one release leads to. Every change of a call is made, and told, through it. */
final class AlertBatch {
  private final String series;
  private final Timeline timeline;
  private final Occasion occasion;
  private final long last;
  private final LongFunction<@Nullable String> suspect;
  private boolean ruleChanged;
  private final List<Alert> alerts = new ArrayList<>();
  private final List<Told> told = new ArrayList<>();

  /** One record, as its rule keeps it. */
  record Told(RuleState state, StandingAlert call) {}

  /**
   * A release after which {@code last} is the series' newest period.
   *
   * @param suspect what to mark the alerts of a period with
   */
  AlertBatch(
      String series,
      Timeline timeline,
      Occasion occasion,
      long last,
      LongFunction<@Nullable String> suspect) {
    this.suspect = suspect;
    this.series = series;
    this.timeline = timeline;
    this.occasion = occasion;
    this.last = last;
  }

  /** What has been told: corrections, and then the rest in the order of detection. */
  List<Alert> alerts() {
    if (alerts.size() > 1) {
      alerts.sort(
          Comparator.comparing((Alert alert) -> !alert.correction())
              .thenComparingLong(alert -> alert.detected().count()));
    }
    return alerts;
  }

  /** What has been told, in the order of telling. */
  List<Told> told() {
    return told;
  }

  /** A batch for the same release, whose alerts nobody will hear. */
  AlertBatch unheard() {
    return new AlertBatch(series, timeline, occasion, last, suspect);
  }

  /** Says whether what follows is the work of a rule that was just added or removed. */
  void setRuleChanged(boolean changed) {
    ruleChanged = changed;
  }

  /** Tells of a firing alert as news, in place of the record that this batch holds of it. */
  void tellNow(RuleState state, int index, double cycle) {
    StandingAlert old = state.calls.get(index);
    if (old.step().historical()
        && !occasion.backfill()
        && alerts.remove(state.alert(series, timeline, old))) {
      double known = Double.isNaN(cycle) ? old.step().cycle() : cycle;
      StandingAlert.Step now =
          step(state, Status.FIRING, old.step().period(), known, old.step().amount());
      state.calls.set(index, tell(state, old.withStep(now)));
    }
  }

  /** Opens an alert in the period that is being judged. */
  void raise(RuleState state, Kind kind, long period, double cycle, double amount) {
    int repeat = state.judged > state.newestRaised ? 0 : ++state.repeats;
    state.newestRaised = Math.max(state.newestRaised, state.judged);
    Status status = state.rule.equals(TurnRule.NAME) ? Status.PROVISIONAL : Status.FIRING;
    StandingAlert.Step step = step(state, status, period, cycle, amount);
    state.calls.add(tell(state, new StandingAlert(kind, state.judged, repeat, period, step)));
  }

  /** Re-dates or confirms a turn, at its extreme. */
  void amend(RuleState state, int index, Status status, double cycle, double amount) {
    StandingAlert old = state.calls.get(index);
    StandingAlert.Step step = step(state, status, old.extreme(), cycle, amount);
    state.calls.set(index, tell(state, old.withStep(step)));
  }

  /** Resolves or retracts a call. A cycle of NaN repeats the one that was told before. */
  void close(RuleState state, int index, double cycle) {
    StandingAlert old = state.calls.remove(index);
    StandingAlert.Step told = old.step();
    Status status = told.status() == Status.FIRING ? Status.RESOLVED : Status.RETRACTED;
    double known = Double.isNaN(cycle) ? told.cycle() : cycle;
    tell(state, old.withStep(step(state, status, told.period(), known, told.amount())));
  }

  /** Takes back an alert that a slip caused, even one that has been confirmed. */
  void takeBack(RuleState state, StandingAlert call, long slip) {
    StandingAlert.Step was = call.step();
    Status status = state.rule.equals(TurnRule.NAME) ? Status.RETRACTED : Status.RESOLVED;
    StandingAlert.Step now =
        new StandingAlert.Step(
            status,
            was.period(),
            last,
            occasion.vintage(),
            was.historical() || occasion.backfill(),
            Cause.REVISION,
            was.cycle(),
            was.amount(),
            null);
    String message =
        AlertMessages.correction(
            series, state.rule, timeline.format(was.period()), timeline.format(slip));
    alerts.add(state.alert(series, timeline, call.withStep(now)).asCorrection(message));
    told.add(new Told(state, call.withStep(now)));
  }

  /** Closes every call that is not confirmed, newest first. */
  void closeAll(RuleState state) {
    for (int i = state.calls.size() - 1; i >= 0; i--) {
      if (state.calls.get(i).step().status() != Status.CONFIRMED) {
        close(state, i, Double.NaN);
      }
    }
  }

  private StandingAlert.Step step(
      RuleState state, Status status, long period, double cycle, double amount) {
    double finite = Math.min(amount, Double.MAX_VALUE);
    boolean historical =
        occasion.backfill() || (state.judged < last && (occasion.bulk() || ruleChanged));
    Cause cause = ruleChanged ? Cause.RULE : occasion.cause();
    return new StandingAlert.Step(
        status,
        period,
        state.judged,
        occasion.vintage(),
        historical,
        cause,
        cycle,
        finite,
        suspect.apply(state.judged));
  }

  StandingAlert tell(RuleState state, StandingAlert call) {
    told.add(new Told(state, call));
    alerts.add(state.alert(series, timeline, call));
    return call;
  }
}
