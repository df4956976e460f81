package io.cyclestream.filter;

import static io.cyclestream.filter.Samples.quarterly;
import static io.cyclestream.filter.Samples.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoostedTest {
  @ParameterizedTest
  @CsvSource({"3, 1600", "4, 1", "5, 6.25", "30, 6.25", "81, 1600", "100, 129600"})
  void criterionEqualsThatOfTheDenseMatrix(int n, double lambda) {
    double[] y = walk(n, 10);
    RealMatrix m =
        MatrixUtils.createRealMatrix(
            quarterly("hp:lambda=" + lambda).response().orElseThrow().weights(n));

    List<Double> path = boosting("bhp:max=12,lambda=" + lambda, y).criterion();

    assertThat(path).hasSizeGreaterThan(1);
    for (int r = 1; r <= path.size(); r++) {
      RealMatrix power = m.power(r);
      double fit = StatUtils.variance(power.operate(y)) / StatUtils.variance(m.operate(y));
      double price = Math.log(n) * (n - power.getTrace()) / m.getTrace();
      assertEquals(fit + price, path.get(r - 1), 1e-9);
    }
  }

  @Test
  void bicKeepsTheLastIterationBeforeTheCriterionRises() {
    Details.Boosting details = boosting("bhp", walk(200, 11));
    int r = details.iterations();
    assertThat(details.criterion()).hasSize(r + 1);
    assertThat(details.criterion().subList(0, r)).isSortedAccordingTo((a, b) -> b.compareTo(a));
    assertThat(details.criterion().get(r)).isGreaterThan(details.criterion().get(r - 1));
  }

  @Test
  void adfKeepsTheFirstIterationThatRejects() {
    Details.Boosting details = boosting("bhp:stop=adf,lambda=1e6", walk(80, 11));
    int r = details.iterations();
    assertThat(details.pValues()).hasSize(r).hasSizeGreaterThan(1);
    assertThat(details.pValues().subList(0, r - 1)).allMatch(p -> p > 0.05);
    assertThat(details.pValues().get(r - 1)).isLessThanOrEqualTo(0.05);
  }

  @Test
  void reachingTheLimitIsAWarning() {
    assertThat(quarterly("bhp:max=2").twoSided(walk(200, 11)).warnings())
        .singleElement()
        .asString()
        .contains("max=2");
  }

  private static Details.Boosting boosting(String spec, double[] values) {
    return quarterly(spec).twoSided(values).details(Details.Boosting.class).orElseThrow();
  }
}
