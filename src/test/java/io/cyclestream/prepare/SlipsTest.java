package io.cyclestream.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestData;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Tables;
import java.util.List;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlipsTest {
  @ParameterizedTest
  @CsvSource({"0.1,-1,false", "10,1,false", "1000,3,false", "1e-6,-6,false", "-1,0,true"})
  void aSlipIsMarkedAndTheReturnIsNot(double factor, int power, boolean flipped) {
    double[] values = walk(0.01);
    values[70] *= factor;
    assertThat(marked(values)).containsExactly(70L);
    assertThat(Slips.at(of(values), 70))
        .isEqualTo(new Slip(70, values[70], 69, values[69], power, flipped));
    assertThat(Slips.jump(of(values), 71).power()).isEqualTo(-power);
  }

  @Test
  void eachOfSeveralSlipsIsMarked() {
    double[] values = walk(0.01);
    values[70] *= 10;
    values[74] *= 10;
    values[90] /= 100;
    assertThat(marked(values)).containsExactly(70L, 74L, 90L);
  }

  @Test
  void aChangeOfUnitsIsMarkedOnceEvenAfterAGap() {
    double[] values = walk(0.01);
    for (int i = 60; i < values.length; i++) {
      values[i] = i < 66 ? Double.NaN : values[i] / 1000;
    }
    assertThat(marked(values)).containsExactly(66L);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.04, 0.2, 0.5, 3, 6, 15, -0.4})
  void aShockIsNoSlip(double factor) {
    double[] values = walk(0.01);
    values[70] *= factor;
    assertThat(marked(values)).isEmpty();
  }

  @Test
  void seriesThatLeapOrCrossZeroByNatureAreNotMarked() {
    Random random = new Random(3);
    assertThat(marked(random.doubles(2000).map(x -> random.nextGaussian()).toArray())).isEmpty();
    assertThat(marked(random.doubles(2000).map(x -> Math.floor(12 * x)).toArray())).isEmpty();
    assertThat(marked(LongStream.range(0, 150).mapToDouble(i -> 0.1 * i - 7.3).toArray()))
        .isEmpty();
    double[] fireworks = walk(0.01);
    for (int i = 2; i < fireworks.length; i += 12) {
      fireworks[i] *= 10;
    }
    assertThat(marked(fireworks)).isEmpty();
  }

  @Test
  void theSentenceNamesThePeriodAndTheCauses() {
    Slip slip = new Slip(2024 * 12 + 6, 15862.7, 2024 * 12 + 5, 158548, -1, false);
    assertThat(slip.sentence(Timeline.of(Frequency.MONTHLY)))
        .contains("2024-07 is 15862.7", "158548", "10 times", "decimal point", "units");
  }

  @Test
  void spring2020IsNoSlipAndMostPlantedOnesAreFound() {
    List<Series> all =
        Tables.read(TestData.published("publishers/fred_md.csv"), ReadOptions.defaults())
            .series()
            .stream()
            .map(Vintages::newest)
            .toList();
    assertThat(all)
        .filteredOn(
            series ->
                LongStream.range(2020 * 12 + 1, 2020 * 12 + 8)
                    .anyMatch(period -> Slips.at(series::value, period) != null))
        .hasSizeLessThanOrEqualTo(2);
    int planted = 0;
    int found = 0;
    for (Series series : all) {
      for (long at = series.first() + 24; at <= series.last(); at += 7) {
        long slip = at;
        planted++;
        found += Slips.at(p -> series.value(p) * (p == slip ? 10 : 1), slip) != null ? 1 : 0;
      }
    }
    assertThat(found).isGreaterThan(planted * 9 / 10);
  }

  private static double[] walk(double step) {
    Random random = new Random(1);
    double[] values = new double[120];
    values[0] = 1500;
    for (int i = 1; i < values.length; i++) {
      values[i] = values[i - 1] * Math.exp(step * random.nextGaussian());
    }
    return values;
  }

  private static LongToDoubleFunction of(double[] values) {
    return period -> period < 0 ? Double.NaN : values[(int) period];
  }

  private static List<Long> marked(double[] values) {
    return LongStream.range(0, values.length)
        .filter(period -> Slips.at(of(values), period) != null)
        .boxed()
        .toList();
  }
}
