package io.cyclestream.ingest.poll;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.FakeServer;
import io.cyclestream.FakeServer.Answer;
import io.cyclestream.TestData;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replies as publishers gave them. A source must make of each what the file reader does. */
class RecordedRepliesTest extends Polling {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sdmx: ecb, flow: F, key: K | ecb_data.csv",
        "sdmx: ecb, flow: F, key: K | ecb_data_generic.xml",
        "sdmx: eurostat, flow: F, key: K | eurostat_jsonstat.json",
        "sdmx: eurostat, flow: F, key: K | eurostat_data.csv",
        "sdmx: oecd, flow: F, key: K | oecd_data.csv",
        "sdmx: oecd, flow: F, key: K | oecd_data_labels.csv",
        "sdmx: oecd, flow: F, key: K | oecd_data_editions.csv",
        "sdmx: bis, flow: F, key: K | bis_data.csv",
        "sdmx: bis, flow: F, key: K | bis_data_sdmx.json",
        "sdmx: imf, flow: WEO, key: K | imf_data.csv",
        "sdmx: imf, flow: WEO, key: K | imf_data_structure_specific.xml",
        "dbnomics: P/D/S | dbnomics_series.json"
      })
  void dataHasTheIdsAndValuesOfTheFile(String keys, String file) throws Exception {
    now = now.plus(Duration.ofDays(700));
    source(keys);
    server.always(play(200, file));
    Map<String, String> newest = new TreeMap<>();
    releases().forEach(release -> newest.put(release.series(), values(release)));
    assertThat(newest)
        .isEqualTo(
            Tables.read(path(file), ReadOptions.defaults()).series().stream()
                .collect(
                    Collectors.toMap(Vintages::id, each -> values(each.newest().release(false)))));
    assertThat(releases()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fred: X | 400 | fred_error_bad_id.json | series_id",
        "sdmx: ecb, flow: F, key: K | 404 | ecb_error_no_results.json | No results",
        "sdmx: eurostat, flow: F, key: K | 404 | eurostat_error_no_such_dataset.xml | NOT_FOUND",
        "sdmx: eurostat, flow: F, key: K | 400 | eurostat_error_no_such_period.xml | INVALID_QUERY",
        "sdmx: bis, flow: F, key: K | 404 | bis_error_no_results.xml | No data",
        "sdmx: bis, flow: F, key: K | 200 | bis_error_no_results.xml | No data",
        "sdmx: imf, flow: WEO, key: K | 200 | imf_no_results.csv | no",
        "dbnomics: P/D/S | 404 | dbnomics_error.json | provider",
        "worldbank: X, countries: all | 200 | worldbank_error_200.json | not valid"
      })
  void anErrorHasThePublishersWords(String keys, int status, String file, String words)
      throws Exception {
    source(keys);
    server.always(play(status, file));
    assertThat(error()).contains(words);
  }

  @Test
  void pagesAndQueuesAreFollowed() throws Exception {
    source("worldbank: X, countries: all");
    List<Answer> pages =
        List.of(play(200, "worldbank_page1.json"), play(200, "worldbank_page2.json"));
    server.answer(r -> pages.get(server.requests.size() - 1));
    assertThat(releases()).hasSize(2).allMatch(release -> release.observations().size() == 3);

    source("sdmx: eurostat, flow: DS-1, key: K");
    List<Answer> steps =
        List.of(
            play(200, "eurostat_queued.xml"),
            play(200, "eurostat_queue_waiting.xml"),
            play(200, "eurostat_queue_available.xml"),
            play(200, "eurostat_queue_data.csv"));
    server.answer(r -> steps.get(server.requests.size() - 1));
    assertThat(releases()).hasSize(5);
    assertThat(server.paths().get(3))
        .startsWith("/eurostat/api/comext/dissemination/1.0/async/data/");
  }

  @Test
  void theArchivesChangesAddUpToEachVintageOfTheFile() throws Exception {
    source("fred: GDP, vintages: true");
    List<Answer> steps =
        List.of(
            play(200, "fred_series.json"),
            play(200, "fred_observations_2025-01.json"),
            play(200, "fred_vintagedates.json"),
            play(200, "fred_all_vintages.json"));
    server.answer(r -> steps.get(server.requests.size() - 1));
    List<Release> releases = releases();
    List<Series> vintages =
        Tables.read(path("fred_all_vintages.json"), ReadOptions.defaults()).series().get(0).all();
    Map<String, Double> known = new TreeMap<>();
    int next = 0;
    for (Series vintage : vintages) {
      for (;
          next < releases.size() && !vintage.vintage().isBefore(releases.get(next).vintage());
          next++) {
        releases.get(next).observations().forEach(o -> known.put(o.period().toString(), o.value()));
      }
      known.values().removeIf(value -> value.isNaN());
      assertThat(known)
          .isEqualTo(
              vintage.release(false).observations().stream()
                  .collect(Collectors.toMap(o -> o.period().toString(), o -> o.value())));
    }
    assertThat(next).isEqualTo(releases.size()).isGreaterThan(300);
  }

  private static Path path(String file) {
    return TestData.published("replies/" + file);
  }

  private static Answer play(int status, String file) throws IOException {
    return FakeServer.status(status, Files.readAllBytes(path(file)));
  }
}
