package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cyclestream.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
  private static final Path GDP = TestData.sample("us-quarterly.csv");

  @TempDir Path folder;

  @Test
  void estimatesAreThoseOfFilter() throws IOException {
    List<FilterRow> rows =
        FilterRow.of(Run.of("filter", GDP, "--series=GDPC1", "--transform=log100", "--filter=cf"));
    assertThat(gdp("estimates"))
        .filteredOn(record -> record.has("filters") && record.get("filters").has("cf"))
        .map(
            record ->
                record.get("period").asText() + " " + record.at("/filters/cf/cycle").asDouble())
        .containsExactlyElementsOf(
            rows.stream()
                .filter(row -> !Double.isNaN(row.cycle()))
                .map(row -> row.period() + " " + row.cycle())
                .toList());
  }

  @Test
  void alertsAreRaisedAsEachPeriodArrives() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("rules.yaml"),
            """
        series:
          - match: x
            filters: {change: "diff:h=1"}
            alerts: [{rule: threshold, filter: change, above: 5}]
        """);
    Path file = write("period,x\n2020,1\n2021,2\n2022,12\n2023,12\n");
    assertThat(records(Run.of("replay", file, "--config", config, "--topic=alerts")))
        .noneMatch(alert -> alert.get("historical").asBoolean())
        .map(alert -> alert.get("detected").asText() + " " + alert.get("status").asText())
        .containsExactly("2022 firing", "2023 resolved");
  }

  @Test
  void eachPeriodBringsANowcast() throws IOException {
    List<JsonNode> nowcasts = gdp("nowcasts");
    assertThat(nowcasts)
        .map(record -> record.get("period"))
        .isEqualTo(gdp("estimates").stream().map(record -> record.get("period")).toList());
    assertThat(nowcasts.get(nowcasts.size() - 1).get("ahead")).hasSize(4);
  }

  @Test
  void aVintageIsOneRelease() throws IOException {
    Path file = write("period,x_20220215,x_20230215\n2020,1,1\n2021,2,3\n2022,,7\n");
    assertThat(records(Run.of("replay", file)))
        .map(
            record ->
                String.join(
                    " ",
                    record.get("vintage").asText(),
                    record.get("period").asText(),
                    record.get("kind").asText()))
        .containsExactly(
            "2022-02-15 2020 new",
            "2022-02-15 2021 new",
            "2023-02-15 2021 restated",
            "2023-02-15 2022 new");
  }

  @Test
  void aRecordsTransformCountsUnlessTheFlagIsGiven() throws IOException {
    Path file = write("{\"period\":\"2020\",\"value\":1,\"transform\":\"log\"}");
    assertThat(records(Run.of("replay", file)).get(0).get("value").asDouble()).isZero();
    assertThat(FilterRow.of(Run.of("filter", file)).get(0).value()).isZero();
    String flag = "--transform=none";
    assertThat(records(Run.of("replay", file, flag)).get(0).get("value").asDouble()).isOne();
    assertThat(FilterRow.of(Run.of("filter", file, flag)).get(0).value()).isOne();
  }

  @Test
  void aRejectedValueIsReportedAndTheRestGoOn() throws IOException {
    Path file = write("period,x\n2020,1\n2021,-2\n2022,3\n");
    Run run = Run.of("replay", file, "--transform=log", "--filter=hp");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("\"x\"", "2021");
    assertThat(records(run))
        .map(record -> record.get("period").asText())
        .containsExactly("2020", "2022");

    Run rejects = Run.of("replay", file, "--transform=log", "--topic=rejects");
    assertThat(rejects.exit()).isZero();
    assertThat(records(rejects))
        .map(record -> record.get("code").asText())
        .containsExactly("bad-transform");
  }

  @Test
  void aFilterThatNeverStartsAndATopicWithNoRuleAreExplained() throws IOException {
    Run run =
        Run.of("replay", write("period,x\n2020,1\n2021,2\n"), "--filter=bk", "--topic=alerts");
    assertThat(run.exit()).isZero();
    assertThat(run.err()).hasLineCount(2).contains("needs 15 periods, and sees 2", "No alert rule");
  }

  private static List<JsonNode> gdp(String topic) throws IOException {
    return records(Run.of("replay", GDP, "--series=GDPC1", "--transform=log100", "--topic", topic));
  }

  private static List<JsonNode> records(Run run) throws IOException {
    assertThat(run.out()).as(run.err()).isNotEmpty();
    List<JsonNode> records =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll();
    assertThat(run.out()).hasLineCount(records.size());
    return records;
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("x.csv"), text);
  }
}
