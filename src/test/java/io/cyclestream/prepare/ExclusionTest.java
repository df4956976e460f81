package io.cyclestream.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Timeline;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExclusionTest {
  @ParameterizedTest
  @CsvSource({
    "2020-03..2020-12, monthly, 2020-03, 2020-12",
    "2020-03..2020-12, quarterly, 2020-Q1, 2020-Q4",
    "2020-03..2020-12, annual, 2020, 2020",
    "2020-03..2020-12, weekly, 2020-03-02, 2020-12-28",
    "2020-03..2020-05, business-daily, 2020-03-02, 2020-05-29",
    "2020, daily, 2020-01-01, 2020-12-31",
    "2020-W10..2020-W11, daily, 2020-03-02, 2020-03-15",
    "1929-Q4 .. 1933, monthly, 1929-10, 1933-12",
    "2020-04-15, monthly, 2020-04, 2020-04",
    "2020-04-15, PT1H, 2020-04-15T00:00:00Z, 2020-04-15T23:00:00Z",
    "2020-04-15T01:30:00Z..2020-04-15T05:00:00+02:00, PT1H, 2020-04-15T02:00:00Z, 2020-04-15T03:00:00Z",
    "17..2000, index, 17, 2000"
  })
  void aRangeCoversItsPeriods(String text, String frequency, String first, String last) {
    Timeline timeline = Timeline.of(Frequency.parse(frequency));
    long[] periods = Exclusion.parse(text).periods(timeline);
    assertThat(List.of(timeline.format(periods[0]), timeline.format(periods[1])))
        .containsExactly(first, last);
    assertThat(Exclusion.parse(Exclusion.parse(text).toString()).periods(timeline))
        .isEqualTo(periods);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "spring", "2020-13", "2020-03..", "2021..2020", "5..2020-03", "1..2..3"})
  void whatIsNoRangeIsRefused(String text) {
    assertThatThrownBy(() -> Exclusion.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(text);
  }

  @Test
  void filtersSeeALineAcrossItAndNothingOfItAtTheEnds() {
    Preparation preparation =
        Preparation.NONE.withExclusions(
            List.of(Exclusion.parse("0"), Exclusion.parse("2..3"), Exclusion.parse("5..9")));
    PreparedSeries series =
        new PreparedSeries(
            preparation, Timeline.of(Frequency.INDEX), 0, new double[] {90, 1, 90, 90, 4, 90});
    assertThat(series.window(series.end(), 100).toArray()).containsExactly(1, 2, 3, 4);
    assertThat(series.value(3)).isEqualTo(90);
    series.append(10, 10);
    assertThat(series.window(10, 4).toArray()).containsExactly(7, 8, 9, 10);
  }
}
