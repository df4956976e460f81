package io.cyclestream.filter;

import static io.cyclestream.filter.Samples.quarterly;
import static io.cyclestream.filter.Samples.walk;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cyclestream.series.Frequency;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Incremental estimates do not drift away from the batch ones. */
class SlidingWindowTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "hp",
        "hp:extend=4",
        "hamilton",
        "hamilton:h=4..6",
        "cf",
        "bk",
        "bw",
        "tr",
        "diff"
      })
  void estimatesEqualTheBatchFilterAfter100000Slides(String spec) {
    assertFollowsBatch(quarterly(spec), walk(100_200, 4), 200, 997);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hp", "hamilton", "cf", "bk"})
  void dailyDefaultsStayAccurateInTheDefaultWindow(String spec) {
    Filter daily = Filters.parse(spec, Frequency.DAILY);
    assertFollowsBatch(daily, walk(15_000, 5), Filter.DEFAULT_WINDOW, 1_499);
  }

  private static void assertFollowsBatch(Filter filter, double[] values, int window, int stride) {
    double[] cycle = filter.oneSided(values, window).cycle();
    Filter batch = Samples.asRunOneSided(filter);
    for (int end = values.length; end > Math.max(stride, filter.warmUp()); end -= stride) {
      double[] seen = Arrays.copyOfRange(values, Math.max(0, end - window), end);
      Decomposition expected = batch.twoSided(seen);
      assertEquals(seen.length - 1, expected.lastDefined());
      assertEquals(expected.cycle()[seen.length - 1], cycle[end - 1], 1e-7, "at " + end);
    }
  }
}
