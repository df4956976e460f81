package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.cyclestream.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The {@code filter} command, from file to text, against answers worked out elsewhere. */
class FilterAnswersTest {
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/reference/cases.csv", numLinesToSkip = 1)
  void givesTheReferenceCycle(
      String name,
      String file,
      String series,
      String transform,
      String spec,
      String side,
      @Nullable Integer window,
      double tolerance)
      throws IOException {
    List<Object> args =
        new ArrayList<>(
            List.of(
                "filter",
                TestData.sample(file),
                "--series",
                series,
                "--transform",
                transform,
                "--filter",
                spec));
    if (side.equals("two")) {
      args.add("--two-sided");
    } else if (window != null) {
      args.add("--window=" + window);
    }
    Path answers = Path.of("src/test/resources/reference", name + ".csv");
    assertAgrees(FilterRow.of(Run.of(args.toArray())), answers, "cycle", tolerance);
  }

  @Test
  void realTimeGivesTheFirstReleasesOfUsGdp() throws IOException {
    Path vintages = TestData.published("vintages/ROUTPUTQvQd.xlsx");
    Run run = Run.of("filter", vintages, "--real-time", "--transform", "log100");
    assertThat(run.exit()).as(run.err()).isZero();
    for (String filter : List.of("hp", "hamilton", "cf")) {
      List<FilterRow> rows =
          FilterRow.of(run).stream().filter(row -> row.filter().equals(filter)).toList();
      assertAgrees(rows, TestData.published("answers/first-release-gdp.csv"), filter, 1e-6);
    }
  }

  @Test
  void summaryGivesTheTableInTheManualOfNeverhpfilter() {
    Path nipa = TestData.published("answers/nipa-2020.csv");
    Run run =
        Run.of(
            "filter",
            nipa,
            "--transform=log100",
            "--two-sided",
            "--filter=hamilton",
            "--summary",
            "--format=csv");
    List<NamedCsvRecord> rows = FilterRow.records(run.out());
    assertThat(rows.stream().mapToDouble(row -> FilterRow.number(row, "sd")).toArray())
        .containsExactly(new double[] {3.28, 2.77, 12.80, 10.58, 9.50, 7.00, 2.93}, within(0.005));
    assertThat(rows.stream().mapToDouble(row -> FilterRow.number(row, "correlation")).toArray())
        .containsExactly(new double[] {1, 0.78, 0.83, 0.33, 0.76, 0.32, 0.03}, within(0.005));
  }

  private static void assertAgrees(
      List<FilterRow> rows, Path answers, String column, double tolerance) throws IOException {
    Map<String, Double> cycles =
        rows.stream().collect(Collectors.toMap(FilterRow::period, FilterRow::cycle));
    assertThat(FilterRow.records(Files.readString(answers)))
        .isNotEmpty()
        .allSatisfy(
            answer ->
                assertThat(cycles.get(answer.getField("period")))
                    .isCloseTo(FilterRow.number(answer, column), within(tolerance)));
  }
}
