package io.cyclestream.http;

import static io.cyclestream.http.Instance.pathOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestData;
import io.cyclestream.TestKafka;
import io.cyclestream.filter.Filters;
import io.cyclestream.series.Frequency;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A release day through the API: looking before sending, waiting, the log, as-of and undo. */
class ReleasesApiIT {
  private static final String RELEASES = "/api/v1/releases";

  @AutoClose private static Instance service;

  @BeforeAll
  static void start() {
    String yaml =
        """
        series:
          - {match: unlogged, release-log-kb: 0}
          - {match: slow, filters: [bn], nowcast: false}
        """;
    service = new Instance(TestKafka.config(yaml)).ready();
  }

  @Test
  void aFileOfVintagesGivesWhatWasKnownThenAndCanBeSentAgain() throws IOException {
    Path file = TestData.published("vintages/alfred_GDPC1.txt");
    String query = "?transform=log100&id=gdp";
    JsonNode first = service.post(query + "&wait", BodyPublishers.ofFile(file)).json();
    assertThat(first.path("rejected").asInt(-1)).isZero();

    assertThat(hp(service.get(pathOf("gdp") + "?view=one-sided").json(), "2008-Q4"))
        .isCloseTo(-3.74, within(0.005));
    JsonNode released = service.get(pathOf("gdp") + "?view=first-release").json();
    assertThat(hp(released, "2008-Q4")).isCloseTo(-2.02, within(0.005));
    assertThat(estimate(released, "2008-Q4").path("published").asText()).isEqualTo("2009-01-30");
    assertThat(released.path("calls"))
        .anyMatch(
            call ->
                call.path("rule").asText().equals("downturn")
                    && call.path("called").asText().matches("200[789].*"));

    // The file's column of 2008-10-30, read by eye.
    List<String> lines = Files.readAllLines(file);
    int column = List.of(lines.get(0).split("\t")).indexOf("GDPC1_20081030");
    List<Double> then =
        lines.stream()
            .skip(1)
            .map(line -> line.split("\t", -1)[column].strip())
            .filter(cell -> cell.matches("[0-9]+(\\.[0-9]+)?"))
            .map(Double::valueOf)
            .toList();
    JsonNode asOf = service.get(pathOf("gdp") + "?as-of=2008-11-15").json();
    assertThat(asOf.path("vintage").asText()).isEqualTo("2008-10-30");
    assertThat(asOf.path("period").asText()).isEqualTo("2008-Q3");
    assertThat(asOf.path("estimates"))
        .extracting(e -> e.path("observed").asDouble())
        .isEqualTo(then);
    Instance.Reply tooEarly = service.get(pathOf("gdp") + "?as-of=1991-12-03");
    assertThat(tooEarly.status()).isEqualTo(404);
    assertThat(tooEarly.text()).contains("1991-12-04");

    JsonNode preview = service.post(query + "&dry-run", BodyPublishers.ofFile(file)).json();
    assertThat(counts(preview.at("/changes/0"))).isEqualTo("0 0 0");
    assertThat(preview.at("/changes/0/known").asInt()).isEqualTo(351);
    JsonNode again = service.post(query + "&wait", BodyPublishers.ofFile(file)).json();
    assertThat(again.path("rejected").asInt(-1)).isZero();
    assertThat(again.at("/results/0").has("release")).isFalse();
    assertThat(service.get(RELEASES + "?series=gdp&backfill=false").json().path("releases"))
        .hasSize(1);
  }

  @Test
  void aReleaseIsSplitIntoRevisionAndNews() {
    send("split", "2024-01-05", 0, 60, 0);
    JsonNode release = logged(send("split", "2024-04-05", 45, 61, 3));

    double[] old = IntStream.range(0, 60).mapToDouble(i -> value(i, 0)).toArray();
    double[] now = IntStream.range(0, 61).mapToDouble(i -> value(i, i < 45 ? 0 : 3)).toArray();
    double before = Filters.parse("hp", Frequency.QUARTERLY).oneSided(old).cycle()[59];
    double[] after = Filters.parse("hp", Frequency.QUARTERLY).oneSided(now).cycle();
    JsonNode hp = release.at("/filters/hp");
    assertThat(counts(release)).isEqualTo("1 15 0");
    assertThat(hp.path("spec").asText()).isEqualTo("hp:lambda=1600");
    assertThat(hp.path("before").asDouble()).isCloseTo(before, within(1e-9));
    assertThat(hp.path("after").asDouble()).isCloseTo(after[60], within(1e-9));
    assertThat(hp.path("revision").asDouble()).isCloseTo(after[59] - before, within(1e-9));
    assertThat(hp.path("news").asDouble()).isCloseTo(after[60] - after[59], within(1e-9));
    assertThat(release.path("sigmas").asDouble() * (after[60] - before)).isPositive();

    JsonNode page =
        service.get(RELEASES + "/" + release.path("id").asText() + "?offset=14&limit=5").json();
    assertThat(page.path("values"))
        .extracting(v -> v.path("period").asText())
        .containsExactly(quarter(46), quarter(45));
    assertThat(page.at("/values/1/previous").asDouble()).isEqualTo(value(45, 0));
    assertThat(page.at("/values/1/observed").asDouble()).isEqualTo(value(45, 3));

    JsonNode row =
        service.await("/api/v1/series?id=split", list -> list.at("/series/0").has("change"));
    assertThat(row.at("/series/0/change").asDouble()).isCloseTo(after[60] - before, within(1e-9));
    assertThat(row.at("/series/0/updated")).isEqualTo(release.path("received"));
  }

  @Test
  void aFileThatRemovesValuesIsForeseenAndUndone() {
    String load = send("undo/1", "2024-01-05", 0, 60, 0);
    JsonNode before = service.get(pathOf("undo/1")).json();
    String query = "?id=undo/1&vintage=2024-04-05&replace&transform=log";
    JsonNode preview = service.post(query + "&dry-run", csv(45, 61, 3)).json().at("/changes/0");
    assertThat(counts(preview)).isEqualTo("1 15 45");
    assertThat(preview.path("exists").asBoolean()).isTrue();
    assertThat(service.get(pathOf("undo/1")).json()).isEqualTo(before);

    String mistake =
        service.post(query + "&wait", csv(45, 61, 3)).json().at("/results/0/release").asText();
    assertThat(undo(load).status()).isEqualTo(409);
    assertThat(undo(mistake).status()).isEqualTo(200);

    JsonNode after = service.get(pathOf("undo/1")).json();
    for (String field : List.of("estimates", "vintage", "transform")) {
      assertThat(after.path(field)).isEqualTo(before.path(field));
    }
    assertThat(logged(mistake).path("undone").asBoolean()).isTrue();
    assertThat(undo(mistake).status()).isEqualTo(409);
    assertThat(service.get(pathOf("undo/1") + "?as-of=2024-05-01").json().path("estimates"))
        .isEqualTo(before.path("estimates"));
  }

  @Test
  void severalReleasesAreUndoneTogether() {
    String load = send("several", "2024-01-05", 0, 20, 0);
    JsonNode before = service.get(pathOf("several")).json();
    send("several", "2024-04-05", 10, 21, 1);
    String target =
        RELEASES + "/" + send("several", "2024-07-05", 15, 22, 2) + "/undo?wait&back-to=";
    String foreign = send("several.not", "2024-01-05", 0, 4, 0);

    assertThat(
            Instance.send(service.request(target + foreign).POST(BodyPublishers.noBody())).status())
        .isEqualTo(404);
    assertThat(Instance.send(service.request(target + load).POST(BodyPublishers.noBody())).status())
        .isEqualTo(200);

    JsonNode after = service.get(pathOf("several")).json();
    assertThat(after.path("estimates")).isEqualTo(before.path("estimates"));
    assertThat(after.path("vintage").asText()).isEqualTo("2024-01-05");
  }

  @Test
  void aFirstLoadIsUndoneAndSoIsItsUndo() {
    JsonNode undone = undo(send("brief", "2024-01-05", 0, 12, 0)).json();
    assertThat(service.get(pathOf("brief")).status()).isEqualTo(404);
    assertThat(undo(undone.at("/results/0/release").asText()).status()).isEqualTo(200);
    assertThat(service.get(pathOf("brief") + "?as-of=2024-01-05").json().path("estimates"))
        .hasSize(12);
  }

  @Test
  void whatADryRunForeseesIsWhatWaitingReports() {
    send("orders", "2024-01-05", 0, 60, 0);
    send("stock", "2024-01-05", 0, 60, 0);
    String body =
        """
        {'series':'orders','period':'2015-01','value':1,'frequency':'monthly'}
        {'series':'stock','period':'2015-Q1','value':13000}
        {'series':'ordres','period':'2015-Q1','value':1}
        {'series':'orders','period':'2014-Q4','value':1,'vintage':'2023-01-01'}
        """;
    JsonNode changes = service.post("?dry-run", body).json().path("changes");
    assertThat(changes)
        .extracting(c -> c.path("series").asText())
        .containsExactly("orders", "stock", "ordres");
    assertThat(changes.at("/0/rejects").findValuesAsText("code"))
        .containsExactly("bad-frequency", "stale-vintage");
    assertThat(changes.at("/1/suspect/0/period").asText()).isEqualTo("2015-Q1");
    assertThat(changes.at("/2/similar").asText()).isEqualTo("orders");
    assertThat(
            service
                .post("?dry-run&id=stock", csv(0, 50, 1))
                .json()
                .at("/changes/0/older")
                .asBoolean())
        .isTrue();

    Instance.Reply reply = service.post("?wait", body);
    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.json().path("rejects").findValuesAsText("code"))
        .containsExactly("bad-frequency", "stale-vintage");
    assertThat(reply.json().path("results").findValuesAsText("applied"))
        .containsExactly("0", "1", "1");
    assertThat(
            service
                .post("?wait", "{'series':'orders','period':'2015-Q1','value':130}")
                .json()
                .path("rejects"))
        .isEmpty();
  }

  @Test
  void waitingOutlastsWorkThatGoesOnInTheBackground() {
    String body =
        IntStream.range(0, 500)
            .mapToObj(i -> "{'period':%d,'value':%s}".formatted(i - 500, value(i, 0) + i * i % 7))
            .collect(Collectors.joining(",", "{'series':'slow','observations':[", "]}"));
    JsonNode receipt =
        service
            .post(
                "?wait",
                body + "{'series':'slow','period':'2024-01','value':1,'frequency':'monthly'}")
            .json();
    assertThat(receipt.path("rejected").asInt()).isEqualTo(1);
    assertThat(receipt.at("/results/0").has("release")).isTrue();
  }

  @Test
  void pagesHoldEveryReleaseOnceNewestFirst() {
    service.post(
        "?wait",
        IntStream.range(0, 70)
            .mapToObj(
                i ->
                    "{'series':'page.%d','period':'%s','value':%d}"
                        .formatted(i % 7, quarter(i / 7), i))
            .collect(Collectors.joining("\n")));
    List<JsonNode> all = new ArrayList<>();
    String next = "";
    do {
      JsonNode page =
          service.get(RELEASES + "?series=page.*&since=1h&limit=9&before=" + next).json();
      page.path("releases").forEach(all::add);
      next = page.path("next").asText();
    } while (!next.isEmpty());
    assertThat(all)
        .extracting(r -> r.path("series").asText() + r.path("period").asText())
        .hasSize(70)
        .doesNotHaveDuplicates();
    assertThat(all.stream().map(r -> Instant.parse(r.path("received").asText())).toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(service.get(RELEASES + "?series=page.*&newest").json().path("releases"))
        .extracting(r -> r.path("period").asText())
        .hasSize(7)
        .containsOnly(quarter(9));
    assertThat(service.get(RELEASES + "?since=2999-01-01").json().path("releases")).isEmpty();
  }

  @Test
  void aSeriesWithNoLogSaysSo() {
    send("unlogged", "2024-01-05", 0, 12, 0);
    assertThat(service.get(pathOf("unlogged") + "?as-of=2024-02-01").text())
        .contains("release-log-kb is 0");
    assertThat(service.get(RELEASES + "?series=unlogged").json().at("/notes/0").asText())
        .contains("release-log-kb is 0");
  }

  @Test
  void mistakenRequestsAreRefused() {
    for (String target :
        List.of("?since=yesterday", "?before=1", "/a.b.c", "/1.1.AA", "/1.1.YQ?limit=0")) {
      assertThat(service.get(RELEASES + target).status()).as(target).isEqualTo(400);
    }
    assertThat(service.get(RELEASES + "/1.1.YQ").status()).isEqualTo(404);
    assertThat(service.get(pathOf("a") + "?as-of=2008").text()).contains("Expected 2008-11-15");
    assertThat(service.post("?vintage=soon", csv(0, 8, 0)).status()).isEqualTo(400);
  }

  /** Sends some quarters as a file, and gives the id of the release. */
  private static String send(String id, String vintage, int from, int to, double shift) {
    return service
        .post("?wait&id=" + id + "&vintage=" + vintage, csv(from, to, shift))
        .json()
        .at("/results/0/release")
        .asText();
  }

  private static Instance.Reply undo(String release) {
    return Instance.send(
        service.request(RELEASES + "/" + release + "/undo?wait").POST(BodyPublishers.noBody()));
  }

  private static JsonNode logged(String release) {
    return service.get(RELEASES + "/" + release).json();
  }

  private static String csv(int from, int to, double shift) {
    return IntStream.range(from, to)
        .mapToObj(i -> quarter(i) + "," + value(i, shift))
        .collect(Collectors.joining("\n", "period,value\n", "\n"));
  }

  private static String quarter(int index) {
    return (2000 + index / 4) + "-Q" + (index % 4 + 1);
  }

  private static double value(int index, double shift) {
    return 100 + index / 2.0 + Math.round(40 * Math.sin(index / 3.0)) / 8.0 + shift;
  }

  private static String counts(JsonNode change) {
    return change.path("added") + " " + change.path("revised") + " " + change.path("withdrawn");
  }

  private static JsonNode estimate(JsonNode series, String period) {
    return series
        .path("estimates")
        .valueStream()
        .filter(each -> each.path("period").asText().equals(period))
        .findFirst()
        .orElseThrow();
  }

  private static double hp(JsonNode series, String period) {
    return estimate(series, period).at("/filters/hp/cycle").asDouble();
  }
}
