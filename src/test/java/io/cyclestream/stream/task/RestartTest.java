package io.cyclestream.stream.task;

import static io.cyclestream.Records.observation;
import static io.cyclestream.stream.task.ReleasesTest.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Series;
import io.cyclestream.stream.store.SeriesReader;
import io.cyclestream.stream.store.StoreException;
import io.cyclestream.wire.ReleaseJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;

/** What lasts through a restart, a change of rules, or being dropped from memory. */
class RestartTest {
  private final Rig rig = new Rig("");

  @Test
  void nowcastThatWasOwedAtACrashIsPublishedAfterIt() {
    load(60);
    rig.send("x", observation(60, 1100.0));
    rig.restart();
    rig.settle();
    assertThat(rig.take("nowcasts"))
        .extracting(n -> n.get("period").asText())
        .containsExactly("60");
    rig.restart();
    rig.settle();
    assertThat(rig.take("nowcasts")).isEmpty();
  }

  @Test
  void labelsAreKeptAndRestateNothing() {
    load(60);
    rig.send("x", "{'title':'Öl\\nprice','units':'USD','observations':[]}");
    rig.restart();
    rig.send("x", "{'units':'EUR','source':{'of':'another shape'},'observations':[]}");
    rig.restart();
    rig.settle();
    assertThat(new SeriesReader(rig.store).head("x").state().labels())
        .isEqualTo(new Labels("Öl price", "EUR", null));
    assertThat(rig.take("estimates")).isEmpty();
    assertThat(rig.take("rejects")).isEmpty();
  }

  @Test
  void aSeriesThatIsDeletedAndSentAgainHasAlertsUnderNewIds() {
    List<String> earlier = new ArrayList<>();
    for (int life = 0; life < 3; life++) {
      rig.send("x", ReleaseJson.write(walk(160).release(false)));
      List<String> ids =
          rig.take("alerts").stream().map(alert -> alert.get("id").asText()).toList();
      assertThat(ids).isNotEmpty().noneMatch(earlier::contains);
      earlier.addAll(ids);
      rig.send("x", (byte[]) null);
      rig.take("alerts");
      rig.restart();
    }
  }

  @Test
  void nowcastsAreCoalescedToOneASecond() {
    load(60);
    for (int period = 60; period < 90; period++) {
      rig.send("x", observation(period, 1100.0 + period));
      rig.tick(100);
    }
    assertThat(rig.take("nowcasts"))
        .extracting(n -> n.get("period").asInt())
        .containsExactly(69, 79, 89);
  }

  @Test
  void otherRulesRestateTheStoredHistory() {
    load(60);
    rig.restart("series: [{filters: {gap: 'hp:lambda=400000'}, history: 5, nowcast: false}]");
    rig.send("x", observation(60, 1100.0));
    rig.settle();
    List<JsonNode> estimates = rig.take("estimates");
    assertThat(estimates)
        .extracting(e -> e.get("period").asInt())
        .containsExactly(55, 56, 57, 58, 59, 60);
    assertThat(estimates)
        .allMatch(e -> e.get("filters").size() == 1 && e.get("filters").has("gap"));
    assertThat(rig.take("nowcasts")).singleElement().matches(JsonNode::isNull);
  }

  @Test
  void otherAlertsRestateNoEstimate() {
    load(60);
    rig.restart("series: [{alerts: [{rule: threshold, filter: hp, above: -1000}]}]");
    rig.settle();
    assertThat(rig.take("estimates")).isEmpty();
    assertThat(rig.take("alerts"))
        .anyMatch(alert -> alert.get("rule").asText().equals("threshold"));
  }

  @Test
  void storedValueThatANewTransformRefusesIsReportedAndCanBeMended() {
    rig.send("x", "{'observations':[{'period':1,'value':-1},{'period':2,'value':2}]}");
    rig.take("estimates");
    rig.restart("series: [{transform: log}]");
    rig.settle();
    assertThat(rig.take("rejects"))
        .extracting(r -> r.get("code").asText())
        .containsExactly("bad-transform");
    rig.send("x", observation(1, 1.0));
    assertThat(rig.headlines()).containsExactly("1 restated", "2 restated");
  }

  @Test
  void changeInTheNumberOfPartitionsStopsTheTask() {
    load(3);
    assertThatThrownBy(() -> rig.restart(2))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("has 2 partitions")
        .hasMessageContaining("over 1");
  }

  @Test
  void seriesIsWrittenWhenTheTaskCommits() {
    load(60);
    Map<Bytes, Bytes> before = rig.stored();
    Bytes head = Bytes.wrap(new byte[] {'H', 'x'});
    for (int period = 60; period < 140; period++) {
      rig.send("x", observation(period, 1100.0 + period));
    }
    rig.send("x", observation(3, 900.0));
    assertThat(rig.store.get(head)).isEqualTo(before.get(head).get());

    rig.restart();
    rig.take("estimates");
    rig.send("x", observation(3, 900.0));
    rig.send("x", observation(139, 1239.0));
    assertThat(rig.take("estimates")).as("both values are known").isEmpty();
  }

  @Test
  void appendWritesNoMoreToALongSeriesThanToAShortOne() {
    assertThat(bytesWrittenBy64Appends(9600)).isLessThan(bytesWrittenBy64Appends(96) * 11 / 10);
  }

  @Test
  void everyWayOfRunningPublishesTheSameRecords() {
    Map<String, List<JsonNode>> plain = outputs(new Rig(""), false);
    assertThat(plain.get("alerts")).hasSizeGreaterThan(5);
    assertThat(outputs(new Rig(""), true)).as("restarted").isEqualTo(plain);
    assertThat(outputs(new Rig("cache-mb: 0"), false)).as("with no cache").isEqualTo(plain);
    assertThat(outputs(new Rig("", Rig.NONE), true)).as("in the background").isEqualTo(plain);

    assertThat(outputs(new Rig("", Rig.SPENT), true)).as("from the backlog").isEqualTo(plain);
  }

  private static Map<String, List<JsonNode>> outputs(Rig rig, boolean restarts) {
    Series series = walk(160);
    Random random = new Random(3);
    for (int period = 0; period < 160; period++) {
      rig.send("x", observation(period, series.value(period)));
      if (period % 5 == 4) {
        rig.send(
            "x",
            observation(
                period - random.nextInt(4), series.value(period) + 4 * random.nextGaussian()));
      }
      if (restarts && period % 3 == 0) {
        rig.restart();
      }
    }
    rig.settle();
    return Map.of(
        "estimates",
        rig.take("estimates"),
        "alerts",
        rig.take("alerts"),
        "nowcasts",
        rig.take("nowcasts"));
  }

  private static long bytesWrittenBy64Appends(int length) {
    Rig rig = new Rig("");
    rig.send("x", ReleaseJson.write(walk(length).release(false)));
    long written = 0;
    for (int period = length; period < length + 64; period++) {
      Map<Bytes, Bytes> before = rig.stored();
      rig.send("x", observation(period, 1000.0 + period));
      written +=
          rig.stored().entrySet().stream()
              .filter(e -> !e.getValue().equals(before.get(e.getKey())))
              .mapToLong(e -> e.getValue().get().length)
              .sum();
    }
    return written;
  }

  private void load(int length) {
    rig.send("x", ReleaseJson.write(walk(length).release(false)));
    rig.settle();
    List.of("estimates", "alerts", "nowcasts").forEach(rig::take);
  }
}
