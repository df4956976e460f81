package io.cyclestream.filter;

import static io.cyclestream.filter.Samples.quarterly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cyclestream.TestData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HamiltonTest {
  private static final int H = 8;

  /** The table in the manual of R's neverhpfilter. */
  @ParameterizedTest
  @CsvSource({
    "GDPC1, 3.28, 1.00, 3.57, 1.00",
    "PCECC96, 2.77, 0.78, 2.95, 0.82",
    "GPDIC1, 12.80, 0.83, 13.31, 0.78",
    "EXPGSC1, 10.58, 0.33, 11.13, 0.31",
    "IMPGSC1, 9.50, 0.76, 9.71, 0.75",
    "GCEC1, 7.00, 0.32, 8.38, 0.38",
    "GDPDEF, 2.93, 0.03, 4.07, -0.12"
  })
  void reproducesThePublishedTable(
      String series, double spread, double correlation, double diffSpread, double diffCorrelation) {
    assertMoments("hamilton", series, spread, correlation);
    assertMoments("diff", series, diffSpread, diffCorrelation);
  }

  @Test
  void reproducesThePublishedFirstQuarter() {
    Decomposition result = quarterly("hamilton").twoSided(nipa("GDPC1"));
    assertEquals(772.3598, result.trend()[11], 5e-5);
    assertEquals(-7.2833996, result.cycle()[11], 5e-8);
    assertEquals(2.268271, quarterly("diff").twoSided(nipa("GDPC1")).cycle()[11], 5e-7);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 12})
  void detailsAreThoseOfTheRegressionOnLevels(int p) {
    double[] y = Samples.walk(150, 8);
    RealMatrix lags = design(y, p);
    OLSMultipleLinearRegression plain = new OLSMultipleLinearRegression();
    plain.newSampleData(
        Arrays.copyOfRange(y, H + p - 1, y.length),
        lags.getSubMatrix(0, lags.getRowDimension() - 1, 1, p).getData());

    Decomposition result = quarterly("hamilton:p=" + p).twoSided(y);

    Details.Regression fit =
        result.details(Details.Hamilton.class).orElseThrow().regressions().get(0);
    assertArrayEquals(plain.estimateRegressionParameters(), unbox(fit.coefficients()), 1e-8);
    assertArrayEquals(
        plain.estimateRegressionParametersStandardErrors(), unbox(fit.standardErrors()), 1e-7);
    assertEquals(plain.calculateRSquared(), fit.rSquared(), 1e-12);
    assertThat(result.details())
        .containsOnlyKeys("h", "coefficients", "standard_errors", "r_squared");
  }

  /** Like a policy rate or an interpolated gap, whose lags repeat each other in many windows. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void seriesThatSeldomChangesCourseGetsTheLeastSquaresResidual(double slope) {
    Random random = new Random(9);
    double[] y = new double[600];
    for (int t = 1; t < y.length; t++) {
      y[t] = y[t - 1] + slope + (random.nextInt(30) == 0 ? 0.1 * (random.nextInt(9) - 4) : 0);
    }
    int window = 40;
    double[] cycle = quarterly("hamilton").oneSided(y, window).cycle();
    for (int end = 21; end <= y.length; end++) {
      double[] seen = Arrays.copyOfRange(y, Math.max(0, end - window), end);
      assertEquals(lastResidual(seen), cycle[end - 1], 1e-9, "at " + end);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-170, 1e170, 1e300})
  void valuesThatCannotBeSquaredGetNoAnswer(double scale) {
    double[] y = Arrays.stream(Samples.walk(60, 8)).map(value -> value * scale).toArray();
    Decomposition result = quarterly("hamilton").oneSided(y, 40);
    assertThat(result.firstDefined()).isEqualTo(-1);
    assertThat(result.warnings()).singleElement().asString().contains("could not be fitted");
    assertThatThrownBy(() -> quarterly("hamilton").twoSided(y)).hasMessageContaining("Rescale");
  }

  private static double lastResidual(double[] y) {
    RealVector residuals = MatrixUtils.createRealVector(Arrays.copyOfRange(y, H + 3, y.length));
    SingularValueDecomposition svd = new SingularValueDecomposition(design(y, 4));
    for (int i = 0; i < 5 && svd.getSingularValues()[i] > 1e-9; i++) {
      residuals = residuals.subtract(residuals.projection(svd.getU().getColumnVector(i)));
    }
    return residuals.getEntry(residuals.getDimension() - 1);
  }

  private static RealMatrix design(double[] y, int p) {
    double[][] rows = new double[y.length - (H + p - 1)][p + 1];
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      Arrays.setAll(rows[i], j -> j == 0 ? 1 : y[row + p - j]);
    }
    return MatrixUtils.createRealMatrix(rows);
  }

  private static void assertMoments(String spec, String series, double spread, double correlation) {
    double[] cycle = defined(spec, series);
    assertEquals(spread, Math.sqrt(StatUtils.variance(cycle)), 0.005);
    assertEquals(
        correlation, new PearsonsCorrelation().correlation(cycle, defined(spec, "GDPC1")), 0.005);
  }

  private static double[] defined(String spec, String series) {
    double[] cycle = quarterly(spec).twoSided(nipa(series)).cycle();
    return Arrays.stream(cycle).filter(Double::isFinite).toArray();
  }

  private static double[] nipa(String series) {
    return Samples.log100(TestData.published("answers/nipa-2020.csv"), series);
  }

  private static double[] unbox(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
