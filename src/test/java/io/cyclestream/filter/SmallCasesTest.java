package io.cyclestream.filter;

import static io.cyclestream.filter.Samples.line;
import static io.cyclestream.filter.Samples.quarterly;
import static io.cyclestream.filter.Samples.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cyclestream.series.Window;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases that can be worked by hand, and that users of other programs have tripped over. */
class SmallCasesTest {
  @Test
  void oneSidedHpStartsExactlyAndDoesNotDemean() {
    double[] expected = {0, 0, 1600.0 / 9601};
    Filter hp = quarterly("hp:lambda=1600");
    assertArrayEquals(expected, hp.oneSided(new double[] {1, 2, 4}).cycle(), 1e-15);
    assertArrayEquals(
        expected, Arrays.copyOf(hp.oneSided(new double[] {1, 2, 4, 99}).cycle(), 3), 1e-15);
  }

  @Test
  void hamiltonOfAStraightLineIsUndefinedAndThenZero() {
    Decomposition result = quarterly("hamilton:h=8,p=4").twoSided(line(30));
    assertEquals(11, result.firstDefined());
    assertArrayEquals(new double[19], Arrays.copyOfRange(result.cycle(), 11, 30), 1e-13);
  }

  @Test
  void cfLeavesAStraightLineInTheTrend() {
    assertArrayEquals(line(10), quarterly("cf").twoSided(line(10)).trend());
    assertArrayEquals(new double[10], quarterly("cf").twoSided(line(10)).cycle());
    assertArrayEquals(new double[10], quarterly("cf").oneSided(line(10)).cycle());
  }

  @Test
  void hpOfAMillionValuesOnALineIsZero() {
    assertArrayEquals(new double[1_000_000], quarterly("hp").twoSided(line(1_000_000)).cycle());
  }

  @Test
  void lambdaOfZeroGivesNoCycle() {
    Filter hp = quarterly("hp:lambda=0");
    assertArrayEquals(new double[30], hp.twoSided(walk(30, 1)).cycle());
    assertArrayEquals(new double[30], hp.oneSided(walk(30, 1), 10).cycle());
  }

  @Test
  void hugeLambdaLeavesTheResidualsOfAStraightLine() {
    double[] cycle = quarterly("hp:lambda=1e30").twoSided(new double[] {1, 3, 2, 6}).cycle();
    assertArrayEquals(new double[] {0.1, 0.7, -1.7, 0.9}, cycle, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hp", "hamilton", "bk", "bw", "bhp", "bn", "kmw", "cf", "tr"})
  void roundingInAStraightLineIsNotMadeIntoACycle(String spec) {
    double[] values = Samples.times(0.1, line(150));
    Filter filter = quarterly(spec);
    for (Decomposition result :
        new Decomposition[] {filter.twoSided(values), filter.oneSided(values, 60)}) {
      double[] defined =
          Arrays.copyOfRange(result.cycle(), result.firstDefined(), result.lastDefined() + 1);
      assertArrayEquals(new double[defined.length], defined, 1e-12);
    }
  }

  @Test
  void forecastsContinueALineWhateverItsLength() {
    for (int length : new int[] {2, 14, 15, 100}) {
      double[] expected = {length + 1, length + 2};
      assertArrayEquals(expected, Extension.forecasts(Window.of(line(length)), 2), 1e-12);
    }
    assertThat(Extension.forecasts(Window.of(7), 2)).containsExactly(7, 7);
  }
}
