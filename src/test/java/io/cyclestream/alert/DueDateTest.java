package io.cyclestream.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DueDateTest {
  @ParameterizedTest
  @CsvSource({
    "quarterly, 2024-Q3, 2025-05-01T00:00:00Z",
    "monthly, 2024-07, 2024-10-31T00:00:00Z",
    "business-daily, 2024-07-05, 2024-07-14T00:00:00Z",
    "PT1H, 2024-07-05T14:00:00Z, 2024-07-05T17:00:00Z",
    "index, 17,"
  })
  void aValueIsDueSomeTimeAfterItsPeriodEnds(String frequency, String newest, Instant due) {
    Stamp stamp = Stamp.parse(newest).orElseThrow();
    Timeline timeline = Timeline.through(Frequency.parse(frequency), stamp);
    assertThat(DueDate.after(timeline, timeline.period(stamp)).orElse(null)).isEqualTo(due);
  }
}
