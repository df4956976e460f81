package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seasons, exclusions and slips, as the commands show them. Files hold 2000 to 2009. */
class PreparingTest {
  private static final IntToDoubleFunction CHRISTMAS = i -> i % 12 == 11 ? 1.5 : 1;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"filter", "replay", "backtest"})
  void aSeasonIsWarnedOfUntilItIsRemoved(String command) throws IOException {
    Path file = file(CHRISTMAS);
    assertThat(Run.of(command, file, "--filter=hp").err())
        .contains("--seasonal adjust", "seasonal: adjust");
    assertThat(Run.of(command, file, "--filter=hp", "--seasonal=adjust").err())
        .doesNotContain("season");
    assertThat(Run.of(command, file(i -> 1), "--filter=hp").err()).doesNotContain("season");
  }

  @Test
  void adjustedValuesAreInPublishedUnitsAndTheWarmUpHasNone() throws IOException {
    List<String[]> rows = rows(file(CHRISTMAS), "--seasonal=adjust");
    assertThat(rows.get(0)).endsWith("cycle", "observed", "adjusted");
    assertThat(rows.subList(1, 14)).allMatch(row -> row[5].isEmpty() && row[7].isEmpty());
    String[] december = rows.get(120);
    double adjusted = Double.parseDouble(december[7]);
    assertThat(Double.parseDouble(december[6]) / adjusted)
        .isCloseTo(Math.pow(1.5, 11.0 / 12), within(0.01));
    assertThat(Double.parseDouble(december[3])).isCloseTo(100 * Math.log(adjusted), within(1e-9));
  }

  @Test
  void forecastsAreAlsoInPublishedUnitsWithTheSeason() throws IOException {
    List<JsonNode> nowcasts =
        records(
            "nowcast",
            Run.of(
                "replay",
                file(CHRISTMAS),
                "--transform=log100",
                "--seasonal=adjust",
                "--filter=hp",
                "--topic=nowcasts"));
    JsonNode ahead = nowcasts.get(nowcasts.size() - 1).get("ahead");
    assertThat(ahead.at("/10/observed").asDouble())
        .isCloseTo(1000 * Math.exp(0.002 * 130), within(20.0));
    assertThat(ahead.at("/11/observed").asDouble())
        .isCloseTo(1500 * Math.exp(0.002 * 131), within(30.0));
  }

  @ParameterizedTest
  @CsvSource({
    "40,50,--real-time",
    "40,50,--two-sided",
    "0,5,--two-sided",
    "110,119,--two-sided",
    "0,5,--window=30"
  })
  void excludedPeriodsCountAsMissing(int from, int to, String view) throws IOException {
    List<String[]> excluded =
        rows(
            file(i -> i >= from && i <= to ? 0.5 : 1),
            view,
            "--exclude=" + month(from) + ".." + month(to));
    List<String[]> missing = rows(file(i -> i >= from && i <= to ? Double.NaN : 1), view);
    assertThat(cycles(excluded)).hasSize(119 - (to - from)).isEqualTo(cycles(missing));
    assertThat(excluded.get(from + 1)[3]).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "filter,--format=json",
    "backtest,--json",
    "replay,--topic=nowcasts",
    "replay,--topic=alerts"
  })
  void aSeriesMayBeExcludedWhole(String command, String flag) throws IOException {
    Run run = Run.of(command, file(CHRISTMAS), flag, "--seasonal=adjust", "--exclude=1990..2020");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err()).contains("excluded");
  }

  @Test
  void aChangeOfUnitsIsNamedAndMarkedOnce() throws IOException {
    Run run = Run.of("replay", file(i -> i < 70 ? 1 : 0.001), "--filter=hp");
    assertThat(run.err()).contains("2005-11", "units");
    assertThat(records("estimate", run))
        .filteredOn(estimate -> estimate.has("suspect"))
        .map(estimate -> estimate.get("period").asText())
        .containsExactly("2005-11");
  }

  @ParameterizedTest
  @CsvSource({"--seasonal=yes, none or adjust", "--exclude=2020-13, 2020-03..2020-12"})
  void aBadFlagIsExplained(String flag, String hint) throws IOException {
    Run run = Run.of("filter", file(CHRISTMAS), flag);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(flag.split("=")[0], hint);
  }

  private static List<String> cycles(List<String[]> rows) {
    return rows.stream()
        .skip(1)
        .filter(row -> !row[5].isEmpty())
        .map(row -> row[1] + " " + Math.round(1e8 * Double.parseDouble(row[5])))
        .toList();
  }

  private static List<String[]> rows(Path file, String... flags) {
    List<Object> arguments =
        new ArrayList<>(List.of("filter", file, "--transform=log100", "--filter=hp"));
    arguments.addAll(List.of(flags));
    return Run.of(arguments.toArray()).out().lines().map(line -> line.split(",", -1)).toList();
  }

  private static List<JsonNode> records(String schema, Run run) {
    List<JsonNode> records =
        run.out()
            .lines()
            .map(line -> Records.parse(line.getBytes(StandardCharsets.UTF_8)))
            .toList();
    records.forEach(record -> Records.assertFits(schema, record));
    return records;
  }

  private static YearMonth month(int index) {
    return YearMonth.of(2000, 1).plusMonths(index);
  }

  private Path file(IntToDoubleFunction factor) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("period,x\n");
    for (int i = 0; i < 120; i++) {
      double value = 1000 * Math.exp(0.002 * (i + random.nextGaussian())) * factor.applyAsDouble(i);
      text.append(Double.isNaN(value) ? "" : month(i) + "," + value + "\n");
    }
    return Files.writeString(Files.createTempFile(folder, "x", ".csv"), text);
  }
}
