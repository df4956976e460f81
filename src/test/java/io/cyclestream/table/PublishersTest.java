package io.cyclestream.table;

import static io.cyclestream.table.Reads.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.TestData;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishersTest {
  @Test
  void eachDownloadReadsWithNoFlagsAsItsAnswerSays() throws IOException {
    List<String> answers = Files.readAllLines(TestData.published("answers/reads.csv"));
    try (Stream<Path> files = Files.list(TestData.published("publishers"))) {
      assertThat(files).hasSize(answers.size() - 1);
    }
    for (String answer : answers.subList(1, answers.size())) {
      String[] cells = answer.split(",", -1);
      Table table = read("publishers/" + cells[0]);
      assertThat(table.warnings()).as(cells[0]).isEmpty();
      assertThat(table.series()).as(cells[0]).hasSize(Integer.parseInt(cells[1]));
      assertThat(
              table.series().stream()
                  .filter(s -> s.id().contains(cells[2]))
                  .map(PublishersTest::ends))
          .as(cells[0])
          .contains(
              List.of(
                  Long.valueOf(cells[3]),
                  cells[4],
                  Double.valueOf(cells[5]),
                  cells[6],
                  Double.valueOf(cells[7])));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ROUTPUTQvQd.xlsx, quarterly, 242, 1965-11-15",
    "employMvMd.xlsx, monthly, 712, 1964-12-15",
    "alfred_GDPC1.txt, quarterly, 352, 1991-12-04",
    "fred_api_GDP_all_releases.json, quarterly, 395, 1991-12-04"
  })
  void vintagesComeOldestFirstAndKnowNothingOfTheirFuture(
      String file, String frequency, int count, String oldest) {
    Table table = read("vintages/" + file);
    assertThat(table.warnings()).isEmpty();
    assertThat(table.series()).hasSize(1);
    List<Series> all = table.series().get(0).all();
    assertThat(all)
        .hasSize(count)
        .extracting(each -> each.vintage().date())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(all.get(0).vintage()).hasToString(oldest);
    for (Series each : all) {
      assertThat(each.frequency()).hasToString(frequency);
      assertThat(each.timeline().stamp(each.last()).firstDay()).isBefore(each.vintage().date());
    }
  }

  @Test
  void eachRecordedErrorIsKnownAsOne() throws IOException {
    try (Stream<Path> files = Files.list(TestData.published("replies"))) {
      assertThat(files.filter(file -> file.getFileName().toString().contains("_error")))
          .hasSize(8)
          .allSatisfy(
              file ->
                  assertThatThrownBy(() -> Tables.read(file, ReadOptions.defaults()))
                      .hasMessageContaining("an error from a server"));
    }
  }

  private static Table read(String name) {
    return Tables.read(TestData.published(name), ReadOptions.defaults());
  }

  private static List<Object> ends(Vintages vintages) {
    Series series = vintages.newest();
    Map<String, Object> outline = Table.outline(vintages);
    return List.of(
        outline.get("values"),
        outline.get("first"),
        series.value(series.first()),
        outline.get("last"),
        series.value(series.last()));
  }
}
