package io.cyclestream.ingest.poll;

import static io.cyclestream.FakeServer.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.FakeServer.Answer;
import org.junit.jupiter.api.Test;

/** The World Bank and DBnomics. */
class PagedPublishersTest extends Polling {
  @Test
  void theWorldBanksPagesAreJoinedAndItsDateSparesThem() throws Exception {
    source("worldbank: AB.CD, countries: [AAA, BBB]");
    server.answer(r -> bankPage(Integer.parseInt(r.parameter("page")), "2025-01-28"));
    assertThat(releases())
        .extracting(r -> r.vintage().date() + " " + r.labels().source() + " " + values(r))
        .containsExactly(
            "2025-01-28 World Bank 2022=3.5 2023=2.5 2024=1.5",
            "2025-01-28 World Bank 2022=6.5 2023=5.5 2024=4.5");
    assertThat(server.paths()).hasSize(3).containsOnly("/v2/country/AAA;BBB/indicator/AB.CD");
    assertThat(releases()).isEmpty();
    assertThat(server.requests).singleElement().matches(r -> r.parameter("per_page").equals("1"));
  }

  @Test
  void theWorldBanksErrorsComeWithStatus200() throws Exception {
    source("worldbank: AB.CD, countries: all");
    server.always(json("[{'message':[{'id':'120','key':'Wrong value','value':'No such thing'}]}]"));
    assertThat(error()).contains("No such thing");
    server.always(json("[{'page':0,'pages':0,'total':0},null]"));
    assertThat(error()).contains("no data");
    server.answer(
        r -> bankPage(Integer.parseInt(r.parameter("page")), "2025-01-0" + r.parameter("page")));
    assertThat(error()).as("an update between two pages").contains("after row 2 of 6");
  }

  @Test
  void dbnomicsPagesCountSeriesAndANewIndexingIsNoChange() throws Exception {
    source("dbnomics: PP/ds/A.");
    server.answer(
        r -> dbnomicsPage("ds", r.parameter("offset") == null ? 0 : 1, "2025-01-05", "null"));
    assertThat(releases())
        .extracting(Polling::values)
        .containsExactly("2022=1.5 2024=3.5", "2022=1.5 2024=3.5");
    assertThat(server.paths()).containsExactly("/v22/series/PP/ds/A.", "/v22/series/PP/ds/A.");
    server.answer(
        r -> dbnomicsPage("ds", r.parameter("offset") == null ? 0 : 1, "2025-02-05", "null"));
    assertThat(releases()).isEmpty();
    server.always(dbnomicsPage("ds", 0, "2025-02-05", "null"));
    assertThat(error()).contains("after series 1 of 2");
    server.always(dbnomicsPage("ds", 0, "2025-02-05", "[{'message':'Could not load a series'}]"));
    assertThat(error()).contains("answered 200");
  }

  @Test
  void anOutlookOnDbnomicsEndsBeforeTheYearOfItsIssue() throws Exception {
    source("dbnomics: 'IMF/WEO:latest/A.'");
    server.answer(
        r ->
            dbnomicsPage(
                "WEO:2024-10", r.parameter("offset") == null ? 0 : 1, "2025-01-05", "null"));
    assertThat(releases()).extracting(Polling::values).containsExactly("2022=1.5", "2022=1.5");
  }

  /** Six rows, two a page, so that each country's lie on two pages. */
  private static Answer bankPage(int page, String updated) {
    String[] rows = new String[2];
    for (int i = 0; i < 2; i++) {
      int row = 2 * (page - 1) + i;
      rows[i] =
          "{'indicator':{'id':'AB.CD','value':'Output'},'country':{'id':'%1$s%1$s','value':'Land %1$s'},'countryiso3code':'%1$s%1$s%1$s','date':'%2$d','value':%3$d.5,'unit':''}"
              .formatted(row < 3 ? "A" : "B", 2024 - row % 3, row + 1);
    }
    return json(
        "[{'page':%d,'pages':'3','per_page':'2','total':6,'lastupdated':'%s'},[%s]]"
            .formatted(page, updated, String.join(",", rows)));
  }

  private static Answer dbnomicsPage(String dataset, int offset, String indexed, String errors) {
    return json(
        """
        {'errors':%s,'series':{'limit':1,'num_found':2,'offset':%d,'docs':[{'@frequency':'annual',
         'provider_code':'PP','dataset_code':'%s','series_code':'A.S%d','series_name':'Made up',
         'indexed_at':'%sT10:00:00.000Z','period':['2022','2023','2024'],
         'period_start_day':['2022-01-01','2023-01-01','2024-01-01'],'value':[1.5,'NA',3.5]}]}}"""
            .formatted(errors, offset, dataset, offset, indexed));
  }
}
