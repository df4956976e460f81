package io.cyclestream.stream.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Filters;
import io.cyclestream.series.Frequency;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * After any mix of changes and restarts, the newest published estimate of each period in the
 * history is what the batch filter gives on that period's window of the series as it is now known.
 * Alerts and the newest nowcast are those of a task that never stopped and never lost its cache.
 */
class InvariantTest {
  private static final List<String> SPECS = List.of("hp", "hamilton:h=2,p=2", "cf", "diff:h=3");

  @ParameterizedTest(name = "window {0}, history {1}, from {2} values, background {3}")
  @CsvSource({
    "10000, 1200, 0, false",
    "10000, 10, 30, false",
    "20, 1200, 0, false",
    "16, 6, 10, false",
    "16, 6, 330, false",
    "30, 25, 400, false",
    "20, 15, 10, true"
  })
  void newestEstimatesEqualTheBatchFilter(int window, int history, int start, boolean background) {
    for (int seed = 0; seed < (background ? 2 : 4); seed++) {
      new Trial(new Random(seed * 1000L + window + start), window, history, background).run(start);
    }
  }

  private static final class Trial {
    private final Random random;
    private final int window;
    private final int history;
    private final Rig rig;
    private final Rig undisturbed;
    private final Map<String, JsonNode> alerts = new HashMap<>();
    private JsonNode nowcast = NullNode.getInstance();
    private final TreeMap<Integer, Double> known = new TreeMap<>();
    private final Map<Integer, JsonNode> newest = new HashMap<>();
    private final List<Filter> filters =
        SPECS.stream().map(spec -> Filters.parse(spec, Frequency.INDEX)).toList();

    Trial(Random random, int window, int history, boolean background) {
      this.random = random;
      this.window = window;
      this.history = history;
      String specs = SPECS.stream().map(spec -> '"' + spec + '"').collect(Collectors.joining(","));
      String rules =
          """
          series:
            - {transform: log100, frequency: index, filters: [%s], window: %d, history: %d,
               alerts: [{rule: turn, filter: cf}, {rule: downturn, filter: hp}]}
          """
              .formatted(specs, window, history);
      String cache = random.nextBoolean() ? "cache-mb: 0\n" : "";
      rig = new Rig(cache + rules, background ? Rig.NONE : TimeBudget.UNLIMITED);
      undisturbed = new Rig(rules, TimeBudget.UNLIMITED);
    }

    void run(int start) {
      Map<Integer, Double> first = new HashMap<>();
      for (int period = -40; period < start - 40; period++) {
        first.put(period, value());
      }
      send(first, false);
      for (int step = 0; step < 150; step++) {
        change();
        if (random.nextInt(6) == 0) {
          rig.restart();
        }
        if (random.nextInt(3) == 0) {
          check();
        }
      }
      check();
      assertThat(alerts).isNotEmpty();
    }

    private void change() {
      int last = known.isEmpty() ? 0 : known.lastKey();
      Map<Integer, Double> release = new HashMap<>();
      int kind = random.nextInt(20);
      if (kind == 0) {
        known.forEach(
            (period, value) -> release.put(period, period % 7 == 0 ? value * 1.01 : value));
        release.keySet().removeIf(period -> random.nextInt(30) == 0);
        send(release, true);
        return;
      }
      for (int count = random.nextInt(4) == 0 ? 1 + random.nextInt(6) : 1; count > 0; count--) {
        int recent = last - random.nextInt(random.nextBoolean() ? 5 : 60);
        switch (random.nextInt(10)) {
          case 0, 1, 2, 3 -> release.put(last + count, value());
          case 4 -> release.put(last + 1 + random.nextInt(5), value());
          case 5, 6 -> release.put(recent, value());
          case 7 -> release.put(recent, null);
          case 8 -> release.put(last - count + 1, null);
          default -> release.put(recent, known.get(recent));
        }
      }
      send(release, false);
    }

    private void send(Map<Integer, Double> release, boolean replace) {
      List<String> observations = new ArrayList<>();
      release.forEach(
          (period, value) -> observations.add("{'period':" + period + ",'value':" + value + "}"));
      Collections.shuffle(observations, random);
      for (int times = random.nextInt(5) == 0 ? 2 : 1; times > 0; times--) {
        String json = "{'replace':" + replace + ",'observations':" + observations + "}";
        rig.send("x", json);
        undisturbed.send("x", json);
      }
      if (replace) {
        known.clear();
      }
      release.forEach((period, value) -> known.compute(period, (key, old) -> value));
    }

    private void check() {
      rig.settle();
      assertThat(rig.take("rejects")).isEmpty();
      for (JsonNode estimate : rig.take("estimates")) {
        int period = estimate.get("period").asInt();
        JsonNode before = newest.get(period);
        String kind = estimate.get("kind").asText();
        assertThat(before == null)
            .as("%s after %s", estimate, before)
            .isEqualTo(kind.equals("new"));
        newest.compute(period, (key, old) -> kind.equals("withdrawn") ? null : estimate);
      }
      int from = known.isEmpty() ? Integer.MIN_VALUE : known.lastKey() - history + 1;
      assertThat(new TreeMap<>(newest).tailMap(from).keySet())
          .isEqualTo(known.tailMap(from).keySet());
      known.tailMap(from).keySet().forEach(this::check);
      undisturbed.settle();
      undisturbed.take("estimates");
      checkAlerts();
      checkNowcast();
    }

    /** An alert opens once, and nothing is said of it when it is over. */
    private void checkAlerts() {
      List<JsonNode> raised = rig.take("alerts");
      assertThat(raised).isEqualTo(undisturbed.take("alerts"));
      for (JsonNode alert : raised) {
        JsonNode before = alerts.put(alert.get("id").asText(), alert);
        if (before == null) {
          assertThat(alert.get("status").asText()).as("%s", alert).isIn("provisional", "firing");
        } else {
          assertThat(before.get("status").asText())
              .as("%s", alert)
              .isNotIn("retracted", "resolved");
        }
      }
    }

    private void checkNowcast() {
      rig.take("nowcasts").forEach(record -> nowcast = record);
      List<JsonNode> expected = undisturbed.take("nowcasts");
      if (!expected.isEmpty()) {
        assertThat(nowcast).isEqualTo(expected.get(expected.size() - 1));
      }
      assertThat(nowcast.isNull()).isEqualTo(known.isEmpty());
      if (!known.isEmpty()) {
        assertThat(nowcast.get("period").asInt()).isEqualTo(known.lastKey());
        for (String label : SPECS) {
          assertThat(nowcast.get("filters").path(label).get("cycle"))
              .isEqualTo(newest.get(known.lastKey()).get("filters").path(label).get("cycle"));
        }
      }
    }

    private void check(int period) {
      JsonNode estimate = newest.get(period);
      assertThat(estimate.get("observed").asDouble()).isEqualTo(known.get(period));
      double[] seen = new double[Math.min(window, period - known.firstKey() + 1)];
      for (int i = 0; i < seen.length; i++) {
        seen[i] = interpolated(period - seen.length + 1 + i);
      }
      for (int i = 0; i < SPECS.size(); i++) {
        Filter filter = filters.get(i);
        JsonNode published = estimate.get("filters").get(SPECS.get(i));
        assertThat(published != null)
            .as("%s in %s", filter, estimate)
            .isEqualTo(seen.length >= filter.warmUp());
        if (published != null) {
          double expected =
              seen.length < filter.minLength() ? 0 : filter.twoSided(seen).cycle()[seen.length - 1];
          assertThat(published.get("cycle").asDouble())
              .as("%s in %s", filter, estimate)
              .isCloseTo(expected, within(1e-7));
        }
      }
    }

    private double interpolated(int period) {
      int before = known.floorKey(period);
      int after = known.ceilingKey(period);
      double share = after == before ? 0 : (period - before) / (double) (after - before);
      return 100 * ((1 - share) * Math.log(known.get(before)) + share * Math.log(known.get(after)));
    }

    private double value() {
      return 100 + 5 * random.nextGaussian();
    }
  }
}
