package io.cyclestream.backtest;

import static io.cyclestream.alert.Alert.Kind.FALL;
import static io.cyclestream.alert.Alert.Kind.PEAK;
import static io.cyclestream.alert.Alert.Kind.TROUGH;
import static io.cyclestream.alert.Alert.Status.CONFIRMED;
import static io.cyclestream.alert.Alert.Status.FIRING;
import static io.cyclestream.alert.Alert.Status.PROVISIONAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.alert.Alert;
import io.cyclestream.backtest.AlertScore.Event;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import java.util.List;
import org.junit.jupiter.api.Test;

class MatchingTest {
  private static final Timeline MONTHS = Timeline.of(Frequency.MONTHLY);
  private static final List<Turn> TURNS =
      List.of(new Turn(true, 95), new Turn(false, 150), new Turn(true, 200), new Turn(false, 250));

  private static Heard heard(
      int id, Alert.Kind kind, Alert.Status status, long period, long known) {
    return Heard.of(
        new Alert(
            "X/turn/cf/" + id,
            "X",
            "turn",
            "cf",
            kind,
            status,
            MONTHS.stamp(period),
            MONTHS.stamp(known),
            null,
            0,
            false,
            Cause.NEW,
            "",
            List.of(),
            null,
            false),
        MONTHS,
        known,
        null);
  }

  private static Matching matching(Heard... heard) {
    return new Matching("turn/cf", List.of(heard), MONTHS, new Span(100, 300));
  }

  private static void assertScore(
      AlertScore score, int events, List<Double> delays, int alerts, List<Long> falseAlarms) {
    assertThat(score.events()).isEqualTo(events);
    assertThat(score.listed().stream().filter(event -> event.call() != null).map(Event::delay))
        .isEqualTo(delays);
    assertThat(score.alerts()).isEqualTo(alerts);
    assertThat(score.wrong().stream().map(call -> call.known().count())).isEqualTo(falseAlarms);
  }

  @Test
  void theDelayToPublicationRunsFromTheMiddleOfAQuarter() {
    Timeline quarters = Timeline.of(Frequency.QUARTERLY);
    Alert alert = heard(1, FALL, FIRING, 0, 0).alert();
    long peak = 2007 * 4 + 3;

    Heard dated = Heard.of(alert, quarters, peak + 1, Vintage.parse("2008-05-29"));
    Heard undated = Heard.of(alert, quarters, peak + 1, null);

    assertThat(Heard.monthsTo(dated.published(), quarters, peak)).isEqualTo(6);
    assertThat(undated.published()).hasToString("2008-04");
    assertThat(Heard.monthsTo(undated.published(), quarters, peak)).isEqualTo(5);
  }

  @Test
  void aTurnTakesOneAlertOfItsKindInItsWindow() {
    AlertScore score =
        matching(
                heard(1, PEAK, PROVISIONAL, 95, 101),
                heard(2, TROUGH, PROVISIONAL, 140, 144),
                heard(2, TROUGH, PROVISIONAL, 141, 146),
                heard(3, TROUGH, PROVISIONAL, 150, 155),
                heard(4, TROUGH, PROVISIONAL, 200, 203),
                heard(5, PEAK, PROVISIONAL, 200, 212),
                heard(6, TROUGH, PROVISIONAL, 250, 263))
            .provisional(TURNS);

    assertScore(score, 3, List.of(-6.0, 12.0), 6, List.of(155L, 203L, 263L));
    assertThat(score.medianDelayToPublication()).isEqualTo(4);
    assertThat(score.medianDelay()).isEqualTo(3);
    assertThat(score.precision()).isEqualTo(0.5);
  }

  @Test
  void aConfirmedTurnIsJudgedByItsDate() {
    AlertScore score =
        matching(heard(1, TROUGH, CONFIRMED, 156, 180), heard(2, PEAK, CONFIRMED, 193, 205))
            .confirmed(TURNS);

    assertScore(score, 3, List.of(30.0), 2, List.of(205L));
  }

  @Test
  void firingTwiceInOneRecessionIsNoFalseAlarm() {
    AlertScore score =
        matching(
                heard(1, FALL, FIRING, 202, 202),
                heard(2, FALL, FIRING, 254, 254),
                heard(3, FALL, FIRING, 255, 255))
            .firing(List.of(new Span(120, 130), new Span(200, 250)));

    assertScore(score, 2, List.of(2.0), 3, List.of(255L));
  }
}
