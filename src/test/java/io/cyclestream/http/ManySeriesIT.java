package io.cyclestream.http;

import static io.cyclestream.http.Instance.pathOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestKafka;
import io.cyclestream.cli.Run;
import io.cyclestream.config.Config;
import io.cyclestream.stream.SeriesLocator;
import java.io.ByteArrayInputStream;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Exports, downloads, open alerts and deletion by pattern, with the series spread over two
 * instances.
 */
class ManySeriesIT {
  private static final String TWO_YEARS =
      "year,a1,a2,a3,a4,=x\n2020,1,2,3,4,5\n2021,11,22,33,44,55\n";

  @AutoClose private static Instance first;
  @AutoClose private static Instance second;

  @BeforeAll
  static void load() {
    Config config =
        TestKafka.config(
            """
        series:
          - {match: long, transform: log, history: 5, filters: [hp], horizon: 2}
          - {match: [a1, a2, q], tags: desk, filters: {d: "diff:h=1"}, alerts: []}
          - {filters: {d: "diff:h=1"}, alerts: [{rule: threshold, filter: d, above: 35}]}
        """);
    first = new Instance(config);
    second = new Instance(TestKafka.anotherInstance(config)).ready();
    Instance.eventually()
        .ignoreException(SeriesLocator.NotReady.class)
        .until(
            () ->
                Stream.of(first, second)
                    .allMatch(
                        each ->
                            each.get("/readyz").status() == 200
                                && each.service.pipeline().locator().ownPartitions().size() == 2));
    first.publish("", TWO_YEARS);
    first.publish("", "period,q\n2020-Q4,7\n2021-Q1,9\n");
    first.publish(
        "",
        IntStream.range(0, 20)
            .mapToObj(t -> 2000 + t + "," + (1 << t))
            .collect(Collectors.joining("\n", "year,long\n", "\n")));
    first.await("/api/v1/series", page -> page.get("total").asInt() == 7);
  }

  @Test
  void seriesStandSideBySide() {
    assertThat(second.get("/api/v1/export?match=a?&from=2021").text())
        .isEqualTo("period,a1,a2,a3,a4\n2021,10.0,20.0,30.0,40.0\n");
    assertThat(first.get("/api/v1/export?tags=desk&field=observed&to=2020").text())
        .isEqualTo("period,a1,a2,q\n2020-01-01,1.0,2.0,\n2020-10-01,,,7.0\n");
    assertThat(first.get("/api/v1/export?q=x&field=trend").text())
        .isEqualTo("period,'=x\n2020,\n2021,5.0\n");
    assertThat(first.get("/api/v1/export?filter=hp").text()).contains("no filter labelled");
    assertThat(first.get("/api/v1/export?q=none").status()).isEqualTo(404);
  }

  @Test
  void theCommandsGiveWhatTheRoutesDo() {
    assertThat(
            Run.of(
                    "export",
                    "--url",
                    first.address,
                    "--series",
                    "a?",
                    "--tags",
                    "desk",
                    "--from",
                    2021)
                .out())
        .isEqualTo("period,a1,a2\n2021,10.0,20.0\n");
    assertThat(Run.of("export", "--url", first.address, "--field", "cylce").exit()).isEqualTo(2);
    assertThat(
            Run.of("delete", "--url", first.address, "--tags", "desk", "--dry-run").out().lines())
        .containsExactly("a1", "a2", "q");
    assertThat(Run.of("check", "--url", first.address).out()).containsPattern("long +default");
  }

  @Test
  void textStaysTextInAWorkbook() throws Exception {
    byte[] bytes =
        Instance.CLIENT
            .send(
                first.request("/api/v1/export?q=x&field=value&format=xlsx").build(),
                HttpResponse.BodyHandlers.ofByteArray())
            .body();
    try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
      List<Row> rows = book.getFirstSheet().read();
      assertThat(rows.get(0).getCell(1).getType()).isEqualTo(CellType.STRING);
      assertThat(rows.get(0).getCellText(1)).isEqualTo("=x");
      assertThat(rows.get(2).getCellAsString(0)).contains("2021");
      assertThat(rows.get(2).getCell(1).asNumber().doubleValue()).isEqualTo(55);
    }
  }

  @Test
  void aDownloadSaysWhatItLeftOutAndCanHoldMore() {
    for (Instance instance : List.of(first, second)) {
      Instance.Reply cut = instance.get(pathOf("long") + "?format=csv");
      assertThat(cut.text())
          .startsWith("series,period,filter,value,trend,cycle\n")
          .hasLineCount(1 + 5);
      assertThat(cut.header("Cyclestream-Omitted")).startsWith("15 ");
    }
    assertThat(first.get(pathOf("long")).json().get("omitted").asInt()).isEqualTo(15);
    assertThat(first.get(pathOf("long") + "?history=all").json().get("estimates")).hasSize(20);

    // The series doubles each year, so in logs it is its own trend.
    List<String[]> rows =
        first
            .get(pathOf("long") + "?format=csv&history=all&columns=observed,hindsight,forecast")
            .text()
            .lines()
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(rows).hasSize(1 + 20 + 2).allMatch(row -> row.length == 13);
    assertThat(Double.parseDouble(rows.get(11)[6])).isEqualTo(1024);
    assertThat(Double.parseDouble(rows.get(11)[7])).isCloseTo(1024, within(1e-6));
    assertThat(Double.parseDouble(rows.get(11)[9])).isCloseTo(0, within(1e-9));
    assertThat(Double.parseDouble(rows.get(22)[10])).isCloseTo(1 << 21, within(1e-3));
  }

  @Test
  void openAlertsAndPagesComeFromBothInstances() {
    assertThat(first.get("/api/v1/alerts?open&q=above").json().findValuesAsText("series"))
        .containsExactlyInAnyOrder("a4", "=x");
    assertThat(
            second
                .await(
                    "/api/v1/series?match=a?&sort=cycle&order=desc&offset=1&limit=2",
                    page -> page.get("pending").asInt() == 0)
                .get("series"))
        .map(row -> row.get("series").asText())
        .containsExactly("a3", "a2");
  }

  @Test
  void aPatternDeletesWhatItsDryRunNamed() {
    first.publish("", "year,b1,b2,b3\n2020,1,2,3\n");
    first.await("/api/v1/ids?match=b*", ids -> ids.get("series").size() == 3);
    assertThat(delete("").status()).isEqualTo(400);
    assertThat(delete("?match=b*&dry-run").json().get("series"))
        .map(JsonNode::asText)
        .containsExactly("b1", "b2", "b3");
    assertThat(first.get(pathOf("b1")).status()).isEqualTo(200);

    assertThat(delete("?match=b*").status()).isEqualTo(202);
    first.await("/api/v1/series", page -> page.get("total").asInt() == 7);
  }

  private static Instance.Reply delete(String query) {
    return Instance.send(second.request("/api/v1/series" + query).DELETE());
  }
}
