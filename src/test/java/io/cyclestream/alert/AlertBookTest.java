package io.cyclestream.alert;

import static io.cyclestream.alert.Alert.Status.CONFIRMED;
import static io.cyclestream.alert.Alert.Status.FIRING;
import static io.cyclestream.alert.Alert.Status.PROVISIONAL;
import static io.cyclestream.alert.Alert.Status.RESOLVED;
import static io.cyclestream.alert.Alert.Status.RETRACTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlertBookTest {
  private static final List<AlertRule> DEFAULTS = SeriesRule.defaults().alerts();
  private static final String FORMAT_1 =
      "0112717561727465726c7900040004636600f0770c00240202000c001202120a0202f4b802400015"
          + "a280e5a1ca3ff91d09955ba83d0204687000f0770600000002040600060606060202f4b802bffc82"
          + "8cb10c1a123ff73a9cd3ad97e4c2168708";

  private static SeriesRule allRules(String spec) {
    return Feed.rule(
        spec,
        List.of(
            Map.of("rule", "turn", "filter", "f"),
            Map.of("rule", "downturn", "filter", "f"),
            Map.of("rule", "threshold", "filter", "f", "above", 0)));
  }

  private static List<String> steps(List<Alert> alerts) {
    return alerts.stream()
        .map(each -> each.id() + " " + each.status() + " " + each.period() + " " + each.detected())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "quarterly, cf, 200",
    "quarterly, hamilton, 200",
    "monthly, cf, 500",
    "weekly, cf, 1100"
  })
  void noAlertChangesWhenLaterDataIsCutOffOrArrivesAtOnce(String name, String spec, int count) {
    Frequency frequency = Frequency.parse(name);
    double[] values = Feed.walk(count, 1);
    Arrays.fill(values, count / 2, count / 2 + 3, Double.NaN);
    Feed live = new Feed(frequency, allRules(spec)).each(values);
    assertThat(live.heard).extracting(Alert::rule).contains("turn", "downturn", "threshold");
    assertThat(live.heard).noneMatch(Alert::historical);

    for (int cut : new int[] {count / 3, count / 2 + 4, count}) {
      Feed loaded = new Feed(frequency, allRules(spec));
      loaded.send(0, Arrays.copyOf(values, cut));

      assertThat(steps(loaded.heard))
          .isEqualTo(
              steps(live.heard.stream().filter(alert -> live.detected(alert) < cut).toList()));
      assertThat(loaded.heard)
          .allMatch(alert -> alert.historical() == loaded.detected(alert) < cut - 1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "quarterly, cf, 1",
    "quarterly, cf, 2",
    "quarterly, hp, 3",
    "monthly, cf, 4",
    "annual, cf, 5",
    "weekly, cf, 6"
  })
  void throughRevisionsAndRestartsEveryAlertHasOneOrderlyLife(String name, String spec, int seed) {
    Frequency frequency = Frequency.parse(name);
    SeriesRule rule =
        allRules(spec).toBuilder().window(40 * frequency.periodsPerYear()).history(60).build();
    Feed steady = new Feed(frequency, rule);
    Feed restarted = new Feed(frequency, rule);
    Random random = new Random(seed);
    double[] truth = Feed.walk(2000, seed);
    int next = 0;
    for (int step = 0; step < 700; step++) {
      int dice = next < 20 ? 100 : random.nextInt(100);
      int from = dice < 25 ? next - 1 - random.nextInt(dice < 4 ? 6 : 15) : next;
      int to = dice < 15 ? next : next + 1 + random.nextInt(2);
      double error = dice % 7 == 0 ? 20 : 0.5;
      double[] values =
          IntStream.range(from, to)
              .mapToDouble(t -> dice < 4 ? Double.NaN : truth[t] + error * random.nextGaussian())
              .toArray();
      next = dice < 4 ? from : to;

      assertThat(steps(restarted.send(from, values))).isEqualTo(steps(steady.send(from, values)));
      if (step % 3 == 0) {
        List<Alert> standing = restarted.monitor().standing();
        assertThat(restarted.restart(rule)).isEmpty();
        assertThat(restarted.monitor().standing()).isEqualTo(standing).isSubsetOf(restarted.heard);
      }
    }
    assertThat(steady.heard)
        .extracting(Alert::status)
        .contains(PROVISIONAL, CONFIRMED, RETRACTED, FIRING, RESOLVED);
    assertOrderly(steady);
  }

  private static void assertOrderly(Feed feed) {
    Map<String, String> lives = new HashMap<>();
    Map<String, Alert> turns = new LinkedHashMap<>();
    for (Alert alert : feed.heard) {
      lives.merge(alert.id(), alert.status() + " ", String::concat);
      assertThat(alert.cycle()).isFinite();
      if (alert.status() == RETRACTED) {
        turns.remove(alert.id());
      } else if (alert.rule().equals("turn")) {
        assertThat(feed.period(alert)).isLessThan(feed.detected(alert));
        turns.put(alert.id(), alert);
      }
    }
    assertThat(lives.values())
        .allMatch(
            life -> life.matches("firing (resolved )?|(provisional )+(confirmed )?(retracted )?"));
    List<Alert> standing = new ArrayList<>(turns.values());
    for (int i = 1; i < standing.size(); i++) {
      assertThat(standing.get(i).kind()).isNotEqualTo(standing.get(i - 1).kind());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e-6, 1e9, 1e200})
  void theUnitsOfASeriesDoNotMatter(double unit) {
    double[] values = Feed.walk(200, 7);
    List<Alert> plain = Feed.quarterly().each(values).heard;

    List<Alert> scaled =
        Feed.quarterly()
            .each(Arrays.stream(values).map(value -> unit * (value + 1e4)).toArray())
            .heard;

    assertThat(steps(scaled)).isNotEmpty().isEqualTo(steps(plain));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.1, 0", "-7.3, 0.1", "1e300, 1e296", "1e-300, -3e-303", "1e15, 0.7"})
  void roundingErrorRaisesNothing(double level, double slope) {
    for (String spec : List.of("hp", "cf", "hamilton")) {
      for (Frequency frequency : List.of(Frequency.QUARTERLY, Frequency.DAILY)) {
        Feed feed = new Feed(frequency, allRules(spec));
        int count = frequency.equals(Frequency.DAILY) ? 2500 : 200;
        feed.send(0, IntStream.range(0, count).mapToDouble(t -> level + slope * t).toArray());

        assertThat(feed.heard).as("%s, %s", spec, frequency).isEmpty();
      }
    }
  }

  @Test
  void nothingIsRaisedInTheFirstFiveYears() {
    Feed feed = Feed.quarterly().each(Feed.wave(40, 8));

    assertThat(feed.heard).isNotEmpty().allMatch(alert -> feed.detected(alert) >= 19);
  }

  @Test
  void storedBytesStaySmall() {
    double[] values = Feed.walk(400, 3);
    Feed feed = Feed.quarterly();
    for (int t = 0; t < values.length; t++) {
      feed.send(t, values[t]);
      assertThat(feed.monitor().state().orElseThrow().alerts()).hasSizeBetween(1, 200);
    }
  }

  @Test
  void bytesOfFormatOneAreReadAndWrittenUnchanged() {
    byte[] stored = HexFormat.of().parseHex(FORMAT_1);

    AlertBook book = AlertBook.open("X", DEFAULTS, stored);

    assertThat(book.standing())
        .extracting(alert -> alert.id() + " " + alert.vintage() + " " + alert.message())
        .containsExactly(
            "X/turn/cf/peak/1916-Q4 2024-10-30 X peaked in 1916-Q1: its cycle has fallen 1.57 since.",
            "X/downturn/hp/fall/1917-Q3 2024-10-30 X is falling fast: its cycle is 1.45 under its recent high, at -1.78.");
    assertThat(book.toBytes()).isEqualTo(stored);
  }

  @Test
  void aVintageThatIsAnInstantIsKept() {
    Feed feed = Feed.quarterly().each(Feed.wave(72, 20));
    AlertBook book = AlertBook.open("X", DEFAULTS, new byte[0]);
    book.update(
        feed.monitor().paths(), 0, Occasion.load(Vintage.parse("2024-10-30T08:30:00-04:00")));

    assertThat(AlertBook.open("X", DEFAULTS, book.toBytes()).standing())
        .isNotEmpty()
        .isEqualTo(book.standing());
  }

  @Test
  void damagedAndNewerBytesAreRefused() {
    byte[] stored = HexFormat.of().parseHex(FORMAT_1);
    for (int i = 1; i < stored.length; i++) {
      byte[] flipped = stored.clone();
      flipped[i] ^= 4;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(stored, i))) {
        assertThatIllegalStateException()
            .isThrownBy(() -> AlertBook.open("X", DEFAULTS, damaged))
            .withMessage("The stored alerts of \"X\" are damaged.");
      }
    }
    stored[0] = 99;
    assertThatIllegalStateException()
        .isThrownBy(() -> AlertBook.open("X", DEFAULTS, stored))
        .withMessageContaining("format 99");
  }
}
