package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One file for each kind that is easily misread. {@code expected.csv} says what is right, and why.
 */
class MisreadFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/misread");

  static Stream<Named<NamedCsvRecord>> cases() throws IOException {
    return FilterRow.records(Files.readString(FOLDER.resolve("expected.csv"))).stream()
        .map(row -> Named.of(row.getField("file"), row));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void isReadRightAndAnyDoubtIsTold(NamedCsvRecord expected) {
    Run run = run(expected, "filter", "--filter", "hp");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err())
        .contains(expected.getField("message_contains"))
        .startsWith(run(expected, "inspect").err());
    if (expected.getField("series_count").isEmpty()) {
      return;
    }
    Map<String, List<FilterRow>> series =
        FilterRow.of(run).stream()
            .filter(row -> !Double.isNaN(row.value()))
            .collect(Collectors.groupingBy(FilterRow::series));
    String lacks = expected.getField("series_id_lacks");
    assertThat(series).hasSize(Integer.parseInt(expected.getField("series_count")));
    assertThat(series.keySet()).noneMatch(id -> !lacks.isEmpty() && id.contains(lacks));
    assertThat(
            series.values().stream()
                .filter(
                    rows -> rows.get(0).series().contains(expected.getField("series_id_contains")))
                .map(MisreadFilesTest::ends))
        .contains(
            List.of(
                expected.getField("first_period"),
                FilterRow.number(expected, "first_value"),
                expected.getField("last_period"),
                FilterRow.number(expected, "last_value"),
                Integer.valueOf(expected.getField("value_count"))));
  }

  private static List<Object> ends(List<FilterRow> rows) {
    FilterRow last = rows.get(rows.size() - 1);
    return List.of(
        rows.get(0).period(), rows.get(0).value(), last.period(), last.value(), rows.size());
  }

  private static Run run(NamedCsvRecord expected, String... command) {
    Stream<String> flags =
        Stream.of(expected.getField("flags").split(" ")).filter(word -> !word.isEmpty());
    return Run.of(
        Stream.of(Stream.of(command), Stream.of(FOLDER.resolve(expected.getField("file"))), flags)
            .flatMap(words -> words)
            .toArray());
  }
}
