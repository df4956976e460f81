package io.cyclestream.stream.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.monitor.Estimate;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.prepare.Exclusion;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The invariant for series that are adjusted, have excluded periods and hold slips: what the stream
 * published last equals what the whole series gives when it is filtered at once.
 */
class PreparedInvariantTest {
  private static final List<String> SPECS = List.of("hp", "diff:h=3");
  private static final int WINDOW = 24;
  private static final int HISTORY = 14;

  /** The long ones outgrow what the store keeps, and pass from one adjuster to its successor. */
  @ParameterizedTest(name = "{0}, adjusted {1}, {3} values up to period {2}")
  @CsvSource({
    "monthly, true, 24000, 3",
    "monthly, false, 24000, 420",
    "quarterly, true, 8300, 1100",
    "weekly, true, 2600, 45",
    "daily, true, 18000, 380",
    "PT12H, true, 36370, 900"
  })
  void newestEstimatesEqualThoseOfTheWholeSeries(
      String frequency, boolean adjusts, long last, int start) {
    for (int seed = 0; seed < 2; seed++) {
      new Trial(new Random(seed), Timeline.of(Frequency.parse(frequency)), adjusts, last)
          .run(start);
    }
  }

  private static final class Trial {
    private final Random random;
    private final Timeline timeline;
    private final long loaded;
    private final SeriesRule rule;
    private final Rig rig;
    private final TreeMap<Long, Double> known = new TreeMap<>();
    private final Map<String, JsonNode> newest = new HashMap<>();

    Trial(Random random, Timeline timeline, boolean adjusts, long loaded) {
      this.random = random;
      this.timeline = timeline;
      this.loaded = loaded;
      List<String> excluded =
          LongStream.of(-330, -4, 9, 25)
              .mapToObj(
                  at -> timeline.format(loaded + at) + ".." + timeline.format(loaded + at + 2))
              .toList();
      rule =
          SeriesRule.defaults().withFilters(SeriesRule.labelled(SPECS), List.of()).toBuilder()
              .window(WINDOW)
              .preparation(
                  new Preparation(
                      Transform.LOG100,
                      adjusts,
                      excluded.stream().map(Exclusion::parse).toList(),
                      false))
              .build();
      rig =
          new Rig(
              "series: [{transform: log100, frequency: %s, seasonal: %s, exclude: [\"%s\"], filters: [\"%s\"], window: %d, history: %d}]"
                  .formatted(
                      timeline.frequency(),
                      adjusts ? "adjust" : "none",
                      String.join("\",\"", excluded),
                      String.join("\",\"", SPECS),
                      WINDOW,
                      HISTORY));
    }

    void run(int start) {
      Map<Long, Double> first = new HashMap<>();
      LongStream.rangeClosed(loaded - start + 1, loaded)
          .forEach(period -> first.put(period, value(period)));
      send(first, false);
      for (int step = 0; step < 70; step++) {
        change();
        if (random.nextInt(6) == 0) {
          rig.restart();
        }
        if (random.nextInt(4) == 0) {
          check();
        }
      }
      check();
    }

    private void change() {
      long last = known.isEmpty() ? loaded : known.lastKey();
      long recent = last - random.nextInt(random.nextBoolean() ? 4 : 40);
      long next = last + 1 + random.nextInt(4) / 3;
      Map<Long, Double> release = new HashMap<>();
      int kind = random.nextInt(16);
      switch (kind) {
        case 0 ->
            known.forEach(
                (period, value) -> release.put(period, period % 7 == 0 ? value * 1.01 : value));
        case 1, 2, 3 -> release.put(recent, value(recent));
        case 4 -> release.put(recent, null);
        case 5 -> release.put(last, null);
        case 6 -> release.put(next, 10 * value(next));
        default -> release.put(next, value(next));
      }
      send(release, kind == 0);
    }

    private void send(Map<Long, Double> release, boolean replace) {
      List<String> observations = new ArrayList<>();
      release.forEach(
          (period, value) ->
              observations.add(
                  "{'period':'" + timeline.format(period) + "','value':" + value + "}"));
      rig.send("x", "{'replace':" + replace + ",'observations':" + observations + "}");
      release.forEach((period, value) -> known.compute(period, (key, old) -> value));
    }

    private void check() {
      rig.settle();
      assertThat(rig.take("rejects")).isEmpty();
      rig.take("estimates")
          .forEach(estimate -> newest.put(estimate.get("period").asText(), estimate));
      if (known.isEmpty()) {
        return;
      }
      double[] values =
          LongStream.rangeClosed(known.firstKey(), known.lastKey())
              .mapToDouble(period -> known.getOrDefault(period, Double.NaN))
              .toArray();
      Monitor whole =
          Monitor.of(
              new Series("x", timeline, null, known.firstKey(), values), rule, FilterListener.NONE);
      known
          .tailMap(known.lastKey() - HISTORY + 1)
          .keySet()
          .forEach(period -> check(whole.estimate(period)));
    }

    private void check(Estimate expected) {
      JsonNode actual = newest.get(timeline.format(expected.period()));
      assertThat(actual.get("value").asDouble()).as("%s", actual).isEqualTo(expected.value());
      assertThat(Double.valueOf(actual.path("adjusted").asDouble(Double.NaN)))
          .as("%s", actual)
          .isEqualTo(Double.valueOf(expected.adjusted()));
      assertThat(actual.has("excluded")).as("%s", actual).isEqualTo(expected.excluded());
      assertThat(actual.path("suspect").textValue()).as("%s", actual).isEqualTo(expected.suspect());
      for (int i = 0; i < SPECS.size(); i++) {
        double cycle = actual.get("filters").path(SPECS.get(i)).path("cycle").asDouble(Double.NaN);
        assertThat(cycle).as("%s", actual).isCloseTo(expected.cycle(i), within(1e-7));
      }
    }

    private double value(long period) {
      return 100 + 8 * (period % 4) + 3 * (period % 7) + 2 * random.nextGaussian();
    }
  }
}
