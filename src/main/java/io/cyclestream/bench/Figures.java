package io.cyclestream.bench;

import io.cyclestream.bench.Contender.Run;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What has been measured, by name: ratios, whole numbers, and maps of a contender's raw figures.
 */
public final class Figures {
  private final Map<String, Object> byName = new LinkedHashMap<>();
  private final Map<String, String> meanings = new LinkedHashMap<>();

  public Map<String, Object> byName() {
    return Collections.unmodifiableMap(byName);
  }

  /** What each ratio compares, by its name. */
  public Map<String, String> meanings() {
    return Collections.unmodifiableMap(meanings);
  }

  void number(String name, Number number) {
    byName.put(name, Math.round(number.doubleValue()));
  }

  void ratio(String name, String meaning, double ratio) {
    byName.put(name, ratio);
    meanings.put(name, meaning);
  }

  /** The median over the rounds of one contender's rate over another's. */
  void ratio(String name, String meaning, List<Run> runs, List<Run> over) {
    DoubleStream ratios =
        IntStream.range(0, runs.size())
            .mapToDouble(i -> runs.get(i).perSecond() / over.get(i).perSecond());
    ratio(name, meaning, quantile(ratios.toArray(), 0.5));
  }

  void runs(String name, List<Run> runs) {
    add(name, "records_per_second", median(runs, Run::perSecond));
    add(name, "runs", runs.stream().map(run -> Math.round(run.perSecond())).toList());
    add(name, "estimate_bytes", median(runs, Run::estimateBytes));
    add(name, "changelog_bytes", median(runs, Run::changelogBytes));
    add(name, "nowcasts", median(runs, Run::nowcasts));
  }

  void delays(String name, double[] millis) {
    add(name, "p50_ms", Math.round(quantile(millis, 0.5)));
    add(name, "p99_ms", Math.round(quantile(millis, 0.99)));
  }

  static double quantile(double[] figures, double share) {
    double[] sorted = DoubleStream.of(figures).sorted().toArray();
    double at = share * (sorted.length - 1);
    return (sorted[(int) Math.floor(at)] + sorted[(int) Math.ceil(at)]) / 2;
  }

  private void add(String name, String key, Object figure) {
    Map<Object, Object> raw = new LinkedHashMap<>();
    if (byName.get(name) instanceof Map<?, ?> earlier) {
      raw.putAll(earlier);
    }
    raw.put(key, figure);
    byName.put(name, raw);
  }

  private static long median(List<Run> runs, ToDoubleFunction<Run> figure) {
    return Math.round(quantile(runs.stream().mapToDouble(figure).toArray(), 0.5));
  }
}
