package io.cyclestream.alert;

import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A series that a test sends to the real engine. Its periods are counted from the year 1900. */
public final class Feed {
  public final List<Alert> heard = new ArrayList<>();
  private final Timeline timeline;
  private final long origin;
  private Monitor monitor;

  public Feed(Frequency frequency, SeriesRule rule) {
    timeline = Timeline.of(frequency);
    origin = frequency.periodsPerYear() <= 12 ? 1900L * frequency.periodsPerYear() : 0;
    monitor = new Monitor("X", rule);
  }

  public static Feed quarterly() {
    return new Feed(Frequency.QUARTERLY, SeriesRule.defaults());
  }

  /** One filter labelled {@code f}, and alerts on it that are given as YAML mappings. */
  public static SeriesRule rule(String spec, List<Map<String, Object>> alerts) {
    return SeriesRule.defaults()
        .withFilters(Map.of("f", spec), alerts.stream().map(AlertRule::parse).toList());
  }

  /** A rising line with a wave on it, which peaks a quarter of the way through each length. */
  public static double[] wave(int count, int length) {
    return IntStream.range(0, count)
        .mapToDouble(t -> 100 + 0.1 * t + 3 * Math.sin(2 * Math.PI * t / length))
        .toArray();
  }

  public static double[] walk(int count, long seed) {
    Random random = new Random(seed);
    double[] values = random.doubles(count).map(unused -> 0.3 + random.nextGaussian()).toArray();
    Arrays.parallelPrefix(values, Double::sum);
    return values;
  }

  public Monitor monitor() {
    return monitor;
  }

  /** Sends one release of consecutive values, in which NaN withdraws a period. */
  public List<Alert> send(int from, double... values) {
    List<Observation> observations =
        IntStream.range(0, values.length)
            .mapToObj(i -> new Observation(timeline.stamp(origin + from + i), values[i]))
            .toList();
    return hear(
        monitor.apply(new Release("X", timeline.frequency(), null, false, observations)).alerts());
  }

  /** Sends each value of a range in a release of its own, leaving out NaN. */
  public Feed each(double[] values, int from, int to) {
    for (int t = from; t < to; t++) {
      if (!Double.isNaN(values[t])) {
        send(t, values[t]);
      }
    }
    return this;
  }

  public Feed each(double... values) {
    return each(values, 0, values.length);
  }

  /** Goes on from nothing but what would have been stored, under a rule that may be another. */
  public List<Alert> restart(SeriesRule rule) {
    monitor =
        Monitor.restore(
            "X",
            rule,
            FilterListener.NONE,
            monitor.state().orElseThrow(),
            monitor.series().values());
    return hear(monitor.refresh().alerts());
  }

  public int period(Alert alert) {
    return (int) (timeline.period(alert.period()) - origin);
  }

  public int detected(Alert alert) {
    return (int) (timeline.period(alert.detected()) - origin);
  }

  public List<Alert> with(Alert.Status status) {
    return heard.stream().filter(alert -> alert.status() == status).toList();
  }

  private List<Alert> hear(List<Alert> alerts) {
    heard.addAll(alerts);
    return alerts;
  }
}
