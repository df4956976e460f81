package io.cyclestream.filter;

import static io.cyclestream.filter.Samples.quarterly;
import static io.cyclestream.filter.Samples.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Window;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseTest {
  static Stream<String> linearSpecs() {
    return FilterContractTest.specs().filter(spec -> quarterly(spec).response().isPresent());
  }

  /** The long series takes the FFT paths, which the weights do not. */
  @ParameterizedTest
  @MethodSource("linearSpecs")
  void weightsGiveTheCycleOfEachPeriod(String spec) {
    Filter filter = quarterly(spec);
    int extend = (Integer) filter.parameters().getOrDefault("extend", 0);
    for (int length : new int[] {40, 41, 2_500}) {
      double[] values = walk(length, 6);
      double[] forecasts = Extension.forecasts(Window.of(values), extend);
      double[] all =
          DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(forecasts)).toArray();
      double[] cycle = filter.twoSided(values).cycle();
      for (int t = length - 1; t >= 0; t -= length < 100 ? 1 : 49) {
        assertEquals(dot(response(spec).weights(length, t), all), cycle[t], 1e-8, "at " + t);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hp", "cf", "cf:root=false", "bw", "tr", "diff"})
  void endWeightsGiveTheOneSidedCycle(String spec) {
    double[] values = walk(60, 7);
    assertEquals(
        quarterly(spec).oneSided(values).cycle()[59],
        dot(response(spec).endWeights(60).orElseThrow(), values),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bk", "cf:type=fixed", "hp:extend=4"})
  void estimatesThatRestOnForecastsHaveNoEndWeights(String spec) {
    assertThat(response(spec).endWeights(60)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"hp", "bhp:stop=fixed,max=3", "bw:order=3", "bk", "cf:type=fixed", "cf", "diff"})
  void gainIsThatOfTheWeightsInMidSample(String spec) {
    double[] weights = response(spec).weights(20_001, 10_000);
    for (double period : new double[] {3, 10, 20, 50}) {
      double tolerance = spec.equals("cf") ? 0.01 : 1e-9;
      assertEquals(Response.gainOf(weights, period), response(spec).gain(period), tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource({"hp:lambda=1600, 39.7", "hp:lambda=20000, 74.7", "hp:cutoff=40, 40", "bw, 10"})
  void halfOfAWaveIsKeptAtTheCutoff(String spec, double period) {
    double cutoff = response(spec).cutoffs().get(0);
    assertEquals(period, cutoff, 0.05);
    assertEquals(0.5, response(spec).gain(cutoff), 1e-12);
  }

  @Test
  void boostingShortensTheCutoff() {
    Response boosted = response("bhp:stop=fixed,max=5");
    assertEquals(0.5, boosted.gain(boosted.cutoffs().get(0)), 1e-12);
    assertThat(boosted.cutoffs().get(0)).isLessThan(39.7);
  }

  @Test
  void wholeMatrixIsGivenUpToALimit() {
    double[][] matrix = response("hp:lambda=1600").weights(3);
    assertEquals(1600.0 / 9601, matrix[2][2], 1e-15);
    assertEquals(-3200.0 / 9601, matrix[1][0], 1e-15);
    assertThatThrownBy(() -> response("hp").weights(5_001)).isInstanceOf(BadInputException.class);
  }

  private static Response response(String spec) {
    return quarterly(spec).response().orElseThrow();
  }

  private static double dot(double[] weights, double[] values) {
    assertEquals(values.length, weights.length);
    return IntStream.range(0, values.length).mapToDouble(t -> weights[t] * values[t]).sum();
  }
}
