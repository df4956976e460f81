package io.cyclestream.alert;

import static io.cyclestream.alert.Alert.Kind.ABOVE;
import static io.cyclestream.alert.Alert.Kind.BELOW;
import static io.cyclestream.alert.Alert.Kind.FALL;
import static io.cyclestream.alert.Alert.Kind.RISE;
import static io.cyclestream.alert.Alert.Status.FIRING;
import static io.cyclestream.alert.Alert.Status.RESOLVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Frequency;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The two rules that fire and resolve. */
class LevelsTest {
  private static final Map<String, Object> ABOVE_2 = threshold("above", 2);

  private static Map<String, Object> threshold(String side, double level) {
    return Map.of("rule", "threshold", "filter", "f", side, level);
  }

  /** A series whose cycle, from period 1 on, is exactly these numbers. */
  private static Feed cycles(List<Map<String, Object>> alerts, double... cycles) {
    double[] values = new double[cycles.length + 1];
    System.arraycopy(cycles, 0, values, 1, cycles.length);
    Arrays.parallelPrefix(values, Double::sum);
    return new Feed(Frequency.QUARTERLY, Feed.rule("diff:h=1", alerts)).each(values);
  }

  private static Feed downturns(boolean inverted) {
    return new Feed(
        Frequency.QUARTERLY,
        Feed.rule("hp", List.of(Map.of("rule", "downturn", "filter", "f", "inverted", inverted))));
  }

  /** A line that zigzags, and from period 60 lies 8 lower. */
  private static double[] crash(int sign) {
    return IntStream.range(0, 80)
        .mapToDouble(t -> sign * (t + (t % 2) * 0.01 * (60 - Math.min(t, 60)) - (t >= 60 ? 8 : 0)))
        .toArray();
  }

  @Test
  void aCycleThatHoversAtTheLevelFiresOnce() {
    Feed feed = cycles(List.of(ABOVE_2), 1, 2.05, 1.95, 2.1, 1.9, 2.05, 1, 3);

    assertThat(feed.heard)
        .extracting(Alert::id, Alert::status, feed::detected)
        .containsExactly(
            tuple("X/threshold:above=2/f/above/1900-Q3", FIRING, 2),
            tuple("X/threshold:above=2/f/above/1900-Q3", RESOLVED, 7),
            tuple("X/threshold:above=2/f/above/1902-Q1", FIRING, 8));
    assertThat(feed.heard.get(0).message()).isEqualTo("X: the f cycle is above 2, at 2.05.");
  }

  @Test
  void theMarginCanBeSet() {
    Feed feed =
        cycles(
            List.of(Map.of("rule", "threshold", "filter", "f", "above", 2, "margin", 1.5)),
            3,
            1,
            0.25);

    assertThat(feed.with(RESOLVED)).extracting(feed::detected).containsExactly(3);
  }

  @Test
  void oneRuleWatchesBothSides() {
    Feed feed =
        cycles(List.of(Map.of("rule", "threshold", "filter", "f", "above", 2, "below", -2)), 3, -3);

    assertThat(feed.heard)
        .extracting(Alert::kind, Alert::status)
        .containsExactly(tuple(ABOVE, FIRING), tuple(ABOVE, RESOLVED), tuple(BELOW, FIRING));
  }

  @Test
  void twoLevelsOnOneFilterKeepApart() {
    Feed feed = cycles(List.of(ABOVE_2, threshold("above", 10)), 12, 5);

    assertThat(feed.with(FIRING)).extracting(Alert::id).hasSize(2).doesNotHaveDuplicates();
    assertThat(feed.monitor().standing()).containsExactly(feed.heard.get(0));
  }

  @Test
  void aRevisionResolvesAndFiresAgainUnderAnotherId() {
    Feed feed = cycles(List.of(ABOVE_2), 3);

    assertThat(feed.send(1, 1)).extracting(Alert::status).containsExactly(RESOLVED);
    assertThat(feed.send(1, 4))
        .extracting(Alert::id)
        .containsExactly(feed.heard.get(0).id() + ".1");
  }

  @Test
  void whatARevisionRevealsAlongWithANewPeriodIsNews() {
    Feed feed = cycles(List.of(ABOVE_2), 1);

    assertThat(feed.send(1, 3, 6))
        .extracting(Alert::status, feed::detected, Alert::historical)
        .containsExactly(tuple(FIRING, 2, false));
  }

  @Test
  void deletingTheSeriesResolvesWhatFires() {
    Feed feed = cycles(List.of(ABOVE_2), 3);

    assertThat(feed.monitor().clear().alerts()).extracting(Alert::status).containsExactly(RESOLVED);
    assertThat(feed.monitor().standing()).isEmpty();
  }

  @Test
  void anotherConfigurationClosesOldRulesOnceKeepsTheRestAndCatchesUp() {
    Feed feed = cycles(List.of(ABOVE_2, threshold("above", 10)), -5, 12, 12);
    SeriesRule next = Feed.rule("diff:h=1", List.of(threshold("below", -1), ABOVE_2));

    assertThat(feed.restart(next))
        .extracting(alert -> alert.id().split("/", -1)[1], Alert::status, Alert::historical)
        .containsExactly(
            tuple("threshold:below=-1", FIRING, true),
            tuple("threshold:below=-1", RESOLVED, true),
            tuple("threshold:above=10", RESOLVED, false));
    assertThat(feed.restart(next)).isEmpty();
    assertThat(feed.monitor().standing()).containsExactly(feed.heard.get(0));
  }

  @Test
  void aCrashFiresAtOnceAndResolvesWhenTheFallEnds() {
    // The zigzag is noise, so the end shows in means of two quarters: 59 leaves them in 63.
    Feed feed = downturns(false).each(crash(1));

    assertThat(feed.heard)
        .filteredOn(alert -> feed.period(alert) >= 50)
        .extracting(Alert::kind, Alert::status, feed::detected)
        .containsExactly(tuple(FALL, FIRING, 60), tuple(FALL, RESOLVED, 63));
  }

  @Test
  void anInvertedSeriesIsTheMirrorImage() {
    Feed plain = downturns(false).each(crash(1));
    Feed mirrored = downturns(true).each(crash(-1));

    assertThat(mirrored.heard).extracting(Alert::kind).containsOnly(RISE);
    assertThat(mirrored.heard)
        .extracting(Alert::detected)
        .isEqualTo(plain.heard.stream().map(Alert::detected).toList());
  }

  @Test
  void theEndOfABoomIsNoDownturn() {
    double[] values = Feed.wave(64, 20);
    values[60] += 12;
    values[61] += 8;

    Feed feed = downturns(false).each(values, 0, 62);

    assertThat(feed.with(FIRING)).noneMatch(alert -> feed.detected(alert) >= 60);
  }
}
