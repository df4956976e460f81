package io.cyclestream.filter;

import static io.cyclestream.filter.Samples.quarterly;
import static io.cyclestream.filter.Samples.times;
import static io.cyclestream.filter.Samples.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every filter in the catalogue, and for the options that take other paths. */
@ParameterizedClass(name = "{0}")
@MethodSource("specs")
class FilterContractTest {
  private static final List<String> OPTIONS =
      List.of(
          "hp:extend=8",
          "hp:drift=true",
          "hamilton:h=4..12",
          "hamilton:p=1,extend=4",
          "cf:drift=false",
          "cf:root=false",
          "cf:theta=[1,0.5,0.2]",
          "cf:root=false,drift=false,theta=[1,-0.6]",
          "cf:type=fixed,theta=[1,0.5]",
          "cf:type=symmetric",
          "cf:type=symmetric,theta=[1,0.5,0.2],extend=20",
          "cf:type=symmetric,root=false,theta=[1,0.5,0.2],k=1",
          "bk:type=variable,extend=15",
          "bw:order=1,drift=true",
          "bw:cutoff=16,order=5",
          "tr:pl=2,drift=false",
          "bhp:stop=adf",
          "bhp:stop=fixed,max=3",
          "bn:p=1,q=1",
          "kmw:p=1",
          "kmw:p=4,delta=0.25,extend=2");
  private static final int LENGTH = 70;
  private static final int WINDOW = 45;

  private final Filter filter;
  private final double[] values = walk(LENGTH, 1);

  /** A search for the likelihood's top ends near it, not on it. */
  private final double tolerance;

  static Stream<String> specs() {
    return Stream.concat(Filters.catalogue().keySet().stream(), OPTIONS.stream());
  }

  FilterContractTest(String spec) {
    filter = quarterly(spec);
    tolerance = spec.startsWith("bn") ? 1e-3 : 1e-8;
  }

  @Test
  void trendPlusCycleIsTheValue() {
    for (Decomposition result : List.of(filter.twoSided(values), filter.oneSided(values))) {
      assertThat(result.lastDefined() - result.firstDefined()).isGreaterThan(LENGTH / 2);
      for (int t = result.firstDefined(); t <= result.lastDefined(); t++) {
        assertEquals(values[t], result.trend()[t] + result.cycle()[t], 1e-12);
      }
    }
    assertArrayEquals(walk(LENGTH, 1), values);
  }

  @Test
  void laterValuesChangeNoEstimate() {
    double[] early = filter.oneSided(Arrays.copyOf(values, 55), WINDOW).cycle();
    assertArrayEquals(early, Arrays.copyOf(filter.oneSided(values, WINDOW).cycle(), 55));
  }

  @Test
  void trackerEqualsTheTwoSidedFilterOnEachWindow() {
    Filter batch = Samples.asRunOneSided(filter);
    Tracker tracker = filter.tracker(WINDOW);
    for (int end = 1; end <= LENGTH; end++) {
      double[] window = Arrays.copyOfRange(values, Math.max(0, end - WINDOW), end);
      double expected =
          end < filter.warmUp() ? Double.NaN : batch.twoSided(window).cycle()[window.length - 1];
      double cycle = tracker.add(values[end - 1]).map(Tracker.Estimate::cycle).orElse(Double.NaN);
      assertEquals(expected, cycle, 1e-9, "after " + end + " values");
      assertEquals(end < filter.warmUp(), Double.isNaN(cycle));
    }
  }

  @Test
  void estimateHasTheSameBitsWhateverWindowsCameBefore() {
    double[] series = walk(220, 2);
    Random random = new Random(3);
    Estimator follower = filter.estimator();
    for (int start = 0, end = 1; end <= series.length; end += random.nextInt(9)) {
      start = Math.max(start, end - WINDOW - random.nextInt(20));
      double[] alone = Arrays.copyOfRange(series, start, end);
      assertEquals(
          quarterly(filter.spec()).estimator().cycle(new Window(alone, 0, alone.length, start)),
          follower.cycle(new Window(series, start, alone.length, start)));
    }
  }

  @Test
  void threadsThatShareTheFilterGetTheSameNumbers() {
    List<double[]> shared =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(i -> filter.oneSided(Arrays.copyOf(values, 40), 30 + i).cycle())
            .toList();
    for (int i = 0; i < shared.size(); i++) {
      Decomposition alone = quarterly(filter.spec()).oneSided(Arrays.copyOf(values, 40), 30 + i);
      assertArrayEquals(alone.cycle(), shared.get(i));
    }
  }

  @Test
  void scalingTheSeriesScalesTheCycle() {
    double[] hindsight = filter.twoSided(values).cycle();
    double[] realTime = filter.oneSided(values, WINDOW).cycle();
    for (double factor : new double[] {-3, 1e15, 1e-15}) {
      double[] scaled = times(factor, values);
      assertArrayEquals(hindsight, times(1 / factor, filter.twoSided(scaled).cycle()), tolerance);
      assertArrayEquals(
          realTime, times(1 / factor, filter.oneSided(scaled, WINDOW).cycle()), tolerance);
    }
  }

  @Test
  void constantsAndStraightLinesGiveFiniteAnswers() {
    for (double scale : new double[] {0, 1, 1e15, 1e-12}) {
      for (double slope : new double[] {0, 0.1}) {
        double[] line = new double[LENGTH];
        Arrays.setAll(line, t -> scale * (5.3 + slope * t));
        for (Decomposition result : List.of(filter.twoSided(line), filter.oneSided(line, WINDOW))) {
          assertThat(result.firstDefined()).isNotNegative();
          for (int t = result.firstDefined(); t <= result.lastDefined(); t++) {
            assertThat(Math.abs(result.cycle()[t])).isLessThanOrEqualTo(10 * scale);
          }
        }
      }
    }
  }

  @Test
  void shortestSeriesWorksAndOneLessNamesTheLengthNeeded() {
    int needed = filter.minLength();
    assertThat(filter.twoSided(Arrays.copyOf(values, needed)).firstDefined()).isNotNegative();
    assertThatThrownBy(() -> filter.twoSided(Arrays.copyOf(values, needed - 1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least " + needed + " value");
  }

  @Test
  void resolvedSpecMeansTheSameAtAnotherFrequency() {
    Filter again = Filters.parse(filter.spec(), Frequency.MONTHLY);
    assertEquals(filter.parameters(), again.parameters());
    assertArrayEquals(filter.twoSided(values).cycle(), again.twoSided(values).cycle());
  }
}
