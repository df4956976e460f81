package io.cyclestream.stream.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.stream.client.TopicLookup;
import io.cyclestream.stream.store.SeriesReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;

class DerivedSeriesTest {
  private static final String RATIO = "derived: [{id: x, formula: a / b}]";

  private Rig rig = new Rig(RATIO, TimeBudget.UNLIMITED);

  @Test
  void inputsThatChangeTogetherGiveNoValueInBetween() {
    send("a", 2020, 6);
    send("b", 2020, 2);
    assertThat(settled("x")).containsExactly("2020 new 3.0");

    send("a", 2020, 600);
    rig.tick(0);
    rig.tick(1999);
    send("b", 2020, 200);
    assertThat(settled("x")).isEmpty();
  }

  @Test
  void inputsAreNotQuietWhileTheServiceIsBehindWithWhatWasSentWithThem() {
    rig.restart(Rig.AMPLE);
    send("a", 2020, 6);
    send("b", 2020, 2);
    settled("x");

    send("a", 2020, 600);
    for (int second = 1; second <= 10; second++) {
      rig.tick(1000);
      rig.lagMillis = second * 1000L;
      send("other" + second, 2020, 1);
    }
    send("b", 2020, 200);
    assertThat(settled("x")).isEmpty();
  }

  @Test
  void anInputWhoseRecordsWaitTellsItsReaders() {
    rig.restart(Rig.AMPLE);
    send("a", 2020, 6);
    send("b", 2020, 2);
    settled("x");

    send("a", 2020, 600);
    rig.tick(0);
    rig.restart(Rig.SPENT);
    send("b", 2020, 200);
    // The record is applied in this tick, and its change does not come before the wait is over.
    rig.tick(1900);
    assertThat(rig.deliverOne()).isEqualTo(DerivedTraffic.HELD_UP);
    rig.delivering = false;
    rig.tick(1900);
    rig.delivering = true;
    assertThat(settled("x")).isEmpty();
  }

  @Test
  void aChangeThatComesByTwoWaysArrivesAsOne() {
    rig.restart("derived: [{id: half, formula: a / 2, settle: 5s}, {id: x, formula: a / half}]");
    send("a", 2020, 6);
    assertThat(settled("x")).containsExactly("2020 new 2.0");
    send("a", 2020, 600);
    assertThat(settled("x")).isEmpty();
  }

  @Test
  void inputsThatNeverRestHoldASeriesUpForTenSettles() {
    send("b", 2020, 1);
    rig.tick(0);
    for (int second = 1; second <= 20; second++) {
      assertThat(published("x")).isEmpty();
      send("a", 2020, second);
      rig.tick(0);
      rig.tick(1000);
    }
    assertThat(published("x")).containsExactly("2020 new 20.0");
  }

  @Test
  void aRestartPublishesNothingAndASeriesThatFeedsNothingSendsNothing() {
    send("a", 2020, 6);
    send("b", 2020, 2);
    settled("x");
    rig.take("nowcasts");
    long sent = rig.reroutedOffset;
    Map<Bytes, Bytes> stored = rig.stored();
    rig.restart();
    assertThat(settled("x")).isEmpty();
    assertThat(rig.take("nowcasts")).isEmpty();
    assertThat(rig.stored()).isEqualTo(stored);

    send("other", 2020, 1);
    rig.settle();
    assertThat(rig.reroutedOffset).isEqualTo(sent);
  }

  @Test
  void aChangedFormulaWaitsForItsNewInputAndMayChangeTheFrequency() {
    send("a", 2020, 6);
    send("b", 2020, 2);
    rig.send("q", "{'period':'2020-Q1','value':7}");
    settled("x");
    rig.restart("derived: [{id: x, formula: 2 * q}]");
    rig.delivering = false;
    rig.tick(10_000);
    assertThat(published("x")).isEmpty();
    rig.delivering = true;
    assertThat(settled("x")).containsExactly("2020 withdrawn", "2020-Q1 new 14.0");
  }

  @Test
  void recordsForADerivedSeriesAreRejected() {
    send("a", 2020, 6);
    send("b", 2020, 2);
    settled("x");
    send("x", 2021, 1);
    rig.send("x", (byte[]) null);
    assertThat(settled("x")).isEmpty();
    assertThat(reasons()).hasSize(2).allMatch(reason -> reason.contains("is a derived series"));
  }

  @Test
  void aFormulaNeverWritesOverValuesThatWereSent() {
    rig = new Rig("", TimeBudget.UNLIMITED);
    send("x", 2019, 1);
    send("a", 2020, 6);
    send("b", 2020, 2);
    settled("x");
    rig.restart(RATIO);
    assertThat(settled("x")).isEmpty();
    assertThat(reasons()).singleElement().asString().contains("holds values that were sent");
    rig.restart("");
    assertThat(settled("x")).isEmpty();

    rig.restart(RATIO);
    rig.settle();
    rig.send("x", (byte[]) null);
    assertThat(settled("x")).containsExactly("2019 withdrawn", "2020 new 3.0");
  }

  @Test
  void aFaultIsToldOnceAndMendedByTheInputs() {
    rig.restart(RATIO + "\nseries: [{match: x, transform: log}]");
    send("a", 2020, 6);
    rig.send("b", "{'period':'2020-Q1','value':2}");
    rig.settle();
    send("a", 2021, 6);
    rig.settle();
    assertThat(reasons()).singleElement().asString().contains("annual", "quarterly");

    rig.send("b", (byte[]) null);
    rig.settle();
    assertThat(new SeriesReader(rig.store).status("x").missing()).containsExactly("b");
    send("b", 2020, -2);
    assertThat(settled("x")).isEmpty();
    assertThat(reasons()).singleElement().asString().contains("needs values above 0");
    send("b", 2020, 2);
    assertThat(settled("x")).containsExactly("2020 new 3.0");
    assertThat(new SeriesReader(rig.store).status("x").error()).isNull();
  }

  @Test
  void aCopyThatMissedAChangeOrIsDamagedIsFetchedAgain() {
    send("a", 2020, 6);
    send("b", 2020, 2);
    settled("x");
    send("a", 2020, 8);
    rig.loseTraffic();
    send("a", 2021, 1);
    assertThat(settled("x")).containsExactly("2020 restated 4.0");

    for (char kind : "IJ".toCharArray()) {
      rig.stored().keySet().stream()
          .filter(key -> key.get()[0] == kind)
          .forEach(key -> rig.store.put(key, new byte[] {1, 2, 3, 4, 5, 6}));
      send("b", 2020, kind);
      assertThat(settled("x")).containsExactly("2020 restated " + 8.0 / kind);
    }
    assertThat(reasons()).isEmpty();
  }

  @Test
  void anInputKeepsWhatItsReaderNeedsThoughItsOwnFiltersDoNot() {
    rig.restart(
        "{series: [{frequency: index, filters: diff, window: 8, history: 8, nowcast: false}],"
            + " derived: [{id: x, formula: 'diff(a, 9000)'}]}");
    rig.send("a", release(1, 9001, t -> t * 2));
    assertThat(settled("x")).containsExactly("9001 new 18000.0");
    rig.restart();
    send("a", 1, 0);
    assertThat(settled("x")).containsExactly("9001 restated 18002.0");
  }

  @Test
  void aLoadOfThePastPagesNobody() {
    rig.restart(RATIO + "\nseries: [{match: x, alerts: {rule: threshold, filter: hp, above: 1}}]");
    rig.send("a", release(2000, 2020, t -> 1 + t % 2 / 10.0));
    rig.send("b", release(2000, 2022, t -> 1));
    rig.settle();
    rig.take("alerts");
    rig.send("a", "{'period':2021,'value':50,'backfill':true}");
    rig.settle();
    assertThat(rig.take("alerts"))
        .filteredOn(alert -> alert.get("series").asText().equals("x"))
        .singleElement()
        .matches(alert -> alert.get("historical").asBoolean());
  }

  @Test
  void whatHasBeenReadOfTheInternalTopicIsDiscardedLater() {
    List<String> discarded = new CopyOnWriteArrayList<>();
    rig.lookup =
        new TopicLookup() {
          @Override
          public Optional<Log> log(String group, TopicPartition partition) {
            return Optional.empty();
          }

          @Override
          public void discard(String group, TopicPartition partition, long before) {
            discarded.add(partition + " " + before);
          }
        };
    rig.restart();
    for (int minute = 0; minute <= 20; minute += 5) {
      send("a", 2020, minute);
      rig.tick(0);
      rig.tick(300_000);
    }
    await().until(() -> discarded.equals(List.of("cyclestream.rerouted-0 2")));
  }

  private void send(String id, int period, double value) {
    rig.send(id, Records.observation(period, value));
  }

  private static String release(int from, int to, IntToDoubleFunction value) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(t -> "{'period':" + t + ",'value':" + value.applyAsDouble(t) + "}")
        .collect(Collectors.joining(",", "{'observations':[", "]}"));
  }

  private List<String> settled(String id) {
    rig.settle();
    return published(id);
  }

  private List<String> published(String id) {
    return rig.take("estimates").stream()
        .filter(estimate -> estimate.get("series").asText().equals(id))
        .map(DerivedSeriesTest::headline)
        .toList();
  }

  private static String headline(JsonNode estimate) {
    return (Records.headlines(List.of(estimate)).get(0)
            + " "
            + estimate.path("observed").asText(""))
        .strip();
  }

  private List<String> reasons() {
    return rig.take("rejects").stream().map(reject -> reject.get("reason").asText()).toList();
  }
}
