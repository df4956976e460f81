package io.cyclestream.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Window;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeasonalityTest {
  @ParameterizedTest
  @CsvSource({
    "quarterly,4,17,year",
    "monthly,12,37,year",
    "weekly,52.18,300,year",
    "daily,365.25,1500,year",
    "daily,7,40,week",
    "business-daily,5,60,week",
    "PT1H,24,100,day",
    "PT1H,168,1000,week",
    "PT15M,96,500,day"
  })
  void aClearPatternIsFound(String frequency, double length, int size, String span) {
    Random random = new Random(1);
    assertThat(
            test(
                frequency,
                size,
                i -> 0.1 * i + 10 * Math.sin(2 * Math.PI * i / length) + random.nextGaussian()))
        .map(Seasonality::span)
        .contains(span);
  }

  @ParameterizedTest
  @CsvSource({"semiannual,40", "quarterly,60", "monthly,150", "weekly,600", "daily,1500"})
  void noiseAndRandomWalksSeldomLookSeasonal(String frequency, int most) {
    Random random = new Random(2);
    int found = 0;
    for (int run = 0; run < 400; run++) {
      double memory = run % 2;
      double[] level = {0};
      IntToDoubleFunction next = i -> level[0] = memory * level[0] + random.nextGaussian();
      found += test(frequency, 1 + random.nextInt(most), next).isPresent() ? 1 : 0;
    }
    assertThat(found).isLessThanOrEqualTo(4);
  }

  @Test
  void linesStepsAndSpikesAreNoPattern() {
    assertThat(test("monthly", 200, i -> 5)).isEmpty();
    assertThat(test("monthly", 200, i -> 0.1 * i)).isEmpty();
    assertThat(test("monthly", 200, i -> i < 170 ? 5 : 9)).isEmpty();
    assertThat(test("monthly", 200, i -> i == 170 ? 500 : Math.sin(i / 12.0))).isEmpty();
  }

  private static Optional<Seasonality> test(String frequency, int size, IntToDoubleFunction value) {
    return Seasonality.of(
        Window.of(IntStream.range(0, size).mapToDouble(value).toArray()),
        Timeline.of(Frequency.parse(frequency)));
  }
}
