package io.cyclestream.filter;

import static io.cyclestream.filter.Samples.quarterly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cyclestream.TestData;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeveridgeNelsonTest {
  private final double[] gdp = Samples.log100(TestData.sample("macrodata.csv"), "realgdp");

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0, 0", "0.6, 0, 0, 1, 0", "0, 0, 0.5, 0, 1", "1.2, -0.5, 0.4, 2, 1"})
  void bicFindsTheOrdersOfASimulatedSeries(double ar1, double ar2, double ma, int p, int q) {
    double[] y = integrate(arma(1_500, ar1, ar2, ma));

    Decomposition chosen = quarterly("bn").twoSided(y);

    Details.Arma model = chosen.details(Details.Arma.class).orElseThrow();
    assertThat(model.ar()).hasSize(p);
    assertThat(model.ma()).hasSize(q);
    assertEquals((1 + ma) / (1 - ar1 - ar2), model.longRunMultiplier(), 0.4);
    assertEquals(1, model.variance(), 0.1);
    assertThat(chosen.warnings()).hasSize(p + q == 0 ? 1 : 0);
    Filter given = quarterly("bn:p=" + p + ",q=" + q);
    assertArrayEquals(given.twoSided(y).cycle(), chosen.cycle(), 1e-3);
  }

  /**
   * The expected values are those of statsmodels' ARIMA, started near the highest top. From its own
   * start it stops at a lower one, with log likelihood -247.46 against -247.16.
   */
  @Test
  void findsTheHighestTopOfTheLikelihood() {
    Details.Arma model = model("bn:p=2,q=2");
    assertEquals(1.32632, model.ar().get(0), 0.002);
    assertEquals(-0.66771, model.ar().get(1), 0.002);
    assertEquals(-1.10843, model.ma().get(0), 0.002);
    assertEquals(0.60160, model.ma().get(1), 0.002);
    assertEquals(0.78273, model.drift(), 0.002);
    assertEquals(0.67250, model("bn:p=5,q=0").variance(), 1e-4);
  }

  @Test
  void onlyOrdersThatAreNotGivenAreChosen() {
    assertThat(model("bn:q=2").ma()).hasSize(2);
    assertThat(model("bn:max-order=0").ar()).isEmpty();
  }

  @Test
  void cycleOfAnAr1IsItsClosedForm() {
    Details.Arma model = model("bn:p=1,q=0");
    double phi = model.ar().get(0);
    double[] cycle = quarterly("bn:p=1,q=0").twoSided(gdp).cycle();
    assertEquals(0, cycle[0]);
    for (int t = 1; t < gdp.length; t++) {
      assertEquals(-phi / (1 - phi) * (gdp[t] - gdp[t - 1] - model.drift()), cycle[t], 1e-12);
    }
  }

  @Test
  void warnsOfASeriesThatIsNotIntegratedOnce() {
    double[] noise = arma(300, 0, 0, 0);
    assertThat(quarterly("bn").twoSided(noise).warnings())
        .anyMatch(warning -> warning.contains("stationary around a trend"));
    assertThat(quarterly("bn").twoSided(integrate(integrate(noise))).warnings())
        .anyMatch(warning -> warning.contains("they have a unit root"));
  }

  @Test
  void saysWhyTheCycleOfARandomWalkIsZero() {
    double[] walk = integrate(arma(300, 0, 0, 0));
    assertThat(quarterly("bn").twoSided(walk).warnings())
        .anyMatch(line -> line.contains("random walk"));
    assertThat(quarterly("bn:p=0,q=0").twoSided(walk).warnings())
        .noneMatch(line -> line.contains("random walk"));
  }

  @Test
  void windowWithNoStationaryFitIsLeftOutAndCounted() {
    double[] y = new double[60];
    Arrays.setAll(y, t -> t % 2);
    System.arraycopy(arma(30, 0, 0, 0), 0, y, 30, 30);
    Filter bn = quarterly("bn:p=1,q=0");
    assertThatThrownBy(() -> bn.twoSided(Arrays.copyOf(y, 30)))
        .isInstanceOf(ArithmeticException.class);

    Tracker tracker = bn.tracker();
    long estimates = Arrays.stream(y).filter(value -> tracker.add(value).isPresent()).count();

    assertEquals(30, estimates);
    assertEquals(30 - bn.warmUp() + 1, tracker.failures());
    assertThat(bn.oneSided(y).warnings()).singleElement().asString().contains("11 of the periods");
  }

  @Test
  void kmwReportsTheDeltaThatItChose() {
    Decomposition chosen = quarterly("kmw").twoSided(gdp);
    double delta = chosen.details(Details.SignalToNoise.class).orElseThrow().delta();
    assertThat(delta).isBetween(0.1, 0.4);
    assertArrayEquals(quarterly("kmw:delta=" + delta).twoSided(gdp).cycle(), chosen.cycle());
  }

  private Details.Arma model(String spec) {
    return quarterly(spec).twoSided(gdp).details(Details.Arma.class).orElseThrow();
  }

  private static double[] arma(int length, double ar1, double ar2, double ma) {
    Random random = new Random(12);
    double[] x = new double[length + 2];
    double before = 0;
    for (int t = 2; t < x.length; t++) {
      double shock = random.nextGaussian();
      x[t] = ar1 * x[t - 1] + ar2 * x[t - 2] + shock + ma * before;
      before = shock;
    }
    return Arrays.copyOfRange(x, 2, x.length);
  }

  private static double[] integrate(double[] changes) {
    double[] levels = changes.clone();
    for (int t = 1; t < levels.length; t++) {
      levels[t] += levels[t - 1];
    }
    return levels;
  }
}
