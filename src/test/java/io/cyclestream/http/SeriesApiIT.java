package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static io.cyclestream.http.Instance.pathOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestData;
import io.cyclestream.TestKafka;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Filters;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Text;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading series, their alerts and their metrics. */
class SeriesApiIT {
  private static final Path QUARTERLY = TestData.sample("us-quarterly.csv");

  @AutoClose private static Instance service;

  @BeforeAll
  static void load() throws IOException {
    String yaml =
        """
        http: {cycle-gauges: [G*, 'a"*'], max-cycle-gauges: 3}
        series: [{match: slow, filters: [kmw, hp], nowcast: false}]
        """;
    service = new Instance(TestKafka.config(yaml)).ready();
    assertThat(service.post("?transform=log100", BodyPublishers.ofFile(QUARTERLY)).status())
        .isEqualTo(202);
    List.of("GDPC1", "GPDIC1", "PCECC96").forEach(id -> service.awaitPeriod(id, "2022-Q3"));
  }

  @Test
  void bothViewsAreWhatTheFilterGives() throws IOException {
    double[] values =
        Files.readAllLines(QUARTERLY).stream()
            .skip(1)
            .mapToDouble(line -> 100 * Math.log(Double.parseDouble(line.split(",")[1])))
            .toArray();
    Filter hp = Filters.parse("hp", Frequency.QUARTERLY);
    assertThat(cycles("")).containsExactly(hp.oneSided(values).cycle(), within(1e-8));
    assertThat(cycles("?view=two-sided"))
        .containsExactly(hp.twoSided(values).cycle(), within(1e-8));
  }

  private static double[] cycles(String query) {
    return service
        .get(pathOf("GDPC1") + query)
        .json()
        .path("estimates")
        .valueStream()
        .mapToDouble(each -> each.at("/filters/hp/cycle").asDouble(Double.NaN))
        .toArray();
  }

  @Test
  void aSeriesComesWithItsForecastAndTheTurnsThatWerePublished() {
    JsonNode series = service.get(pathOf("GDPC1")).json();
    assertThat(series.at("/nowcast/filters/hp/ahead")).hasSize(4);
    assertThat(series.path("overdue").asBoolean()).isTrue();
    List<String> confirmed =
        series
            .path("turns")
            .valueStream()
            .filter(turn -> turn.path("status").asText().equals("confirmed"))
            .map(turn -> turn.path("period").asText())
            .toList();
    JsonNode published =
        service.await(
            "/api/v1/alerts?series=GDPC1&status=confirmed", feed -> !feed.path("alerts").isEmpty());
    assertThat(confirmed)
        .hasSizeGreaterThan(10)
        .containsExactlyInAnyOrderElementsOf(published.findValuesAsText("period"));
    JsonNode resolved = service.get("/api/v1/alerts?series=GDPC1&status=resolved").json();
    assertThat(series.path("spells").findValuesAsText("detected"))
        .hasSizeGreaterThan(5)
        .containsExactlyInAnyOrderElementsOf(resolved.findValuesAsText("detected"));
  }

  @Test
  void theListIsSearchedSortedAndPagedAndAgreesWithTheSeries() {
    JsonNode page =
        service.await(
            "/api/v1/series?q=g*c1&order=desc&offset=1&limit=1",
            it -> it.path("pending").asInt() == 0);
    assertThat(page.path("total").asInt()).isEqualTo(2);
    JsonNode row = page.at("/series/0");
    JsonNode series = service.get(pathOf("GDPC1")).json();
    assertThat(row.path("series").asText()).isEqualTo("GDPC1");
    assertThat(row.path("cycle").asDouble())
        .isCloseTo(series.at("/nowcast/filters/hp/cycle").asDouble(), within(1e-9));
    assertThat(row.path("phase")).isEqualTo(series.at("/nowcast/filters/hp/phase"));
    assertThat(row.path("sparkline")).hasSize(40);
  }

  @Test
  void theListPrefersAQuickFilterAndFollowsChanges() {
    for (int year = 2001; year <= 2002; year++) {
      String period = String.valueOf(year);
      service.publish("slow", period, year);
      JsonNode page =
          service.await(
              "/api/v1/series?id=slow",
              it ->
                  it.at("/series/0/period").asText().equals(period)
                      && it.path("pending").asInt() == 0);
      assertThat(page.at("/series/0/filter").asText()).isEqualTo("hp");
    }
  }

  @Test
  void csvHasARowForEveryPeriodAndNoFormula() {
    service.publish(
        "?id=%3DSUM(1,2)",
        "{'observations':[{'period':'2001','value':1},{'period':'2003','value':3}]}");
    service.awaitPeriod("=SUM(1,2)", "2003");
    assertThat(service.get(pathOf("=SUM(1,2)") + "?format=csv").text().lines())
        .hasSize(10)
        .startsWith("series,period,filter,value,trend,cycle", "\"'=SUM(1,2)\",2001,hp,1.0,1.0,0.0")
        .contains("\"'=SUM(1,2)\",2002,hp,,,");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a/b",
        "/x//y/",
        "x/../y",
        "..",
        "-",
        " x y+z ",
        "50%2F%",
        "x;y?z#&=\\",
        "<img src=x>",
        "ВВП 国内総生産 📈"
      })
  void anyIdCanBeReadAndDeleted(String id) {
    service.publish(id, "2024-Q1", 1);
    assertThat(service.awaitPeriod(id, "2024-Q1").path("series").asText()).isEqualTo(id);
    assertThat(service.get("/api/v1/series/-?id=" + Text.percentEncoded(id)).status())
        .isEqualTo(200);
    assertThat(service.get(pathOf(id) + "?format=csv").header("Content-Disposition"))
        .matches("attachment; filename\\*=UTF-8''[\\w%.-]+");
    assertThat(Instance.send(service.request(pathOf(id)).DELETE()).status()).isEqualTo(202);
    eventually().until(() -> service.get(pathOf(id)).status() == 404);
    service.await(
        "/api/v1/series?id=" + Text.percentEncoded(id), page -> page.path("series").isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "series?limit=1001, from 1 to 1000",
    "series?offset=-1, whole number",
    "series?sort=size, 'one of id, period'",
    "series/GDPC1?veiw=two-sided, Did you mean view?",
    "series/GDPC1?format=csv&format=json, more than once",
    "series/a%0Ab, control characters",
    "events?topics=alert, 'estimates, alerts'"
  })
  void aBadRequestIsToldWhy(String target, String expected) {
    Instance.Reply reply = service.get("/api/v1/" + target);
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().path("detail").asText()).contains(expected);
  }

  @ParameterizedTest
  @CsvSource({"series/GDPC1, 200", "series/absent, 404", "events, 200"})
  void headHasTheStatusOfGet(String target, int status) {
    var head = service.request("/api/v1/" + target).method("HEAD", BodyPublishers.noBody());
    assertThat(Instance.sendUnchecked(head).status()).isEqualTo(status);
  }

  @Test
  void cycleGaugesAreCappedAndTheirLabelsStayText() {
    service.publish("a\"1\\", "2024", 1);
    service.publish("a\"2", "2024", 1);
    Stream.of("a\"1\\", "a\"2").forEach(id -> service.awaitPeriod(id, "2024"));
    assertThat(service.get("/metrics").text())
        .contains(
            "cyclestream_cycle{filter=\"cf\",series=\"GDPC1\"} ",
            "series=\"a\\\"1\\\\\"} 0",
            "cyclestream_cycle_omitted 1")
        .doesNotContain("PCECC96", "a\\\"2");
  }
}
