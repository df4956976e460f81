package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import io.cyclestream.series.Stamp;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * How the alerts of one rule that reached one status met the events that they are meant to catch.
 *
 * @param rule the rule's key, such as {@code turn/cf}
 * @param listed the events, oldest first
 * @param wrong the false alarms: alerts that belong to no event
 */
public record AlertScore(
    String rule, Alert.Status status, List<Event> listed, int alerts, List<Call> wrong) {
  /**
   * When an alert came.
   *
   * @param known the newest period that was known
   * @param published its vintage or, in a file without vintages, the month or day after {@code
   *     known}
   */
  public record Call(Stamp known, Stamp published) {}

  /**
   * A turn, or the start of an episode. A miss has no call, and its delays are NaN.
   *
   * @param delay to the call's newest period: in months, or in periods for a series that follows no
   *     calendar
   * @param delayToPublication in months; NaN for a series that follows no calendar
   */
  public record Event(
      Alert.Kind kind,
      Stamp period,
      @Nullable Call call,
      double delay,
      double delayToPublication) {}

  public int events() {
    return listed.size();
  }

  public int hits() {
    return (int) listed.stream().filter(event -> event.call != null).count();
  }

  public int misses() {
    return events() - hits();
  }

  public int falseAlarms() {
    return wrong.size();
  }

  public double recall() {
    return (double) hits() / events();
  }

  public double precision() {
    return (double) (alerts - falseAlarms()) / alerts;
  }

  public double medianDelay() {
    return median(Event::delay);
  }

  public double medianDelayToPublication() {
    return median(Event::delayToPublication);
  }

  /** The score of this series and another together. */
  AlertScore plus(AlertScore other) {
    return new AlertScore(
        rule,
        status,
        Stream.concat(listed.stream(), other.listed.stream()).toList(),
        alerts + other.alerts,
        Stream.concat(wrong.stream(), other.wrong.stream()).toList());
  }

  private double median(ToDoubleFunction<Event> delay) {
    return new Median()
        .evaluate(listed.stream().mapToDouble(delay).filter(Double::isFinite).toArray());
  }
}
