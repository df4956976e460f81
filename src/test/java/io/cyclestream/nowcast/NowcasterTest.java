package io.cyclestream.nowcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cyclestream.Records;
import io.cyclestream.alert.Feed;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.nowcast.Nowcast.Forecast;
import io.cyclestream.nowcast.Nowcast.Outlook;
import io.cyclestream.series.Frequency;
import io.cyclestream.wire.NowcastJson;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NowcasterTest {
  private static Nowcast of(Frequency frequency, SeriesRule rule, double... values) {
    Feed feed = new Feed(frequency, rule);
    feed.send(0, values);
    return feed.monitor().nowcast().orElseThrow();
  }

  private static Nowcast of(double... values) {
    return of(Frequency.QUARTERLY, SeriesRule.defaults(), values);
  }

  private static Outlook outlook(Nowcast nowcast, String label) {
    return Objects.requireNonNull(nowcast.filters().get(label));
  }

  private static double width(Nowcast nowcast, String label, int h) {
    Nowcast.Interval interval = outlook(nowcast, label).ahead().get(h).interval();
    return interval.high() - interval.low();
  }

  @Test
  void aNowcastDependsOnlyOnWhatIsStoredAndItsForecastsOnlyOnTheValues() {
    double[] values = Feed.walk(150, 1);
    Random random = new Random(1);
    Feed feed = Feed.quarterly();
    for (int t = 0; t < values.length; t++) {
      feed.send(t, values[t]);
      if (t > 20 && random.nextInt(3) == 0) {
        feed.monitor().nowcast().orElseThrow();
        int revised = t - 1 - random.nextInt(12);
        values[revised] = random.nextBoolean() ? Double.NaN : revised + random.nextGaussian();
        feed.send(revised, values[revised]);
      }

      Monitor live = feed.monitor();
      Monitor restored =
          Monitor.restore(
              "X",
              live.rule(),
              FilterListener.NONE,
              live.state().orElseThrow(),
              live.series().values());
      assertThat(live.nowcast()).isEqualTo(restored.nowcast());
      assertThat(live.nowcast().orElseThrow())
          .usingRecursiveComparison()
          .withComparatorForType(Double::compare, Double.class)
          .ignoringFieldsOfTypes(Nowcast.Interval.class)
          .isEqualTo(of(Arrays.copyOf(values, t + 1)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"hp", "hamilton", "cf", "diff", "bk", "bw", "tr", "bhp", "kmw", "bn:p=1,q=0"})
  void forecastsAreTheEstimatesPublishedIfTheValuesComeTrue(String spec) {
    SeriesRule rule = Feed.rule(spec, List.of()).toBuilder().window(70).history(100).build();
    Feed feed = new Feed(Frequency.QUARTERLY, rule);
    feed.send(0, Feed.walk(80, 2));
    Nowcast nowcast = feed.monitor().nowcast().orElseThrow();

    feed.send(80, nowcast.ahead().stream().mapToDouble(Double::doubleValue).toArray());

    assertThat(outlook(nowcast, "f").ahead()).hasSize(4);
    for (Forecast forecast : outlook(nowcast, "f").ahead()) {
      assertThat(forecast.cycle())
          .isCloseTo(feed.monitor().estimate(forecast.period()).cycle(0), within(1e-6));
      assertThat(forecast.trend())
          .isCloseTo(feed.monitor().estimate(forecast.period()).trend(0), within(1e-6));
    }
  }

  /** Changes that follow an AR(1) with a coefficient of 0.8, the last of which is 3. */
  private static Nowcast afterPersistentGrowth(int seed) {
    Random random = new Random(seed);
    double[] values = new double[480];
    double change = 0;
    for (int t = 1; t < values.length; t++) {
      change = t == values.length - 1 ? 3 : 0.8 * change + random.nextGaussian();
      values[t] = values[t - 1] + change;
    }
    return of(Frequency.MONTHLY, Feed.rule("diff:h=1", List.of()), values);
  }

  private static double mean(List<Nowcast> all, ToDoubleFunction<Nowcast> figure) {
    return all.stream().mapToDouble(figure).average().orElseThrow();
  }

  @Test
  void persistentGrowthIsForecastAsItsModelSaysOnAverage() {
    List<Nowcast> all =
        IntStream.range(0, 50).mapToObj(NowcasterTest::afterPersistentGrowth).toList();

    assertThat(mean(all, each -> each.ahead().get(0) - each.value()))
        .isCloseTo(0.8 * 3, within(0.15));
    assertThat(mean(all, each -> width(each, "f", 0))).isCloseTo(2 * 1.645, within(0.2));
    assertThat(mean(all, each -> width(each, "f", 11))).isCloseTo(2 * 1.645 / 0.6, within(0.3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hp", "hamilton", "cf", "diff", "bk"})
  void theNewestValuesOfAVeryLongSeriesGiveNearlyTheSameForecasts(String spec) {
    Feed feed = new Feed(Frequency.QUARTERLY, Feed.rule(spec, List.of()));
    feed.send(0, Feed.walk(6000, 7));
    Nowcast nowcast = feed.monitor().nowcast().orElseThrow();

    feed.send(6000, nowcast.ahead().stream().mapToDouble(Double::doubleValue).toArray());

    for (int h = 0; h < 4; h++) {
      Forecast forecast = outlook(nowcast, "f").ahead().get(h);
      assertThat(forecast.cycle())
          .isCloseTo(
              feed.monitor().estimate(forecast.period()).cycle(0),
              within(width(nowcast, "f", h) / 20));
    }
  }

  @Test
  void aCrashAndReboundLeaveLaterForecastsAndIntervalsAlone() {
    double[] calm = Feed.walk(200, 4);
    double[] shaken = calm.clone();
    shaken[188] -= 40;
    shaken[189] -= 10;

    Nowcast before = of(calm);
    Nowcast after = of(shaken);

    for (int h = 0; h < 4; h++) {
      assertThat(after.ahead().get(h)).isCloseTo(before.ahead().get(h), within(0.5));
      assertThat(width(after, "hp", h) / width(before, "hp", h)).isBetween(0.9, 1.5);
    }
    Nowcast during = of(Arrays.copyOf(shaken, 189));
    assertThat(during.ahead().get(3) - during.value()).isBetween(-3.0, 3.0);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0",
    "5, 0, 0",
    "1, 0.1, 0",
    "1e300, 0, 1e299",
    "0, 0, 1e-300",
    "1e308, 1e306, 1e300",
    "0, 0, 2e306"
  })
  void everyRecordIsFiniteAndFitsTheSchema(double level, double slope, double noise) {
    double[] walk = Feed.walk(60, 5);
    Feed feed = Feed.quarterly();
    for (int t = 0; t < walk.length; t++) {
      feed.send(t, level + slope * t + noise * walk[t]);
      byte[] record = NowcastJson.write(feed.monitor().nowcast().orElseThrow());

      assertThat(new String(record, StandardCharsets.UTF_8)).doesNotContain("NaN", "Infinity");
      Records.assertFits("nowcast", Records.parse(record));
    }
  }

  @Test
  void aStraightLineGoesOn() {
    Nowcast nowcast = of(IntStream.range(0, 60).mapToDouble(t -> 0.1 * t).toArray());

    assertThat(nowcast.ahead().get(3)).isCloseTo(6.3, within(1e-9));
    for (String label : List.of("hp", "hamilton", "cf")) {
      assertThat(outlook(nowcast, label).reading().phase()).isNull();
      assertThat(width(nowcast, label, 3)).isLessThan(1e-6);
    }
  }

  @Test
  void aShortSeriesHasAStateButNoForecast() {
    Nowcast nowcast = of(1, 2, 4);

    assertThat(nowcast.ahead()).isEmpty();
    assertThat(nowcast.filters()).containsOnlyKeys("hp", "cf");
    assertThat(outlook(nowcast, "hp").hindsight()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hp", "tr"})
  void dailyDataLooksAYearAhead(String spec) {
    Nowcast nowcast = of(Frequency.DAILY, Feed.rule(spec, List.of()), Feed.walk(800, 6));

    assertThat(outlook(nowcast, "f").ahead())
        .hasSize(365)
        .allMatch(each -> each.interval().covers(each.cycle()));
    assertThat(width(nowcast, "f", 100)).isGreaterThan(width(nowcast, "f", 0));
  }

  @ParameterizedTest
  @CsvSource({"1, 2, EXPANSION", "2, 1, DOWNTURN", "-1, -2, SLOWDOWN", "-2, -1, RECOVERY"})
  void thePhaseIsTheQuadrantOfLevelAndChange(double before, double now, Phase phase) {
    Nowcast nowcast =
        of(Frequency.QUARTERLY, Feed.rule("diff:h=1", List.of()), 0, before, before + now);

    assertThat(outlook(nowcast, "f").reading().phase()).isEqualTo(phase);
  }
}
