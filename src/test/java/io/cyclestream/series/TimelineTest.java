package io.cyclestream.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "annual",
        "semiannual",
        "quarterly",
        "monthly",
        "weekly",
        "business-daily",
        "daily",
        "PT1H",
        "PT0.25S",
        "P14D"
      })
  void periodsRiseWithTimeAndReadBackAsWritten(String name) {
    Stamp friday = Stamp.of(LocalDate.of(1969, 12, 26));
    Timeline timeline = Timeline.through(Frequency.parse(name), friday);
    Random random = new Random(5);
    for (int trial = 0; trial < 500; trial++) {
      long period = timeline.period(friday) + random.nextInt(1000) - 500;
      assertThat(timeline.period(Stamp.parse(timeline.format(period)).orElseThrow()))
          .isEqualTo(period);
      assertThat(timeline.start(period + 1)).isAfter(timeline.start(period));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "weekly, 2024-07-06, 2024-07-04, 'Saturdays, such as 2024-07-06'",
    "business-daily, 2024-07-05, 2024-07-06, weekend",
    "PT1H, 2024-07-05T14:00:00Z, 2024-07-05T14:30:00Z, lies between",
    "monthly, 2024-07, 2024-Q3, such as 2024-07",
    "index, 1, 2024-07, such as 17"
  })
  void stampOffTheTimelineIsRefused(String frequency, String through, String stamp, String why) {
    Timeline timeline =
        Timeline.through(Frequency.parse(frequency), Stamp.parse(through).orElseThrow());
    assertThatThrownBy(() -> timeline.period(Stamp.parse(stamp).orElseThrow()))
        .isInstanceOf(Rejection.class)
        .hasMessageContaining(why);
  }
}
