package io.cyclestream.alert;

import static io.cyclestream.alert.Alert.Kind.PEAK;
import static io.cyclestream.alert.Alert.Kind.TROUGH;
import static io.cyclestream.alert.Alert.Status.CONFIRMED;
import static io.cyclestream.alert.Alert.Status.PROVISIONAL;
import static io.cyclestream.alert.Alert.Status.RETRACTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Filters;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TurnTest {
  /** Peaks at 5, 25, 45 and so on. */
  private static final double[] WAVE = Feed.wave(120, 20);

  private static Feed feed(Frequency frequency, String spec) {
    return new Feed(frequency, Feed.rule(spec, List.of(Map.of("rule", "turn", "filter", "f"))));
  }

  private static Feed feed() {
    return feed(Frequency.QUARTERLY, "cf");
  }

  @ParameterizedTest
  @CsvSource({
    "annual, cf, 4, 60",
    "quarterly, cf, 20, 160",
    "monthly, cf, 60, 480",
    "weekly, cf, 260, 2080",
    "quarterly, hp, 20, 160",
    "quarterly, bk, 20, 160",
    "index, 'cf:pl=60,pu=320', 200, 1600"
  })
  void eachTurnOfAWaveIsCalledOnceAndConfirmedNearItsDate(
      String frequency, String spec, int length, int count) {
    Feed feed = feed(Frequency.parse(frequency), spec).each(Feed.wave(count, length));

    int from = 3 * length;
    int to = count - length;
    List<Alert> turns =
        feed.with(CONFIRMED).stream()
            .filter(turn -> feed.period(turn) >= from && feed.period(turn) < to)
            .toList();
    assertThat(turns).hasSize(2 * (to - from) / length);
    for (Alert turn : turns) {
      int phase = turn.kind() == PEAK ? length / 4 : 3 * length / 4;
      assertThat(feed.period(turn) % length).isCloseTo(phase, within(length / 15));
      assertThat(feed.heard)
          .filteredOn(alert -> alert.id().equals(turn.id()))
          .extracting(Alert::status)
          .containsExactly(PROVISIONAL, CONFIRMED);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"annual", "quarterly", "monthly"})
  void theCycle012210HasOnePeak(String name) {
    int warmUp = 72;
    double[] values = new double[warmUp + 6];
    System.arraycopy(new double[] {0, 1, 2, 2, 1, 0}, 0, values, warmUp, 6);
    Arrays.parallelPrefix(values, Double::sum);

    Feed feed = feed(Frequency.parse(name), "diff:h=1").each(values);

    List<Alert> peaks = feed.heard.stream().filter(alert -> alert.kind() == PEAK).toList();
    assertThat(peaks.stream().map(Alert::id).distinct()).hasSize(1);
    assertThat(peaks)
        .allMatch(peak -> feed.period(peak) == warmUp + 3 && peak.status() != RETRACTED);
  }

  @Test
  void eachFlatTopOfAWaveIsOnePeak() {
    double[] changes = {-3, -1, 1, 3, 3, 1, -1, -3};
    double[] values = IntStream.range(0, 64).mapToDouble(t -> changes[t % 8]).toArray();
    Arrays.parallelPrefix(values, Double::sum);

    Feed feed = feed(Frequency.QUARTERLY, "diff:h=1").each(values);

    assertThat(feed.with(RETRACTED)).isEmpty();
    assertThat(feed.with(PROVISIONAL))
        .filteredOn(alert -> alert.kind() == PEAK)
        .extracting(feed::period)
        .containsExactly(20, 28, 36, 44, 52, 60);
  }

  @Test
  void mendingATypoRetractsTheTurnThatItRaised() {
    Feed feed = feed().each(WAVE, 0, 83);
    List<Alert> raised = feed.send(83, WAVE[83] - 60);
    assertThat(raised).extracting(Alert::kind, Alert::status).contains(tuple(PEAK, PROVISIONAL));

    List<Alert> mended = feed.send(83, WAVE[83]);

    assertThat(mended)
        .extracting(Alert::id, Alert::status)
        .containsExactly(tuple(raised.get(raised.size() - 1).id(), RETRACTED));
  }

  @Test
  void aRevisionRedatesAProvisionalTurnUnderTheSameId() {
    Feed feed = feed().each(WAVE, 0, 90);
    Alert called = feed.monitor().standing().get(0);
    assertThat(called).extracting(Alert::kind, Alert::status).containsExactly(PEAK, PROVISIONAL);

    List<Alert> revised =
        feed.send(82, WAVE[82] + 2, WAVE[83] + 2, WAVE[84], WAVE[85] - 1, WAVE[86] - 1);

    assertThat(revised).extracting(Alert::id).containsExactly(called.id());
    assertThat(feed.period(revised.get(0))).isLessThan(feed.period(called));
    assertThat(revised.get(0).historical()).isFalse();
  }

  @Test
  void smallRevisionsDoNotFlapTheDateOfAFlatPeak() {
    double[] changes = {-3, -1, 1, 3, 3, 1, -1, -3};
    double[] values = IntStream.range(0, 62).mapToDouble(t -> changes[t % 8]).toArray();
    Arrays.parallelPrefix(values, Double::sum);
    Map<String, Object> eager = Map.of("rule", "turn", "filter", "f", "provisional", 0.1);
    Feed feed = new Feed(Frequency.QUARTERLY, Feed.rule("diff:h=1", List.of(eager))).each(values);
    assertThat(feed.monitor().standing())
        .extracting(Alert::kind, Alert::status)
        .containsExactly(tuple(PEAK, PROVISIONAL));

    for (double error : new double[] {0.01, -0.01, 0.01}) {
      assertThat(feed.send(59, values[59] + error)).isEmpty();
    }
  }

  @Test
  void aRevisionConfirmsATurnAndItsUndoingRetractsIt() {
    Feed feed = feed().each(WAVE, 0, 90);
    String id = feed.monitor().standing().get(0).id();

    assertThat(feed.send(88, WAVE[88] - 20, WAVE[89] - 20))
        .extracting(Alert::id, Alert::status)
        .containsExactly(tuple(id, CONFIRMED));
    assertThat(feed.send(86, 113, 115, 118, 121))
        .extracting(Alert::id, Alert::status)
        .contains(tuple(id, RETRACTED));
  }

  @Test
  void withdrawnPeriodsTakeTheirTurnWithThemAndItReturnsUnderAnotherId() {
    Feed feed = feed().each(WAVE, 0, 90);
    Alert called = feed.monitor().standing().get(0);
    double[] nothing = new double[6];
    Arrays.fill(nothing, Double.NaN);

    assertThat(feed.send(84, nothing))
        .extracting(Alert::id, Alert::status)
        .containsExactly(tuple(called.id(), RETRACTED));
    assertThat(feed.monitor().standing()).extracting(Alert::kind).containsExactly(TROUGH);
    assertThat(feed.each(WAVE, 84, 90).monitor().standing())
        .extracting(Alert::id)
        .containsExactly(called.id() + ".1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cf", "cf:drift=false", "cf:pl=2,pu=12.5"})
  void singlePointsAreThoseOfTheWholeTwoSidedRun(String spec) {
    Filter filter = Filters.parse(spec, Frequency.QUARTERLY);
    BandWeights band = BandWeights.of(filter, 512);
    for (int count : new int[] {2, 57, 512}) {
      double[] values = Feed.walk(count, count);
      double[] whole = filter.twoSided(values).cycle();
      for (int back = 0; back < count; back++) {
        Window then = new Window(values, 0, count - back, 0);
        assertThat(band.cycle(Window.of(values), back, then, filter.estimator().cycle(then)))
            .isCloseTo(whole[count - 1 - back], within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cf:root=false", "cf:type=fixed", "cf:theta=[1,0.5]", "cf:extend=4", "bk"})
  void otherBandPassFiltersDoNotUseThoseWeights(String spec) {
    assertThat(BandWeights.of(Filters.parse(spec, Frequency.QUARTERLY), 512).applies()).isFalse();
  }
}
