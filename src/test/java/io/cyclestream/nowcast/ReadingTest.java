package io.cyclestream.nowcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.alert.Feed;
import io.cyclestream.alert.MadeUp;
import io.cyclestream.config.Config;
import io.cyclestream.nowcast.Reading.Direction;
import io.cyclestream.series.Frequency;
import io.cyclestream.wire.NowcastJson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest {
  /** The reading of each period after the first so many years. */
  private static List<Reading> readings(MadeUp series, int fromYear) {
    Feed feed = new Feed(series.frequency, Feed.rule("hp", List.of()));
    List<Reading> readings = new ArrayList<>();
    for (int t = 0; t < series.values.length; t++) {
      feed.send(t, series.values[t]);
      if (t >= fromYear * series.frequency.periodsPerYear()) {
        readings.add(Reading.of(feed.monitor().paths().get("f"), false));
      }
    }
    return readings;
  }

  private static JsonNode record(String settings, double... values) {
    String yaml = "series: [{match: X, filters: {f: 'diff:h=1'}, " + settings + "}]";
    Feed feed = new Feed(Frequency.QUARTERLY, Config.parse(yaml).rules().ruleFor("X"));
    feed.send(0, values);
    JsonNode record = Records.parse(NowcastJson.write(feed.monitor().nowcast().orElseThrow()));
    Records.assertFits("nowcast", record);
    return record.at("/filters/f");
  }

  /** Two slumps make about ten true changes of phase, and noise alone would make hundreds. */
  @ParameterizedTest
  @CsvSource({"monthly, 0.3, 1", "monthly, 0.5, 2", "weekly, 1.5, 3"})
  void thePhaseHoldsThroughNoiseAndStillShowsASlump(String frequency, double noise, int seed) {
    MadeUp series = new MadeUp(frequency, 22, seed).slumps(6, 12, 18).noise(noise);
    List<Reading> all = readings(series, 10);
    int year = series.frequency.periodsPerYear();

    assertThat(
            IntStream.range(1, all.size())
                .filter(t -> all.get(t).phase() != all.get(t - 1).phase()))
        .hasSizeLessThan(3 * 12);
    assertThat(all.get(2 * year + 3 * year / 4))
        .extracting(Reading::phase, Reading::direction)
        .containsExactly(Phase.SLOWDOWN, Direction.WORSENING);
    assertThat(all.get(4 * year).direction()).isEqualTo(Direction.IMPROVING);
  }

  @ParameterizedTest
  @CsvSource({"quarterly, 1", "monthly, 2", "weekly, 3"})
  void noPhaseIsClaimedOfNoiseOrOfBlips(String frequency, int seed) {
    assertThat(readings(new MadeUp(frequency, 25, seed).noise(1), 20))
        .allMatch(each -> each.noise() && each.phase() == null && each.direction() == null);
    assertThat(readings(new MadeUp(frequency, 25, seed).blips(4), 20))
        .allMatch(each -> each.noise() && each.phase() == null && each.direction() == null);
  }

  @ParameterizedTest
  @CsvSource({"false, worsening", "true, improving"})
  void aFallIsGoodNewsForAnInvertedSeriesAndKeepsItsPhase(boolean inverted, String direction) {
    JsonNode reading = record("inverted: " + inverted, 0, 2, 3);

    assertThat(reading.path("phase").asText()).isEqualTo("downturn");
    assertThat(reading.path("direction").asText()).isEqualTo(direction);
    assertThat(reading.has("sigmas")).isFalse();
  }

  /** Every change is one unit in size, so sigma is 1.2533 units. */
  @Test
  void sigmasAreTheSameInAnyUnits() {
    for (double unit : new double[] {0.01, 700}) {
      double[] values =
          IntStream.range(0, 48).mapToDouble(t -> t % 16 < 8 ? unit : -unit).toArray();
      Arrays.parallelPrefix(values, Double::sum);

      assertThat(record("inverted: true", values).path("sigmas").asDouble())
          .isCloseTo(-1 / 1.2533, within(1e-9));
    }
  }
}
