package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.derive.basket.Economy;
import io.cyclestream.series.Series;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasketCommandsTest {
  private static final Economy ECONOMY = new Economy();
  private static final long START = Economy.SLUMP - 6;
  private static final long END = Economy.SLUMP + 23;

  @TempDir private Path folder;
  private Path config;

  @BeforeEach
  void configure() throws IOException {
    config = Files.writeString(folder.resolve("basket.yaml"), Economy.CONFIG);
  }

  /**
   * A vintage on the 15th after each month. The member c is a month late, and every value is a
   * little off until it is three periods old.
   */
  private Path vintages(long last) throws IOException {
    StringBuilder rows = new StringBuilder("series,period,vintage,value\n");
    for (long month = START; month <= last; month++) {
      String vintage = "%d-%02d-15".formatted((month + 1) / 12, (month + 1) % 12 + 1);
      for (Series each :
          List.of(
              ECONOMY.member("a", month),
              ECONOMY.member("b", month),
              ECONOMY.member("c", month - 1),
              ECONOMY.member("jobless", month),
              ECONOMY.gdp(month))) {
        for (long period = each.first(); period <= each.last(); period++) {
          double value = each.value(period) * (period > each.last() - 3 ? 1.0005 : 1);
          rows.append(
              String.join(",", each.id(), each.timeline().format(period), vintage, value + "\n"));
        }
      }
    }
    return Files.writeString(folder.resolve(last + ".csv"), rows);
  }

  private Path plain(Series series) throws IOException {
    StringBuilder rows = new StringBuilder("period," + series.id() + "\n");
    for (long period = series.first(); period <= series.last(); period++) {
      rows.append(series.timeline().format(period))
          .append(',')
          .append(series.value(period))
          .append('\n');
    }
    return Files.writeString(folder.resolve(series.id() + ".csv"), rows);
  }

  private Run run(Object... args) {
    Run run = Run.of(Stream.concat(Stream.of(args), Stream.of("--config", config)).toArray());
    assertThat(run.exit()).as(run.err()).isZero();
    return run;
  }

  private static List<JsonNode> records(Run run) {
    return run.out()
        .lines()
        .map(line -> Records.parse(line.getBytes(StandardCharsets.UTF_8)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"estimate, breadth", "alert, recession", "nowcast, re-estimation"})
  void aFileCutShortGivesTheSameRecordsAsFarAsItGoes(String record, String word)
      throws IOException {
    Run whole = run("replay", vintages(END), "--series", "eco*", "--topic", record + "s");
    Run cut =
        run("replay", vintages(Economy.SLUMP + 4), "--series", "eco*", "--topic", record + "s");

    assertThat(cut.out()).contains(word);
    assertThat(whole.out()).startsWith(cut.out()).isNotEqualTo(cut.out());
    records(cut).forEach(each -> Records.assertFits(record, each));
  }

  @Test
  void theLastEstimatesOfAReplayAreThoseOfFilter() throws IOException {
    Path file = vintages(END);
    Map<String, Double> replayed = new TreeMap<>();
    for (JsonNode each : records(run("replay", file, "--series", "eco", "--filter", "hp"))) {
      replayed.put(each.get("period").asText(), each.at("/filters/hp/cycle").asDouble());
    }

    Run filter = run("filter", file, "--series", "eco", "--filter", "hp");

    assertThat(filter.err()).contains("\"eco\" leaves out \"c\", which has no value for 1999-12.");
    List<String[]> rows =
        filter
            .out()
            .lines()
            .skip(1)
            .map(line -> line.split(","))
            .filter(row -> row.length == 6)
            .toList();
    assertThat(rows)
        .hasSizeGreaterThan(50)
        .allSatisfy(
            row ->
                assertThat(replayed.get(row[1]))
                    .isCloseTo(Double.parseDouble(row[5]), within(1e-9)));
  }

  @Test
  void theNewsOfEachRecordAddsUpToTheChangeFromTheOneBefore() throws IOException {
    Map<String, Double> before = new TreeMap<>();
    for (JsonNode record :
        records(run("replay", vintages(END), "--series", "eco", "--topic", "nowcasts"))) {
      for (JsonNode quarter : record.get("target")) {
        double growth = quarter.get("growth").asDouble();
        Double previous = before.put(quarter.get("period").asText(), growth);
        double news =
            quarter.get("news").findValues("growth").stream().mapToDouble(JsonNode::asDouble).sum();
        assertThat(news).isCloseTo(previous == null ? 0 : growth - previous, within(1e-9));
      }
    }
    assertThat(before).hasSize(11);
  }

  @Test
  void backtestCountsToTheVintageAndScoresAgainstTheFirstRelease() throws IOException {
    Path reference =
        Files.writeString(
            folder.resolve("turns.csv"),
            "series,peak,trough\neco,1997-12,1998-08\neco,1999-09,1999-11\n");
    Path file = vintages(END);
    JsonNode fired =
        records(run("replay", file, "--series", "eco", "--topic", "alerts")).stream()
            .filter(alert -> alert.get("rule").asText().equals("recession"))
            .findFirst()
            .orElseThrow();
    double[] gdp = ECONOMY.gdp(Economy.SLUMP + 2).values();

    JsonNode basket =
        Records.parse(
                run("backtest", file, "--reference", reference, "--json", "--from", "1997-12")
                    .out()
                    .getBytes(StandardCharsets.UTF_8))
            .at("/baskets/0");

    JsonNode events = basket.at("/alerts/0/event_list");
    assertThat(events.findValuesAsText("caught")).containsExactly("true", "false");
    assertThat(events.at("/0/published")).isEqualTo(fired.get("vintage"));
    assertThat(events.at("/0/delay").asInt())
        .isEqualTo(Integer.parseInt(fired.get("vintage").asText().substring(5, 7)));
    assertThat(basket.at("/alerts/2/event_list/0/published").asText()).isEqualTo("1998-07-15");
    assertThat(basket.at("/nowcasts/2/quarter_list/0/period").asText()).isEqualTo("1998-Q1");
    assertThat(basket.at("/nowcasts/2/quarter_list/0/published").asDouble())
        .isCloseTo(400 * Math.log(gdp[gdp.length - 1] / gdp[gdp.length - 2]), within(1e-9));
  }

  @Test
  void membersAndTargetMayLieInSeveralFiles() throws IOException {
    Path a = plain(ECONOMY.member("a", END));
    Path plot = folder.resolve("plot.svg");

    Run run =
        run(
            "backtest",
            a,
            plain(ECONOMY.member("b", END)),
            plain(ECONOMY.gdp(END)),
            "--series",
            "eco",
            "--plot",
            plot);

    assertThat(run.err()).contains("the file gives no \"c\" or \"jobless\"");
    assertThat(run.out())
        .contains("Basket eco, 1995-02 to 2000-01, as now revised")
        .containsPattern("month 3 +\\d+ +0\\.\\d\\d");
    assertThat(plot).exists();
    assertThat(Run.of("filter", a, a).err()).contains("\"a\" is in both");
  }
}
