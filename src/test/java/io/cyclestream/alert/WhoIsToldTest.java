package io.cyclestream.alert;

import static io.cyclestream.alert.Alert.Status.FIRING;
import static io.cyclestream.alert.Alert.Status.RESOLVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which alerts are historical, what caused each, and that no id is used twice. */
class WhoIsToldTest {
  private static final SeriesRule WITHOUT = Feed.rule("diff:h=1", List.of());
  private static final SeriesRule JUMPS =
      Feed.rule("diff:h=1", List.of(Map.of("rule", "threshold", "filter", "f", "above", 5)));

  @ParameterizedTest
  @CsvSource({
    "monthly, 3, false",
    "monthly, 12, false",
    "monthly, 13, true",
    "quarterly, 4, false",
    "quarterly, 5, true",
    "PT1H, 48, false",
    "weekly, 60, true"
  })
  void periodsThatComeTogetherAreNewsUpToAYearOfThem(
      String frequency, int count, boolean historical) {
    Feed feed = new Feed(Frequency.parse(frequency), JUMPS).each(0, 0);
    double[] values = new double[count];
    Arrays.fill(values, 10);

    assertThat(feed.send(2, values))
        .extracting(Alert::status, Alert::historical, Alert::cause)
        .containsExactly(
            tuple(FIRING, historical, Cause.NEW), tuple(RESOLVED, historical, Cause.NEW));
  }

  @Test
  void aFirstLoadTellsOnlyOfItsNewestPeriod() {
    assertThat(new Feed(Frequency.MONTHLY, JUMPS).send(0, 0, 10, 10, 20))
        .extracting(Alert::historical)
        .containsExactly(true, true, false);
  }

  @Test
  void aBackfillTellsNobody() {
    Monitor monitor = new Feed(Frequency.INDEX, JUMPS).each(0, 0).monitor();
    Release release =
        new Release(
            "X",
            null,
            null,
            false,
            List.of(new Observation(new Stamp(Stamp.Unit.NUMBER, 7602), 10)));

    assertThat(monitor.apply(release.toBuilder().backfill(true).build()).alerts())
        .extracting(Alert::status, Alert::historical)
        .containsExactly(tuple(FIRING, true));
  }

  @Test
  void aNewThresholdThatIsBreachedNowIsToldOnce() {
    Feed feed = new Feed(Frequency.MONTHLY, WITHOUT).each(0, 10, 10, 20, 30, 40);

    assertThat(feed.restart(JUMPS))
        .extracting(Alert::status, feed::period, feed::detected, Alert::historical, Alert::cause)
        .containsExactly(
            tuple(FIRING, 1, 1, true, Cause.RULE),
            tuple(RESOLVED, 1, 2, true, Cause.RULE),
            tuple(FIRING, 3, 5, false, Cause.RULE));
    assertThat(feed.restart(JUMPS)).isEmpty();
    assertThat(feed.monitor().standing()).containsExactly(feed.heard.get(2));
  }

  @Test
  void aRevisionSaysThatItIsOne() {
    Feed feed = new Feed(Frequency.MONTHLY, JUMPS).each(0, 0);
    assertThat(feed.send(1, 10)).extracting(Alert::cause).containsExactly(Cause.REVISION);
  }

  @Test
  void noIdComesBackAfterItsSeriesWasEmptiedOrItsRuleRemoved() {
    Feed feed = new Feed(Frequency.MONTHLY, JUMPS).each(0, 10);
    for (int time = 0; time < 2; time++) {
      feed.monitor().clear();
      feed.each(0, 10);
      feed.restart(WITHOUT);
      feed.restart(WITHOUT);
      feed.restart(JUMPS);
    }
    assertThat(feed.with(FIRING)).extracting(Alert::id).hasSize(5).doesNotHaveDuplicates();
  }
}
