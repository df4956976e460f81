package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DerivedCommandsTest {
  /** The second vintage changes the base of both series, and revises 2021. */
  private static final String VINTAGES =
      """
      series,period,vintage,value
      a,2020,2022-02-01,6
      a,2021,2022-02-01,8
      b,2020,2022-02-01,2
      b,2021,2022-02-01,2
      a,2020,2023-02-01,60
      a,2021,2023-02-01,100
      a,2022,2023-02-01,120
      b,2020,2023-02-01,20
      b,2021,2023-02-01,20
      b,2022,2023-02-01,20
      """;

  @TempDir private Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("data.csv"), VINTAGES);
    configure("{id: twice, formula: 2 * ratio}, {id: ratio, formula: a / b}");
  }

  @Test
  void aDerivedSeriesIsFilteredAsItWouldBeFromAFile() throws IOException {
    StringBuilder inputs = new StringBuilder("date,a,b\n");
    StringBuilder ratio = new StringBuilder("date,ratio\n");
    for (int year = 1950; year < 2020; year++) {
      double a = 100 + 9 * Math.sin(year);
      inputs.append(year + "," + a + "," + year + "\n");
      ratio.append(year + "," + a / year + "\n");
    }
    Files.writeString(folder.resolve("data.csv"), inputs);
    Path byHand = Files.writeString(folder.resolve("ratio.csv"), ratio);
    for (String command : List.of("filter", "replay", "backtest")) {
      Run derived = run(command, "--series", "ratio");
      assertThat(derived.exit()).as(derived.err()).isZero();
      assertThat(derived.out()).isEqualTo(Run.of(command, byHand).out()).contains("ratio");
    }
  }

  @Test
  void filterTakesTheNewestVintageOrTheFirstThatHoldsAPeriod() {
    assertThat(values(run("filter", "--filter", "hp", "--transform", "log")))
        .endsWith("ratio 3.0", "ratio 5.0", "ratio 6.0", "twice 6.0", "twice 10.0", "twice 12.0")
        .hasSize(12);
    assertThat(values(run("filter", "--filter", "hp", "--real-time", "--series", "twice")))
        .containsExactly("twice 6.0", "twice 8.0", "twice 12.0");
  }

  @Test
  void theReleasesOfOneVintageApplyTogether() {
    Stream<JsonNode> records =
        run("replay", "--series", "ratio").out().lines().map(Records::json).map(Records::parse);
    assertThat(records.map(e -> e.get("vintage").asText() + " " + e.get("observed")))
        .containsExactly("2022-02-01 3.0", "2022-02-01 4.0", "2023-02-01 5.0", "2023-02-01 6.0");
  }

  @Test
  void aMissingInputIsNamedAndIsAFaultOnlyIfTheSeriesWasAskedFor() throws IOException {
    configure("{id: gap, formula: a - c}");
    for (String command : List.of("filter", "replay")) {
      assertThat(run(command).exit()).isZero();
      assertThat(run(command).err()).contains("\"gap\" has no values", "no \"c\"");
      assertThat(run(command, "--series", "gap").exit()).isEqualTo(2);
      assertThat(run(command, "--series", "a").err()).doesNotContain("gap");
    }
  }

  @Test
  void valuesUnderADerivedIdAndUnfitFrequenciesAreFaults() throws IOException {
    configure("{id: b, formula: 2 * a}, {id: m, formula: 'monthly(a, mean)'}");
    for (String command : List.of("filter", "replay")) {
      Run run = run(command);
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains("\"b\" is a derived series", "\"a\" is annual");
      assertThat(run.out()).contains("240.0");
    }
  }

  private void configure(String derived) throws IOException {
    Files.writeString(folder.resolve("config.yaml"), "derived: [" + derived + "]");
  }

  private Run run(String command, String... flags) {
    Stream<Object> start =
        Stream.of(command, folder.resolve("data.csv"), "--config", folder.resolve("config.yaml"));
    return Run.of(Stream.concat(start, Stream.of(flags)).toArray());
  }

  private static List<String> values(Run run) {
    return FilterRow.of(run).stream().map(row -> row.series() + " " + row.value()).toList();
  }
}
