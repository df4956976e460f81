package io.cyclestream.backtest;

import static io.cyclestream.alert.Alert.Kind.FALL;
import static io.cyclestream.alert.Alert.Kind.PEAK;
import static io.cyclestream.alert.Alert.Kind.TROUGH;
import static io.cyclestream.alert.Alert.Status.CONFIRMED;
import static io.cyclestream.alert.Alert.Status.FIRING;
import static io.cyclestream.alert.Alert.Status.PROVISIONAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.AlertRule;
import io.cyclestream.backtest.Recording.Heard;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Timeline;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MatchingTest {
  private static final Timeline MONTHS = Timeline.of(Frequency.MONTHLY);
  private static final AlertRule RULE = AlertRule.parse(Map.of("rule", "turn"));
  private static final List<Turn> TURNS =
      List.of(new Turn(true, 95), new Turn(false, 150), new Turn(true, 200), new Turn(false, 250));

  private static Heard heard(
      int id, Alert.Kind kind, Alert.Status status, long period, long known) {
    return new Heard(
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
            ""),
        known);
  }

  private static Matching matching(Heard... heard) {
    return new Matching(RULE, List.of(heard), MONTHS, new Span(100, 300));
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

    assertThat(score)
        .isEqualTo(new AlertScore("turn/cf", PROVISIONAL, 3, List.of(-6.0, 12.0), 6, 3));
    assertThat(score.medianDelay()).isEqualTo(3);
    assertThat(score.precision()).isEqualTo(0.5);
  }

  @Test
  void aConfirmedTurnIsJudgedByItsDate() {
    AlertScore score =
        matching(heard(1, TROUGH, CONFIRMED, 156, 180), heard(2, PEAK, CONFIRMED, 193, 205))
            .confirmed(TURNS);

    assertThat(score).isEqualTo(new AlertScore("turn/cf", CONFIRMED, 3, List.of(30.0), 2, 1));
  }

  @Test
  void firingTwiceInOneRecessionIsNoFalseAlarm() {
    AlertScore score =
        matching(
                heard(1, FALL, FIRING, 202, 202),
                heard(2, FALL, FIRING, 254, 254),
                heard(3, FALL, FIRING, 255, 255))
            .firing(List.of(new Span(120, 130), new Span(200, 250)));

    assertThat(score).isEqualTo(new AlertScore("turn/cf", FIRING, 2, List.of(2.0), 3, 1));
  }
}
