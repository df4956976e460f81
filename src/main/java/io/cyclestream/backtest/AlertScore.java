package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * How the alerts of one rule that reached one status met the events that they are meant to catch.
 *
 * @param rule the rule's key, such as {@code turn/cf}
 * @param delays for each event that was caught, how late: in months, or in periods for a series
 *     that follows no calendar
 * @param falseAlarms the alerts that belong to no event
 */
public record AlertScore(
    String rule,
    Alert.Status status,
    int events,
    List<Double> delays,
    int alerts,
    int falseAlarms) {

  public int hits() {
    return delays.size();
  }

  public int misses() {
    return events - hits();
  }

  public double recall() {
    return (double) hits() / events;
  }

  public double precision() {
    return (double) (alerts - falseAlarms) / alerts;
  }

  public double medianDelay() {
    return new Median().evaluate(delays.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** The score of this series and another together. */
  AlertScore plus(AlertScore other) {
    return new AlertScore(
        rule,
        status,
        events + other.events,
        Stream.concat(delays.stream(), other.delays.stream()).toList(),
        alerts + other.alerts,
        falseAlarms + other.falseAlarms);
  }
}
