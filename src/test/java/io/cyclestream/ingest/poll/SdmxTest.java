package io.cyclestream.ingest.poll;

import static io.cyclestream.FakeServer.ok;
import static io.cyclestream.FakeServer.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.series.Release;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class SdmxTest extends Polling {
  private static final String RATES =
      """
      KEY,FREQ,CURRENCY,TIME_PERIOD,OBS_VALUE,TITLE,UNIT
      EXR.M.AAA,M,AAA,2024-02,1.25,Crown,AAA
      EXR.M.AAA,M,AAA,2024-01,1.5,Crown,AAA
      EXR.M.BBB,M,BBB,2024-01,7.5,Florin,BBB
      EXR.M.BBB,M,BBB,2024-02,7.25,Florin,BBB
      """;

  @Test
  void theEcbIsAskedIfModifiedAndOnlyTheSeriesThatChangedIsSent() throws Exception {
    String modified = "Mon, 03 Feb 2025 14:00:00 GMT";
    source("sdmx: ecb, flow: EXR, key: M.AAA+BBB, start: 2024, prefix: 'ecb.'");
    server.answer(
        r ->
            modified.equals(r.header("If-Modified-Since"))
                ? status(304, "")
                : ok(RATES).header("Last-Modified", modified));
    assertThat(releases())
        .extracting(r -> r.series() + " " + r.vintage() + " " + values(r))
        .containsExactly(
            "ecb.EXR.M.AAA 2025-02-03T14:00:00Z 2024-01=1.5 2024-02=1.25",
            "ecb.EXR.M.BBB 2025-02-03T14:00:00Z 2024-01=7.5 2024-02=7.25");
    assertThat(server.requests.get(0).uri())
        .hasToString("/service/data/EXR/M.AAA+BBB?format=csvdata&startPeriod=2024");
    assertThat(server.requests.get(0).header("Accept")).isEqualTo("text/csv");
    assertThat(releases()).isEmpty();
    assertThat(server.requests.get(0).header("If-Modified-Since")).isEqualTo(modified);

    server.always(ok(RATES.replace("7.25", "7.75")).header("Last-Modified", modified));
    Release revised = release();
    assertThat(revised.series()).isEqualTo("ecb.EXR.M.BBB");
    assertThat(revised.vintage())
        .as("a date that has not moved is not this change's")
        .hasToString(now.toString());
  }

  @Test
  void anIdForSeveralSeriesIsRefused() throws Exception {
    source("sdmx: ecb, flow: EXR, key: M., id: usd");
    server.always(ok(RATES));
    assertThat(error()).contains("id names one series, and this source has 2");
  }

  @Test
  void aReplyThatIsEmptyOrCutOrAnErrorSendsNothing() throws Exception {
    source("sdmx: bis, flow: RATES, key: M.AA");
    for (String body :
        List.of(
            "",
            RATES.lines().findFirst().orElseThrow(),
            RATES.substring(0, RATES.indexOf("7.25") + 3),
            "FREQ,AREA,TIME_PERIOD,OBS_VALUE\nM,AA,2024-01,1.5\nM,AA,2024-02,1.2",
            "DATAFLOW,COUNTRY,TIME_PERIOD,OBS_VALUE\nX:Y(1.0),,,\n",
            "<!DOCTYPE html><html><body>Back soon</body></html>")) {
      server.always(ok(body));
      assertThat(error()).as(body).doesNotContain("Exception");
    }
  }

  @Test
  void theOecdIsAskedWhatWasUpdatedAndItsDeletionsWithdraw() throws Exception {
    String header = "STRUCTURE,STRUCTURE_ID,ACTION,REF_AREA,FREQ,TIME_PERIOD,OBS_VALUE\n";
    String row = "DATAFLOW,X:Y(1.0),%s,AAA,M,2024-0%d,%s\n";
    String two = header + row.formatted("I", 1, "5") + row.formatted("I", 2, "6");
    source("sdmx: oecd, flow: 'X,D@Y,1.0', key: AAA.M");
    server.answer(
        r ->
            r.parameter("updatedAfter") == null
                ? ok(two + row.formatted("I", 3, "7"))
                : status(404, "NoRecordsFound"));
    release();
    assertThat(server.paths()).containsExactly("/public/rest/data/X,D@Y,1.0/AAA.M");
    assertThat(releases()).isEmpty();
    assertThat(server.requests).singleElement().matches(r -> r.parameter("updatedAfter") != null);

    server.answer(
        r -> ok(r.parameter("updatedAfter") == null ? two : header + row.formatted("D", 3, "")));
    assertThat(values(release())).isEqualTo("2024-01=5.0 2024-02=6.0 2024-03=NaN");
  }

  @Test
  void theForecastsOfTheImfsOutlookAreLeftOutCountryByCountry() throws Exception {
    StringBuilder csv =
        new StringBuilder(
            "DATAFLOW,COUNTRY,INDICATOR,FREQUENCY,TIME_PERIOD,OBS_VALUE,SCALE,LATEST_ACTUAL_ANNUAL_DATA\n");
    for (int year = 2021; year < 2028; year++) {
      for (String[] country :
          new String[][] {{"AAA", "2023"}, {"BBB", "FY2022/23"}, {"G001", ""}}) {
        csv.append(
            "IMF.RES:WEO(9.0.0),%s,NGDP,A,%d,%d.5,9,%s\n"
                .formatted(country[0], year, year - 2020, country[1]));
      }
    }
    source("sdmx: imf, flow: 'IMF.RES,WEO', key: .NGDP.A");
    server.always(ok(csv.toString()));
    assertThat(releases())
        .extracting(Polling::values)
        .containsExactly(
            "2021=1.5 2022=2.5 2023=3.5",
            "2021=1.5 2022=2.5",
            "2021=1.5 2022=2.5 2023=3.5 2024=4.5");
  }

  @Test
  void eurostatsQueueIsWaitedOutAndItsUndeclaredGzipUnpacked() throws Exception {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(RATES.getBytes(StandardCharsets.UTF_8));
    }
    Queue<String> statuses = new ArrayDeque<>(List.of("PROCESSING", "AVAILABLE", "EXPIRED"));
    source("sdmx: eurostat, flow: rates, key: M.");
    server.answer(
        r ->
            switch (r.path().replace("/eurostat/api/dissemination/", "")) {
              case "sdmx/2.1/data/rates/M." ->
                  ok(
                      "<?xml version='1.0'?><r><queued><id>j-1</id><status>SUBMITTED</status></queued></r>");
              case "1.0/async/status/j-1" ->
                  ok(
                      "<n:status><n:key>j-1</n:key><n:status>"
                          + statuses.remove()
                          + "</n:status></n:status>");
              case "1.0/async/data/j-1" -> status(200, packed.toByteArray());
              default -> status(404, "");
            });
    assertThat(releases()).hasSize(2);
    assertThat(error()).contains("EXPIRED");
  }
}
