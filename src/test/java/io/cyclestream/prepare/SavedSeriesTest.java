package io.cyclestream.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of adjuster goes on from saved bytes as if it had read the values itself. */
class SavedSeriesTest {
  private static final Preparation ADJUST = new Preparation(Transform.LOG, true, List.of(), false);

  /** The quarterly series is saved when a second adjuster runs, and passes over to that one. */
  @ParameterizedTest
  @CsvSource({
    "monthly, 23900, 12, 80, 40",
    "quarterly, 8100, 4, 200, 40",
    "weekly, 2400, 52, 170, 60",
    "daily, 17000, 7, 800, 380",
    "PT6H, 72000, 28, 420, 60"
  })
  void aResumedSeriesHasTheBitsOfAFreshOne(
      String frequency, long first, int season, int saved, int more) {
    Timeline timeline = Timeline.of(Frequency.parse(frequency));
    Random random = new Random(saved);
    double[] values = new double[saved + more];
    Arrays.setAll(
        values, t -> 100 + 0.01 * t + 9.0 * (t % season) / season + random.nextGaussian());
    for (int t = 60; t < values.length - 1; t += 365) {
      values[t] *= 0.7;
      values[t + 9] = Double.NaN;
    }
    values[saved - 3] *= 1.4;
    byte[] bytes = new PreparedSeries(ADJUST, timeline, first, Arrays.copyOf(values, saved)).save();

    PreparedSeries resumed =
        PreparedSeries.resumed(ADJUST, timeline, first, values.clone(), bytes, first + saved - 1);

    PreparedSeries fresh = new PreparedSeries(ADJUST, timeline, first, values);
    assertThat(resumed.work()).isLessThanOrEqualTo(more);
    for (long period = first; period <= fresh.last(); period++) {
      assertThat(resumed.preparedAlike(fresh, period)).as("period %d", period).isTrue();
    }
  }
}
