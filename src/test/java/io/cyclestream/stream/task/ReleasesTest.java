package io.cyclestream.stream.task;

import static io.cyclestream.Records.assertFits;
import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.wire.ReleaseJson;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each kind of record leads to. */
class ReleasesTest {
  private final Rig rig = new Rig("");

  @Test
  void revisionRestatesOnlyLaterPeriods() {
    quarters(1, 2, 4, 3);
    rig.send("x", observation("2020-Q3", 5.0));
    List<JsonNode> estimates = rig.take("estimates");
    assertThat(Records.headlines(estimates))
        .containsExactly("2020-Q3 restated", "2020-Q4 restated");
    assertThat(estimates.get(0).get("previous").asDouble()).isEqualTo(4);
    assertThat(estimates.get(1).has("previous")).isFalse();
    estimates.forEach(estimate -> assertFits("estimate", estimate));
  }

  @Test
  void estimateThatARevisionLeavesAloneIsNotPublishedAgain() {
    rig.restart("series: [{filters: 'diff:h=2'}]");
    quarters(1, 2, 4, 3);
    rig.restart();
    rig.send("x", observation("2020-Q1", 0.0));
    assertThat(rig.headlines()).containsExactly("2020-Q1 restated", "2020-Q3 restated");
  }

  @Test
  void repeatedValuePublishesAndStoresNothing() {
    quarters(1, 0, 4);
    var before = rig.stored();
    rig.send("x", observation("2020Q2", -0.0));
    rig.send("x", observation("2020-08-15", 4.0));
    rig.send("x", observation("2021-Q1", null));
    assertThat(rig.take("estimates")).isEmpty();
    assertThat(rig.stored()).isEqualTo(before);
  }

  @Test
  void gapGetsNoEstimateUntilItsValueComes() {
    quarters(1, 2);
    rig.send("x", observation("2020-Q4", 4.0));
    JsonNode bridged = rig.take("estimates").get(0);
    assertThat(bridged.at("/filters/hp/cycle").asDouble(1)).isCloseTo(0, within(1e-12));
    rig.send("x", observation("2020-Q3", 7.0));
    assertThat(rig.headlines()).containsExactly("2020-Q3 new", "2020-Q4 restated");
  }

  @Test
  void replaceWithdrawsWhatItLacks() {
    quarters(1, 2, 4);
    rig.send(
        "x",
        "{'replace':true,'vintage':'2021-01-28','observations':[{'period':'2020-Q4','value':9},{'period':'2020-Q2','value':3}]}");
    List<JsonNode> estimates = rig.take("estimates");
    assertThat(Records.headlines(estimates))
        .containsExactly(
            "2020-Q1 withdrawn", "2020-Q2 restated", "2020-Q3 withdrawn", "2020-Q4 new");
    assertThat(estimates)
        .allMatch(estimate -> estimate.get("vintage").asText().equals("2021-01-28"));
    estimates.forEach(estimate -> assertFits("estimate", estimate));
  }

  @Test
  void vintageIsRememberedEvenWhenNoValueChanged() {
    quarters(1);
    rig.send("x", "{'period':'2020-Q1','value':1,'vintage':'2020-06-01T12:00:00Z'}");
    rig.restart();
    rig.send("x", "{'period':'2020-Q1','value':2,'vintage':'2020-05-31'}");
    rig.send("x", "{'period':'2020-Q1','value':3,'vintage':'2020-06-01'}");
    assertThat(rig.take("rejects"))
        .extracting(r -> r.get("code").asText())
        .containsExactly("stale-vintage");
    assertThat(rig.take("estimates")).extracting(e -> e.get("value").asInt()).containsExactly(3);
  }

  @Test
  void tombstoneWithdrawsTheSeriesAndFreesItsId() {
    rig.send("x", ReleaseJson.write(walk(100).release(false)));
    rig.settle();
    rig.take("estimates");
    rig.take("nowcasts");
    rig.send("x", (byte[]) null);
    assertThat(rig.headlines()).hasSize(100).allMatch(line -> line.endsWith("withdrawn"));
    assertThat(rig.take("nowcasts")).singleElement().matches(JsonNode::isNull);
    assertThat(rig.stored().keySet())
        .as("only the partition's state is left, and what keeps alert ids apart")
        .map(Object::toString)
        .containsExactly("M", "Xx");
    rig.send("x", observation("2020-07", 1.0));
    assertThat(rig.headlines()).containsExactly("2020-07 new");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1929, 1929",
    "'', 1950H2, 1950-S2",
    "'', Q3 1947, 1947-Q3",
    "'', 1948 JUL, 1948-07",
    "'', 2024-W27, 2024-07-01",
    "'', 17, 17",
    "index, 2024, 2024",
    "quarterly, 1969-12-31, 1969-Q4",
    "weekly, 1967-01-07, 1967-01-07",
    "business-daily, 1962-01-05, 1962-01-05",
    "daily, 1900-02-28, 1900-02-28",
    "PT1H, 2024-07-05T16:30:00+02:00, 2024-07-05T14:30:00Z"
  })
  void everyFrequencyIsReadAndWrittenInItsStandardSpelling(
      String frequency, String typed, String written) {
    String stated = frequency.isEmpty() ? "" : ",'frequency':'" + frequency + "'";
    rig.send("x", "{'period':'" + typed + "','value':1" + stated + "}");
    rig.restart();
    rig.send("x", observation(written, 2.0));
    assertThat(rig.headlines()).containsExactly(written + " new", written + " restated");
  }

  @Test
  void releaseChoosesATransformThatTheSeriesKeeps() {
    quarters(1, 2);
    rig.send("x", "{'transform':'log','observations':[]}");
    assertThat(rig.headlines()).containsExactly("2020-Q1 restated", "2020-Q2 restated");
    rig.restart();
    rig.send("x", observation("2020-Q3", Math.E));
    assertThat(rig.take("estimates").get(0).get("value").asDouble()).isCloseTo(1, within(1e-15));
  }

  @Test
  void splitReleaseAppliesOnlyWhenItsLastPartHasCome() {
    rig.restart("series: [{filters: diff}]");
    List<byte[]> parts = ReleaseJson.split(walk(30_000).release(true));
    assertThat(parts).hasSize(3).allMatch(part -> part.length < ReleaseJson.LARGEST);
    rig.send("x", parts.get(0));
    rig.send("x", parts.get(2));
    rig.send("x", parts.get(1));
    assertThat(rig.take("rejects"))
        .extracting(r -> r.get("code").asText())
        .containsExactly("bad-part");
    assertThat(rig.take("estimates")).isEmpty();
    rig.restart();
    rig.send("x", parts.get(2));
    assertThat(rig.take("estimates")).hasSize(30_000);
    assertThat(rig.stored().keySet()).noneMatch(key -> key.get()[0] == 'P');
  }

  @Test
  void seriesSentAgainAfterItsOldPeriodsWereDroppedChangesNothing() {
    rig.restart("series: [{window: 20, history: 10}]");
    Release whole = walk(1000).release(false);
    rig.send("x", ReleaseJson.write(whole));
    assertThat(rig.take("estimates")).hasSize(1000);
    assertThat(rig.stored()).hasSizeLessThan(15);
    rig.send("x", ReleaseJson.write(whole));
    rig.send("x", ReleaseJson.write(walk(1000).release(true)));
    assertThat(rig.take("estimates")).isEmpty();
    assertThat(rig.take("rejects")).isEmpty();
  }

  static Series walk(int length) {
    Random random = new Random(1);
    double[] values =
        DoubleStream.iterate(1000, value -> value + 1 + 3 * random.nextGaussian())
            .limit(length)
            .toArray();
    return new Series("x", Timeline.of(Frequency.INDEX), null, 0, values);
  }

  private void quarters(double... values) {
    for (int i = 0; i < values.length; i++) {
      rig.send("x", observation("2020-Q" + (i + 1), values[i]));
    }
    assertThat(rig.take("estimates")).hasSize(values.length);
  }
}
