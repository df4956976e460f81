package io.cyclestream.stream.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * After any mix of changes, deletions, restarts and changed formulas, the newest estimates of each
 * derived series are those that {@code filter} gives for its formula, worked out here by hand.
 */
class DerivedInvariantTest {
  private static final int HISTORY = 25;
  private static final int PERIODS = 2000;
  private static final String RULES =
      "series: [{frequency: index, filters: [hp, cf], window: 30, history: 25}]\n";
  private static final String SECOND = "{id: y, formula: 'mean(x, 2) * c'}";
  private static final List<String> CONFIGS =
      List.of(
          RULES + "derived: [{id: x, formula: a - b}, " + SECOND + "]",
          RULES + "derived: [" + SECOND + ", {id: x, formula: 'c / lag(a, 3)'}]",
          RULES + "derived: [" + SECOND + "]",
          RULES);

  private final Map<String, TreeMap<Integer, Double>> known = new HashMap<>();
  private final Map<String, TreeMap<Integer, JsonNode>> newest = new HashMap<>();
  private Random random;
  private Rig rig;
  private int config;
  private int compared;

  @ParameterizedTest(name = "seed {0}, background {1}")
  @CsvSource({"1, false", "2, false", "3, false", "4, false", "5, true", "6, true"})
  void newestEstimatesEqualThoseOfTheFormula(int seed, boolean background) {
    random = new Random(seed);
    rig = new Rig(CONFIGS.get(config), background ? Rig.NONE : TimeBudget.UNLIMITED);
    for (int step = 0; step < (background ? 150 : 400); step++) {
      change(List.of("a", "b", "c").get(random.nextInt(3)));
      switch (config >= 2 && step % 12 == 0 ? 0 : random.nextInt(20)) {
        case 0 -> {
          config = random.nextInt(CONFIGS.size());
          rig.restart(CONFIGS.get(config));
        }
        case 1, 2 -> rig.restart();
        case 3, 4, 5, 6, 7, 8 -> rig.tick(random.nextInt(2500));
        case 9, 10, 11 -> check();
        default -> {}
      }
    }
    check();
    assertThat(compared).isGreaterThan(100);

    rig.restart(RULES);
    rig.settle();
    assertThat(rig.stored().keySet())
        .as("what is left of copies and their readers")
        .noneMatch(key -> "SFIJ".indexOf(key.get()[0]) >= 0);
  }

  private void change(String id) {
    TreeMap<Integer, Double> values = known.computeIfAbsent(id, key -> new TreeMap<>());
    int kind = random.nextInt(40);
    if (kind == 0) {
      rig.send(id, (byte[]) null);
      values.clear();
      return;
    }
    Map<Integer, Double> release = new TreeMap<>();
    boolean replace = values.isEmpty() || kind == 1;
    if (replace) {
      values.clear();
      IntStream.range(random.nextInt(70), 120 + random.nextInt(20))
          .forEach(period -> release.put(period, value()));
    } else {
      int last = values.lastKey();
      int recent = last - random.nextInt(random.nextBoolean() ? 3 : 45);
      switch (kind % 5) {
        case 0, 1 -> release.put(last + 1 + random.nextInt(8) / 7, value());
        case 2 -> release.putAll(Map.of(recent, value(), last + 1, value()));
        case 3 -> release.put(recent, null);
        default -> release.put(recent, values.get(recent));
      }
    }
    List<String> observations = new ArrayList<>();
    release.forEach(
        (period, value) -> observations.add("{'period':" + period + ",'value':" + value + "}"));
    rig.send(id, "{'replace':" + replace + ",'observations':" + observations + "}");
    release.forEach((period, value) -> values.compute(period, (key, old) -> value));
  }

  private void check() {
    rig.settle();
    assertThat(rig.take("rejects")).isEmpty();
    for (JsonNode estimate : rig.take("estimates")) {
      TreeMap<Integer, JsonNode> periods = estimatesOf(estimate.get("series").asText());
      int period = estimate.get("period").asInt();
      String kind = estimate.get("kind").asText();
      assertThat(kind.equals("new")).as("%s", estimate).isNotEqualTo(periods.containsKey(period));
      periods.compute(period, (key, old) -> kind.equals("withdrawn") ? null : estimate);
    }
    IntToDoubleFunction x =
        switch (config) {
          case 0 -> t -> known("a", t) - known("b", t);
          case 1 -> t -> known("c", t) / known("a", t - 3);
          default -> t -> Double.NaN;
        };
    check("x", x);
    check("y", t -> (x.applyAsDouble(t - 1) + x.applyAsDouble(t)) / 2 * known("c", t));
  }

  private void check(String id, IntToDoubleFunction formula) {
    double[] values = IntStream.range(0, PERIODS).mapToDouble(formula).toArray();
    TreeMap<Integer, JsonNode> published = estimatesOf(id);
    assertThat(published.keySet())
        .as(id)
        .containsExactlyElementsOf(
            IntStream.range(0, PERIODS).filter(t -> !Double.isNaN(values[t])).boxed().toList());
    Series series = Series.trimmed(id, Timeline.of(Frequency.INDEX), null, 0, values);
    if (series != null) {
      Monitor whole =
          Monitor.of(series, Config.parse(RULES).rules().ruleFor(id), FilterListener.NONE);
      published
          .tailMap((int) series.last() - HISTORY + 1)
          .forEach((period, estimate) -> compare(estimate, whole, period));
    }
  }

  private void compare(JsonNode estimate, Monitor whole, int period) {
    assertThat(estimate.get("observed").asDouble()).isEqualTo(whole.prepared().raw(period));
    whole
        .paths()
        .forEach(
            (label, path) ->
                assertThat(estimate.path("filters").path(label).path("cycle").asDouble(Double.NaN))
                    .as("%s in %s", label, estimate)
                    .isCloseTo(path.cycle(period), within(1e-7)));
    compared++;
  }

  private TreeMap<Integer, JsonNode> estimatesOf(String id) {
    return newest.computeIfAbsent(id, key -> new TreeMap<>());
  }

  private double known(String id, int period) {
    return known.getOrDefault(id, new TreeMap<>()).getOrDefault(period, Double.NaN);
  }

  private double value() {
    return 100 + 5 * random.nextGaussian();
  }
}
