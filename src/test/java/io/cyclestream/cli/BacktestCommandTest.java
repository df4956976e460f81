package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.TestData;
import io.cyclestream.alert.Feed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestCommandTest {
  private static final Path QUARTERLY = TestData.sample("us-quarterly.csv");
  private static final Path NBER = TestData.sample("nber.csv");

  @TempDir private Path folder;

  private static JsonNode json(Object... args) {
    Run run =
        Run.of(Stream.concat(Stream.of("backtest", "--format", "json"), Stream.of(args)).toArray());
    assertThat(run.exit()).as(run.err()).isZero();
    return Records.parse(run.out().getBytes(StandardCharsets.UTF_8));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theTableScoresEverySeriesAndThePlotIsDrawn() throws IOException {
    Path plot = folder.resolve("plot.svg");

    Run run =
        Run.of("backtest", QUARTERLY, "--transform", "log100", "--reference", NBER, "--plot", plot);

    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .contains("Alerts against nber.csv, with the median delay in months")
        .containsPattern("GDPC1 +downturn/hp +firing +10 +1 +1 ")
        .containsPattern("\\(all\\) +cf +4 ");
    assertThat(Files.readString(plot)).contains("<svg");
  }

  @Test
  void eachEventIsListedAsCaughtOrMissed() {
    Object[] args = {
      QUARTERLY,
      "--series",
      "GDPC1",
      "--transform",
      "log100",
      "--filter",
      "hp",
      "--reference",
      NBER,
      "--from",
      "2005"
    };

    JsonNode events = json(args).at("/series/0/alerts/0/event_list");
    String table = Run.of(Stream.concat(Stream.of("backtest"), Stream.of(args)).toArray()).out();

    assertThat(events.findValuesAsText("period")).containsExactly("2007-Q4", "2019-Q4");
    assertThat(events.at("/1/detected").asText()).isEqualTo("2020-Q1");
    assertThat(events.at("/1/delay_to_publication").asInt()).isEqualTo(5);
    assertThat(table).containsPattern("caught +peak 2007-Q4 in 2008-.., peak 2019-Q4 in 2020-04");
  }

  @Test
  void vintagesAreScoredAsTheyWereFirstPublished() throws IOException {
    // Each year first appears 1 too high, and is mended in the next vintage.
    StringBuilder rows = new StringBuilder("period,vintage,value\n");
    for (int last = 10; last < 30; last++) {
      for (int t = 0; t <= last; t++) {
        rows.append(
            "%d,%d-03-01,%d%n".formatted(1980 + t, 1981 + last, t * t + (t == last ? 1 : 0)));
      }
    }

    JsonNode series =
        json(write("vintages.csv", rows.toString()), "--filter", "diff:h=1").at("/series/0");

    assertThat(series.get("vintages").asInt()).isEqualTo(20);
    assertThat(series.get("from").asText()).isEqualTo("1990");
    assertThat(series.at("/estimates/0/periods").asInt()).isEqualTo(18);
    assertThat(series.at("/estimates/0/revision").asDouble()).isCloseTo(1, within(1e-9));
    assertThat(series.at("/estimates/0/correlation").asDouble()).isCloseTo(1, within(1e-9));
  }

  @Test
  void theHistoryInAFirstVintageRaisesNoFalseAlarms() throws IOException {
    double[] wave = Feed.wave(122, 20);
    StringBuilder rows = new StringBuilder("period,vintage,value\n");
    for (int last = 120; last < wave.length; last++) {
      for (int t = 0; t <= last; t++) {
        rows.append(
            "%d-Q%d,2000-%02d-01,%s%n".formatted(1970 + t / 4, t % 4 + 1, 3 * last - 355, wave[t]));
      }
    }

    JsonNode scores =
        json(write("wave.csv", rows.toString()), "--reference", NBER).at("/all/alerts");

    assertThat(scores).hasSize(3).allMatch(score -> score.get("alerts").asInt() <= 1);
  }

  @Test
  void filtersThatNoAlertWatchesAreSaidToHaveNone() {
    assertThat(Run.of("backtest", TestData.sample("unemp.csv"), "--filter", "diff").out())
        .contains("No alert rule applies");
  }

  @Test
  void toIsTheSameAsAShorterFile() throws IOException {
    Path shorter =
        write(
            "short.csv",
            Files.readAllLines(QUARTERLY).stream()
                .takeWhile(line -> !line.startsWith("1991"))
                .collect(Collectors.joining("\n")));

    assertThat(json(QUARTERLY, "--series", "GDPC1", "--to", "1990"))
        .isEqualTo(json(shorter, "--series", "GDPC1"));
  }

  @Test
  void unemploymentFindsRecessionsOnlyWhenInverted() {
    Path file = TestData.sample("unemp.csv");

    JsonNode inverted = json(file, "--reference", NBER, "--inverted").at("/all/alerts");
    JsonNode plain = json(file, "--reference", NBER).at("/all/alerts");

    assertThat(inverted.at("/2/rule").asText()).isEqualTo("downturn:inverted/hp");
    assertThat(inverted.at("/2/recall").asDouble()).isEqualTo(1);
    assertThat(plain.at("/2/recall").asDouble()).isLessThan(0.3);
    assertThat(inverted.at("/0/hits").asInt()).isGreaterThan(plain.at("/0/hits").asInt());
  }

  @Test
  void aThresholdIsScoredOnWhenHindsightPassedItsLevel() throws IOException {
    Path config =
        write(
            "rules.yaml",
            "series: [{match: '*', filters: {d: diff}, transform: log100, alerts: [{rule: threshold, filter: d, below: 0}]}]");

    JsonNode score = json(QUARTERLY, "--config", config).at("/all/alerts/0");

    assertThat(score.get("hits").asInt()).isEqualTo(score.get("events").asInt()).isPositive();
    assertThat(score.get("false_alarms").asInt()).isZero();
  }

  @Test
  void aReferenceMayListPeaksBesideTroughs() throws IOException {
    Path pairs =
        write(
            "pairs.csv", "\uFEFFPeak;Trough\r\n2007-12-01;2009-06-01\r\n2020-02-01;2020-04-01\r\n");

    JsonNode score =
        json(
                QUARTERLY,
                "--series",
                "GDPC1",
                "--transform",
                "log100",
                "--from",
                "2005",
                "--reference",
                pairs)
            .at("/all/alerts/2");

    assertThat(score.get("hits").asInt()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"3", "60"})
  void aStraightLineHasNoScoresToSpeakOf(int count) throws IOException {
    Path line =
        write(
            "line.csv",
            IntStream.range(0, count)
                .mapToObj(t -> (1950 + t) + "," + 0.1 * t + "\n")
                .collect(Collectors.joining("", "year,y\n", "")));

    JsonNode all = json(line).get("all");

    assertThat(all.at("/estimates/0/correlation").isNull()).isTrue();
    assertThat(all.get("alerts"))
        .allMatch(score -> score.get("events").asInt() + score.get("alerts").asInt() == 0);
    assertThat(Run.of("backtest", line, "--plot", folder.resolve("line.png")).out())
        .contains("hp")
        .doesNotContain("NaN");
  }

  @Test
  void oneBadSeriesDoesNotStopTheOthers() throws IOException {
    Run run =
        Run.of(
            "backtest",
            write("two.csv", "year,a,b\n2001,1,1\n2002,2,-1\n2003,3,2\n"),
            "--transform",
            "log");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("\"b\"", "2002").hasLineCount(1);
    assertThat(run.out()).containsPattern("\na +2001 to 2003");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          when,what/2007-12,peak                 | must begin with the columns kind and period
          kind,period                            | holds no peak or trough
          kind,period/top,2007-12                | line 2: "top" is not a kind of turn
          kind,period/peak,2007-13               | line 2: "2007-13" is not a period
          kind,period/peak,2007-12/peak,2001-03  | the peak of 2007-12 follows another
          kind,period/peak,17                    | has dates, and 17 is not one
          series,kind,period/X,peak,2007-12      | has no turns of this series
          """)
  void aBadReferenceIsRefusedByName(String lines, String reason) throws IOException {
    Run run =
        Run.of(
            "backtest",
            QUARTERLY,
            "--series",
            "GDPC1",
            "--reference",
            write("turns.csv", lines.replace('/', '\n')));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(reason).hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--from, soon, is not a period",
    "--from, 2050, Nothing is left",
    "--to, 1900, Nothing was published",
    "--reference, none.csv, no such file"
  })
  void aBadFlagIsRefusedByName(String flag, String value, String reason) {
    Run run = Run.of("backtest", QUARTERLY, "--series", "GDPC1", flag, value);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(reason).hasLineCount(1);
  }
}
