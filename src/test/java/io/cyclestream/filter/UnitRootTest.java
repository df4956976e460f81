package io.cyclestream.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cyclestream.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected statistics are those of statsmodels' adfuller and kpss, given the same lags. */
class UnitRootTest {
  private final double[] gdp = Samples.log100(TestData.sample("macrodata.csv"), "realgdp");

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e15, 1e-15})
  void gdpHasAUnitRootAtAnyScale(double scale) {
    double[] y = Samples.times(scale, gdp);
    UnitRoot.Result adf = UnitRoot.adf(y).orElseThrow();
    assertEquals(5, adf.lags());
    assertEquals(-2.4661101, adf.statistic(), 1e-6);
    assertThat(adf.pValue()).isBetween(0.1, 0.9);
    assertEquals(0, adf.beyond());
    UnitRoot.Result kpss = UnitRoot.kpss(y, true).orElseThrow();
    assertEquals(0.3546883, kpss.statistic(), 1e-6);
    assertEquals(new UnitRoot.Result(kpss.statistic(), 0.01, 4, -1), kpss);
    assertEquals(4.1122740, UnitRoot.kpss(y).orElseThrow().statistic(), 1e-6);
  }

  @Test
  void itsCycleIsStationaryBeyondBothTables() {
    double[] cycle = Samples.quarterly("hp").twoSided(gdp).cycle();
    UnitRoot.Result adf = UnitRoot.adf(cycle).orElseThrow();
    UnitRoot.Result kpss = UnitRoot.kpss(cycle).orElseThrow();
    assertEquals(new UnitRoot.Result(adf.statistic(), 0.01, 5, -1), adf);
    assertEquals(new UnitRoot.Result(kpss.statistic(), 0.1, 4, 1), kpss);
  }

  @Test
  void seriesThatIsShortOrHasNoNoiseGetsNoAnswer() {
    assertThat(UnitRoot.adf(Samples.walk(9, 1))).isEmpty();
    assertThat(UnitRoot.adf(Samples.times(0.1, Samples.line(50)))).isEmpty();
    assertThat(UnitRoot.adf(new double[50])).isEmpty();
    assertThat(UnitRoot.kpss(new double[50])).isEmpty();
  }
}
