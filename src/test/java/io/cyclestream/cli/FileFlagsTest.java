package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestData;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands do with titles, with Parquet, and with a reference of several countries. */
class FileFlagsTest {
  private static final Path TRADE = Path.of("src/test/resources/formats/json-stat.json");

  @TempDir private Path folder;

  @Test
  void aSeriesIsChosenByItsTitleInOneFileOrSeveral() throws IOException {
    Path other = Files.writeString(folder.resolve("sales.csv"), "date,value\n2023,1\n2024,2\n");
    assertThat(FilterRow.of(Run.of("filter", TRADE, "--filter", "hp", "--series", "south")))
        .extracting(FilterRow::series)
        .containsOnly("S.Exp");
    assertThat(
            FilterRow.of(
                Run.of(
                    "filter",
                    TRADE,
                    other,
                    "--filter",
                    "hp",
                    "--series",
                    "south",
                    "--series",
                    "sales")))
        .extracting(FilterRow::series)
        .containsOnly("S.Exp", "sales");
  }

  @Test
  void inspectAndPlotsShowTitlesAndUnits() throws IOException {
    assertThat(Run.of("inspect", TRADE).out())
        .containsPattern("N.Exp .* million crowns +North - Exports - Trade");
    String file = Files.readString(TRADE);
    assertThat(plot(file))
        .isEqualTo(plot(file.replace("Statistics Norland", "Another office")))
        .isNotEqualTo(plot(file.replace("Exports", "Imports")))
        .isNotEqualTo(plot(file.replace("crowns", "marks")));
  }

  @Test
  void parquetHoldsTheRowsOfTheCsv() throws IOException {
    Path parquet = folder.resolve("cycles.parquet");
    Path csv = folder.resolve("cycles.csv");
    assertThat(
            Run.of("filter", TRADE, "--filter", "hp", "--format", "parquet", "--output", parquet)
                .out())
        .isEmpty();
    assertThat(Run.of("filter", TRADE, "--filter", "hp", "--output", csv).out()).isEmpty();
    List<FilterRow> rows = FilterRow.of(new Run(0, Files.readString(csv), ""));
    Map<String, Function<FilterRow, Double>> columns =
        Map.of("value", FilterRow::value, "trend", FilterRow::trend, "cycle", FilterRow::cycle);
    columns.forEach(
        (column, cell) ->
            assertThat(
                    Tables.read(
                            parquet,
                            ReadOptions.of(Map.of("value-column", column, "id-column", "series")))
                        .series()
                        .stream()
                        .flatMap(series -> Arrays.stream(series.newest().values()).boxed()))
                .hasSize(6)
                .containsExactlyElementsOf(rows.stream().map(cell).toList()));
  }

  @Test
  void aReferenceOfSeveralCountriesNeedsOneNamed() throws IOException {
    Path both =
        Files.writeString(
            folder.resolve("both.csv"),
            "country,peak,trough\nnorland,1981-07,1982-11\nsudland,1982-01,1983-01\nnorland,2007-12,2009-06\n");
    Path one =
        Files.writeString(
            Files.createDirectory(folder.resolve("one")).resolve("both.csv"),
            "peak,trough\n1981-07,1982-11\n2007-12,2009-06\n");
    Path data = TestData.sample("macrodata.csv");
    String expected = backtest(data, one).out();
    assertThat(expected).contains("2007");
    assertThat(backtest(data, both).err()).contains("norland, sudland", "--reference-rows");
    assertThat(backtest(data, both, "--reference-rows", "country=Norland").out())
        .isEqualTo(expected);
    assertThat(backtest(Files.copy(data, folder.resolve("norland-gdp.csv")), both).out())
        .isEqualTo(expected);
  }

  private int plot(String file) throws IOException {
    Path plot = folder.resolve("plot.png");
    Run.of(
        "filter",
        Files.writeString(folder.resolve("trade.json"), file),
        "--filter",
        "hp",
        "--series",
        "N.Exp",
        "--plot",
        plot);
    return Arrays.hashCode(Files.readAllBytes(plot));
  }

  private static Run backtest(Path data, Path reference, String... more) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "backtest",
                    data,
                    "--filter",
                    "hp",
                    "--transform",
                    "log100",
                    "--reference",
                    reference),
                Stream.of(more))
            .toArray());
  }
}
