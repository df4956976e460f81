package io.cyclestream.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.Records;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Transform;
import io.cyclestream.wire.AlertJson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips in thirty years of months with a cycle of five, against a run that has none. */
class CorrectionTest {
  private static final SeriesRule RULE = rule();
  private static final double[] VALUES = values();
  private static final Feed CLEAN_RUN = feed().each(VALUES);
  private static final List<String> CLEAN_IDS = CLEAN_RUN.heard.stream().map(Alert::id).toList();
  private static final List<String> CLEAN = outcome(CLEAN_RUN);

  @ParameterizedTest(name = "times {0}, corrected {1} months later, loaded whole {2}")
  @CsvSource({"10,3,false", "0.1,0,false", "0.001,11,false", "10,3,true"})
  void aCorrectedSlipLeavesTheAlertsOfACleanRun(double factor, int delay, boolean whole) {
    assertThat(CLEAN)
        .anyMatch(line -> line.contains("confirmed"))
        .anyMatch(line -> line.contains("downturn"));
    long takenBack = 0;
    for (int slip = 100; slip < 300; slip += 11) {
      double[] slipped = Arrays.copyOf(VALUES, slip + delay + 1);
      slipped[slip] *= factor;
      Feed feed = feed();
      if (whole) {
        feed.send(0, slipped);
      } else {
        feed.each(slipped);
      }
      feed.restart(RULE);
      takenBack += feed.send(slip, VALUES[slip]).stream().filter(Alert::correction).count();
      feed.each(VALUES, slipped.length, VALUES.length);
      assertThat(outcome(feed)).as("slip at %d", slip).isEqualTo(CLEAN);
      assertNoIdReturns(feed.heard);
    }
    assertThat(takenBack).isGreaterThan(15);
  }

  @Test
  void whatASlipRaisesIsMarkedAndItsCorrectionSaysSo() {
    Feed feed = feed().each(VALUES, 0, 130);
    assertThat(feed.heard).allMatch(alert -> alert.suspect() == null);
    List<Alert> raised = opened(feed.send(130, VALUES[130] / 10));
    assertThat(raised).isNotEmpty().allMatch(alert -> alert.suspect().startsWith("1910-11 is"));
    feed.restart(RULE);
    assertThat(feed.monitor().standing()).containsAnyElementsOf(raised);

    List<Alert> answer = feed.send(130, VALUES[130]);
    assertThat(answer)
        .filteredOn(Alert::correction)
        .allMatch(alert -> alert.message().contains("correction") && alert.suspect() == null)
        .map(Alert::id)
        .containsExactlyInAnyOrderElementsOf(raised.stream().map(Alert::id).toList());
    feed.heard.forEach(alert -> Records.assertFits("alert", Records.parse(AlertJson.write(alert))));
  }

  @Test
  void twoSlipsAreCorrectedInEitherOrder() {
    for (int first : new int[] {150, 154}) {
      double[] slipped = Arrays.copyOf(VALUES, 157);
      slipped[150] *= 10;
      slipped[154] /= 10;
      Feed feed = feed().each(slipped);
      feed.send(first, VALUES[first]);

      feed.send(304 - first, VALUES[304 - first]);
      assertThat(outcome(feed.each(VALUES, 157, VALUES.length))).isEqualTo(CLEAN);
      assertNoIdReturns(feed.heard);
    }
  }

  @Test
  void aSlipThatIsWithdrawnIsTakenBackToo() {
    Feed feed = feed().each(VALUES, 0, 130);
    int raised = opened(feed.send(130, VALUES[130] / 10)).size();
    assertThat(feed.send(130, Double.NaN))
        .filteredOn(Alert::correction)
        .isNotEmpty()
        .hasSize(raised);
    assertThat(outcome(feed.each(VALUES, 130, VALUES.length))).isEqualTo(CLEAN);
    assertNoIdReturns(feed.heard);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void amongRevisionsWithdrawalsAndRestartsEveryAlertHasOneLife(int seed) {
    Random random = new Random(seed);
    Feed feed = feed().each(VALUES, 0, 70);
    for (int next = 70; next < VALUES.length; ) {
      int dice = random.nextInt(20);
      int from = dice < 6 ? next - 1 - random.nextInt(dice == 0 ? 3 : 10) : next;
      double[] values = Arrays.copyOfRange(VALUES, from, dice < 3 ? next : next + 1);
      Arrays.setAll(
          values, i -> dice == 0 ? Double.NaN : values[i] * (1 + 0.002 * random.nextGaussian()));
      values[values.length - 1] *= random.nextInt(15) == 0 ? 10 : 1;
      feed.send(from, values);
      next = dice == 0 ? from : from + values.length;
      if (dice % 4 == 0) {
        assertThat(feed.restart(RULE)).isEmpty();
        assertThat(feed.monitor().standing()).isSubsetOf(feed.heard);
      }
    }
    assertThat(feed.heard).anyMatch(Alert::correction);
    assertNoIdReturns(feed.heard);
  }

  @Test
  void aSlipThatStandsIsForgottenAfterAYear() {
    double[] slipped = Arrays.copyOf(VALUES, 170);
    slipped[150] *= 10;
    Feed feed = feed().each(slipped);
    assertThat(feed.monitor().state().orElseThrow().alerts()).hasSizeLessThan(600);
    assertThat(feed.send(150, VALUES[150])).noneMatch(Alert::correction);
  }

  /**
   * Each alert as its last record has it, but for those taken back or over before the correction.
   */
  private static List<String> outcome(Feed feed) {
    Map<String, Alert> last = new LinkedHashMap<>();
    feed.heard.forEach(alert -> last.put(alert.id(), alert));
    return last.values().stream()
        .filter(alert -> !alert.correction() && alert.status() != Status.RETRACTED)
        .filter(
            alert ->
                alert.status() != Status.RESOLVED
                    || alert.suspect() == null
                    || CLEAN_IDS.contains(alert.id()))
        .map(
            alert ->
                alert.period() + " " + alert.rule() + " " + alert.kind() + " " + alert.status())
        .distinct()
        .sorted()
        .toList();
  }

  private static void assertNoIdReturns(List<Alert> heard) {
    Set<String> opened = new HashSet<>();
    Set<String> ended = new HashSet<>();
    for (Alert alert : heard) {
      opened(List.of(alert)).forEach(start -> opened.add(start.id()));
      assertThat(opened).contains(alert.id());
      assertThat(!ended.contains(alert.id())).as("%s", alert).isTrue();
      if (alert.status() == Status.RESOLVED || alert.status() == Status.RETRACTED) {
        ended.add(alert.id());
      }
    }
  }

  private static List<Alert> opened(List<Alert> alerts) {
    return alerts.stream()
        .filter(alert -> alert.status() == Status.FIRING || alert.status() == Status.PROVISIONAL)
        .toList();
  }

  private static Feed feed() {
    return new Feed(Frequency.MONTHLY, RULE);
  }

  private static SeriesRule rule() {
    Map<String, String> filters = SeriesRule.labelled(List.of("hp", "cf"));
    List<AlertRule> alerts = new ArrayList<>(AlertRule.defaults(filters, false));
    alerts.add(
        AlertRule.parse(Map.of("rule", "threshold", "filter", "hp", "above", 2, "below", -2)));
    return SeriesRule.defaults().withTransform(Transform.LOG100).withFilters(filters, alerts);
  }

  private static double[] values() {
    Random random = new Random(4);
    return IntStream.range(0, 360)
        .mapToDouble(
            t -> 0.002 * t + 0.03 * Math.sin(t * Math.PI / 30) + 0.001 * random.nextGaussian())
        .map(log -> 1000 * Math.exp(log))
        .toArray();
  }
}
