package io.cyclestream.stream.task;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets the stream thread, by a clock that moves as records are published. */
class FairnessTest {
  private static final int SERIES = 600;

  private final Rig rig = new Rig("series: [{frequency: index, filters: diff, alerts: []}]");

  @ParameterizedTest(name = "{0} slow series")
  @ValueSource(ints = {1, 20})
  void aSeriesBehindSlowRevisionsOfOthersWaitsUnderThreeSeconds(int slow) {
    rig.restartWithCost(Duration.ofMillis(30));
    IntStream.range(0, slow).forEach(series -> load("slow" + series));
    rig.settle();
    rig.tick(5000);
    rig.take("estimates");

    long began = rig.nanos();
    for (int revision = 0; revision < 200; revision++) {
      rig.send("slow" + revision * slow / 200, Records.observation(5, 1000.0 + revision));
      if (revision % 5 == 0) {
        // As Kafka Streams does, once a tick has taken longer than the time between two.
        rig.tick(0);
      }
    }
    rig.send("quick", Records.observation(1, 1.0));
    assertThat(Duration.ofNanos(rig.nanos() - began)).isLessThan(Duration.ofSeconds(3));
    List<JsonNode> estimates = new ArrayList<>(rig.take("estimates"));
    assertThat(estimates).last().matches(last -> last.get("series").asText().equals("quick"));
    List<Integer> done = revised(estimates);
    List<Integer> waiting =
        IntStream.range(0, 200).filter(each -> !done.contains(1000 + each)).boxed().toList();
    assertThat(gauge("backlog.records")).isPositive().isEqualTo(waiting.size());
    assertThat(gauge("backlog"))
        .isEqualTo(waiting.stream().map(each -> each * slow / 200).distinct().count());

    rig.settle();
    estimates.addAll(rig.take("estimates"));
    assertThat(revised(estimates))
        .containsExactlyInAnyOrderElementsOf(IntStream.range(1000, 1200).boxed().toList());
    assertThat(revised(estimates).stream().filter(value -> value < 1000 + 200 / slow)).isSorted();
    assertThat(gauge("backlog") + gauge("backlog.records")).isZero();
  }

  @ParameterizedTest(name = "records {0} ms old")
  @ValueSource(longs = {0, 600_000})
  void noNowcastIsFiveSecondsOldWhileTheServiceKeepsUp(long lagMillis) {
    changeAll();
    rig.lagMillis = lagMillis;
    for (int tick = 1; tick < 50; tick++) {
      rig.send("s0", Records.observation(1, 0.5 + tick));
      rig.tick(100);
    }
    assertThat(nowcastsOut()).isEqualTo(SERIES);
  }

  @Test
  void behindItsInputItPublishesTheOldestNowcastsAndTellsTheirAge() {
    changeAll();
    rig.lagMillis = 2000;
    for (int tick = 1; tick <= 60; tick++) {
      for (int record = 0; record < 10; record++) {
        rig.send(
            "s" + (SERIES - 1 - (10 * tick + record) % SERIES), Records.observation(1, 0.5 + tick));
      }
      rig.tick(100);
    }
    assertThat(gauge("nowcast.age")).isEqualTo(6);
    int out = nowcastsOut();
    assertThat(out).isBetween(60, SERIES / 2);

    rig.settle();
    assertThat(gauge("nowcast.age")).isZero();
  }

  private void changeAll() {
    IntStream.range(0, SERIES).forEach(series -> load("s" + series));
    rig.restart(TimeBudget.UNLIMITED);
    rig.settle();
    rig.take("nowcasts");
    rig.restartWithCost(Duration.ofMillis(2));
    rig.tick(5000);
    for (int series = 0; series < SERIES; series++) {
      rig.send("s" + series, Records.observation(7, 3.0));
    }
  }

  /** How many series have had a nowcast, having checked that they had it in their order. */
  private int nowcastsOut() {
    List<String> ids =
        rig.take("nowcasts").stream().map(each -> each.get("series").asText()).distinct().toList();
    assertThat(ids).isEqualTo(IntStream.range(0, ids.size()).mapToObj(i -> "s" + i).toList());
    return ids.size();
  }

  private void load(String id) {
    List<String> values =
        IntStream.rangeClosed(1, 6)
            .mapToObj(t -> "{'period':%d,'value':%d}".formatted(t, 100 + t * t))
            .toList();
    rig.send(id, "{'observations':" + values + "}");
  }

  private static List<Integer> revised(List<JsonNode> estimates) {
    return estimates.stream()
        .filter(estimate -> estimate.get("period").asInt() == 5)
        .map(estimate -> estimate.get("observed").asInt())
        .toList();
  }

  private double gauge(String name) {
    return rig.meters.get("cyclestream." + name).gauge().value();
  }
}
