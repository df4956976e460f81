package io.cyclestream.alert;

import static io.cyclestream.alert.Alert.Status.FIRING;
import static io.cyclestream.alert.Alert.Status.RESOLVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.cyclestream.Records;
import io.cyclestream.config.Config;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Frequency;
import io.cyclestream.wire.AlertJson;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Thresholds on the published value, and on the cycle in sigmas. */
class ThresholdFiguresTest {
  private static final String OVER = "alerts: [{rule: threshold, of: observed, above: 4.5}]";

  private static SeriesRule rule(String settings) {
    return Config.parse("series: [{match: X, " + settings + "}]").rules().ruleFor("X");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "transform: log100",
        "filters: [hamilton]",
        "seasonal: adjust",
        "exclude: [1900-04..1900-12]"
      })
  void thePublishedValueCountsWhateverTheFiltersSee(String setting) {
    Feed feed = new Feed(Frequency.MONTHLY, rule(setting + ", " + OVER));
    feed.each(4.3, 4.4, 4.5, 4.6, 4.5, 4.6, 4.3);

    assertThat(feed.heard)
        .extracting(Alert::status, feed::detected, Alert::cycle, Alert::message)
        .containsExactly(
            tuple(FIRING, 3, 4.6, "X is above 4.5, at 4.6."),
            tuple(RESOLVED, 6, 4.3, "X is no longer above 4.5."));
    Records.assertFits("alert", Records.parse(AlertJson.write(feed.heard.get(0))));
  }

  @Test
  void aNewRuleTellsOnceOfAValueThatIsPastItsLevelNow() {
    Feed feed = new Feed(Frequency.MONTHLY, rule("alerts: []")).each(4.4, 4.6, 4.7);

    assertThat(feed.restart(rule(OVER)))
        .extracting(Alert::status, Alert::historical, Alert::cycle)
        .containsExactly(tuple(FIRING, false, 4.7));
    assertThat(feed.restart(rule(OVER))).isEmpty();
    assertThat(feed.monitor().standing()).isEqualTo(feed.heard);
  }

  /** Changes of one unit up and down have a sigma of 1.2533 units, so 2 sigmas are 2.5066. */
  @ParameterizedTest
  @ValueSource(doubles = {0.001, 1, 5000})
  void aLevelInSigmasIsTheSameInAnyUnits(double unit) {
    double[] values = IntStream.range(0, 48).mapToDouble(t -> unit * (100 + t % 2)).toArray();
    values[45] = values[44] - 2.4 * unit;
    values[46] = values[45] - 2.6 * unit;
    values[47] = values[46];
    String alerts = "alerts: [{rule: threshold, filter: d, of: sigmas, below: -2}]";
    Feed feed = new Feed(Frequency.QUARTERLY, rule("filters: {d: 'diff:h=1'}, " + alerts));

    assertThat(feed.each(values).heard)
        .extracting(Alert::status, feed::detected)
        .containsExactly(tuple(FIRING, 46), tuple(RESOLVED, 47));
    assertThat(feed.heard.get(1).message())
        .isEqualTo("X: the d cycle is no longer below -2 sigmas.");
  }
}
