package io.cyclestream.alert;

import static io.cyclestream.alert.Alert.Status.CONFIRMED;
import static io.cyclestream.alert.Alert.Status.FIRING;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.config.Config;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Frequency;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default alerts on made-up series whose slumps are known. */
class NoiseTest {
  private static SeriesRule rule(String settings) {
    String yaml = "series: [{match: X, filters: [hp, cf], " + settings + "}]";
    return Config.parse(yaml).rules().ruleFor("X");
  }

  private static Feed play(Frequency frequency, String settings, double[] values) {
    Feed feed = new Feed(frequency, rule(settings));
    for (int t = 0; t < values.length; t += 100) {
      feed.send(t, Arrays.copyOfRange(values, t, Math.min(values.length, t + 100)));
    }
    return feed;
  }

  private static Feed play(MadeUp series) {
    return play(series.frequency, "", series.values);
  }

  /**
   * Each slump rings while it lasts or in the half-year after, and so many more alerts may come.
   */
  private static void assertRings(Feed feed, Frequency frequency, int more, List<Integer> years) {
    int year = frequency.periodsPerYear();
    List<Integer> fired = feed.with(FIRING).stream().map(feed::detected).toList();
    for (int start : years) {
      assertThat(fired)
          .anyMatch(period -> period >= start * year && period <= (start + 1.25) * year);
    }
    assertThat(fired).hasSizeLessThanOrEqualTo(years.size() + more);
  }

  @ParameterizedTest
  @CsvSource({
    "quarterly, 50, 301",
    "monthly, 25, 302",
    "monthly, 60, 303",
    "weekly, 30, 304",
    "business-daily, 14, 305"
  })
  void noiseAndBlipsHaveNoCycle(String frequency, int years, int seed) {
    for (MadeUp series :
        List.of(
            new MadeUp(frequency, years, seed).noise(1),
            new MadeUp(frequency, years, seed).blips(6))) {
      Feed feed = play(series);

      assertThat(feed.with(FIRING)).hasSizeLessThanOrEqualTo(2);
      assertThat(feed.with(CONFIRMED)).hasSizeLessThanOrEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "monthly, 0.2, 311",
    "monthly, 1, 312",
    "weekly, 1, 313",
    "weekly, 2, 314",
    "daily, 3, 315"
  })
  void eachSlumpUnderNoiseRingsOnce(String frequency, double noise, int seed) {
    MadeUp series = new MadeUp(frequency, 24, seed).slumps(7, 14, 21).noise(noise);

    assertRings(play(series), series.frequency, 1, List.of(7, 14, 21));
  }

  @ParameterizedTest
  @CsvSource({
    "quarterly, none, 321, 2",
    "monthly, none, 322, 1",
    "monthly, adjust, 323, 1",
    "weekly, none, 324, 2"
  })
  void aSeasonDoesNotRingAndHidesNoSlump(String frequency, String seasonal, int seed, int more) {
    MadeUp series = new MadeUp(frequency, 26, seed).slumps(8, 15, 22).noise(0.3).season(6);
    Feed feed = play(series.frequency, "seasonal: " + seasonal, series.values);

    assertRings(feed, series.frequency, more, List.of(8, 15, 22));
    assertThat(feed.with(CONFIRMED)).hasSizeBetween(4, 12);
  }

  @ParameterizedTest
  @CsvSource({"log100, 0.001", "log100, 100", "none, 1000", "none, 0.1"})
  void slumpsAfterAChangeOfUnitsAreFoundAsIfThereWereNone(String transform, double factor) {
    double[] clean = new MadeUp("monthly", 36, 331).slumps(8, 16, 24, 32).noise(0.2).values;
    Arrays.setAll(clean, t -> Math.exp(clean[t] / 100));
    double[] changed = clean.clone();
    Arrays.setAll(changed, t -> t < 150 ? clean[t] : factor * clean[t]);
    Feed feed = play(Frequency.MONTHLY, "transform: " + transform, changed);
    Feed plain = play(Frequency.MONTHLY, "transform: " + transform, clean);

    assertRings(plain, Frequency.MONTHLY, 1, List.of(8, 16, 24, 32));
    assertThat(steps(feed.heard.stream().filter(alert -> feed.period(alert) != 150).toList()))
        .isEqualTo(steps(plain.heard));
  }

  @ParameterizedTest
  @ValueSource(strings = {"quarterly", "monthly", "weekly"})
  void noTurnIsDatedInsideAGap(String frequency) {
    MadeUp series = new MadeUp(frequency, 30, 341).slumps(8, 16, 24).noise(0.2);
    int year = series.frequency.periodsPerYear();
    Arrays.fill(series.values, 15 * year, 18 * year, Double.NaN);
    Feed feed = new Feed(series.frequency, rule("max-gap: 200")).each(series.values);

    assertThat(feed.heard).noneMatch(alert -> Double.isNaN(series.values[feed.period(alert)]));
    assertThat(feed.with(CONFIRMED)).anyMatch(alert -> feed.period(alert) > 23 * year);
  }

  @Test
  void aSeasonalSeriesRaisesTheSameThroughRestartsAsWhenLoadedAtOnce() {
    double[] values =
        new MadeUp("quarterly", 30, 351).slumps(8, 16, 24).noise(0.3).season(6).values;
    Feed restarted = new Feed(Frequency.QUARTERLY, rule(""));
    for (int t = 0; t < values.length; t++) {
      restarted.send(t, values[t]);
      if (t % 7 == 0) {
        restarted.restart(rule(""));
      }
    }

    assertThat(steps(restarted.heard))
        .isNotEmpty()
        .isEqualTo(steps(play(Frequency.QUARTERLY, "", values).heard));
  }

  private static List<String> steps(List<Alert> alerts) {
    return alerts.stream()
        .map(each -> each.id() + " " + each.status() + " " + each.period())
        .toList();
  }
}
