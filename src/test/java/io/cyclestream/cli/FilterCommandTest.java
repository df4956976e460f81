package io.cyclestream.cli;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cyclestream.Fonts;
import io.cyclestream.TestData;
import io.cyclestream.filter.Filters;
import io.cyclestream.series.Frequency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterCommandTest {
  private static final Path GDP = TestData.sample("us-quarterly.csv");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {NaN, 100})
  void laterPeriodsChangeNoEarlierEstimate(double fourth) throws IOException {
    double[] cycles =
        cycles(Run.of("filter", quarters(1, 2, 4, fourth), "--filter", "hp:lambda=1600"));
    assertThat(new double[] {cycles[0], cycles[1], cycles[2]})
        .containsExactly(new double[] {0, 0, 1600.0 / 9601}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json"})
  void aDoubtAboutTheNewestFitIsToldInEveryFormat(String format) throws IOException {
    Random random = new Random(1);
    double[] walk = DoubleStream.iterate(0, y -> y + random.nextGaussian()).limit(80).toArray();
    assertThat(Run.of("filter", quarters(walk), "--filter=bn", "--format", format).err())
        .contains("BIC chose a random walk");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--window=10000", "--two-sided"})
  void aMissingPeriodKeepsItsRowAndHasNoEstimate(String side) throws IOException {
    Run run = Run.of("filter", quarters(1, 2, NaN, 4, 5), "--filter", "hp", side);
    assertThat(run.out().lines()).hasSize(6).contains("x,2000-Q3,hp,,,");
    assertThat(FilterRow.of(run))
        .filteredOn(row -> !Double.isNaN(row.value()))
        .hasSize(4)
        .allMatch(row -> Math.abs(row.cycle()) < 1e-12);
  }

  @Test
  void hamiltonLeavesItsFirstLagsUndefined() throws IOException {
    double[] cycles =
        cycles(Run.of("filter", line(30), "--two-sided", "--filter", "hamilton:h=8,p=4"));
    assertThat(IntStream.range(0, 30))
        .allMatch(t -> t < 11 ? Double.isNaN(cycles[t]) : Math.abs(cycles[t]) < 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cf", "hp:lambda=0", "hamilton:h=1,p=1"})
  void aStraightLineIsAllTrend(String spec) throws IOException {
    FilterRow last = FilterRow.of(Run.of("filter", line(10), "--filter", spec)).get(9);
    assertThat(last.filter()).isEqualTo(spec);
    assertThat(last.trend()).isCloseTo(10, within(1e-9));
  }

  @Test
  void numbersReadBackExactly() throws IOException {
    double[] values = new Random(1).doubles(60).map(x -> 1e-12 * x).toArray();
    List<FilterRow> rows = FilterRow.of(Run.of("filter", quarters(values), "--filter", "hp"));
    assertThat(rows.stream().mapToDouble(FilterRow::value).toArray()).isEqualTo(values);
    assertThat(rows.stream().mapToDouble(FilterRow::cycle).toArray())
        .isEqualTo(Filters.parse("hp", Frequency.QUARTERLY).oneSided(values).cycle());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {"bw:cutoff=2 cutoff", "cf:pl=32,pu=6 pu", "hp:lamda=5 lambda"})
  void aBadSpecIsRefusedBeforeTheFileIsRead(String spec, String parameter) {
    Run run = Run.of("filter", "absent.csv", "--filter", spec);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(parameter).doesNotContain("absent.csv");
  }

  @Test
  void aSeriesThatHasNoLogIsReportedAndTheOthersGoOn() throws IOException {
    Path file = write("period,bad,good\n2020,1,1\n2021,0,2\n2022,3,3\n");
    Run run = Run.of("filter", file, "--transform", "log", "--filter", "hp");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("\"bad\"", "2021", "1 of 2 series");
    assertThat(FilterRow.of(run)).map(FilterRow::series).containsExactly("good", "good", "good");
  }

  @Test
  void aFilterThatNeedsMorePeriodsIsReportedAndTheOthersGoOn() throws IOException {
    Run run = Run.of("filter", line(9), "--two-sided");
    int needed = Filters.parse("hamilton", Frequency.QUARTERLY).minLength();
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("\"x\"", "hamilton needs at least " + needed);
    assertThat(FilterRow.of(run)).map(FilterRow::filter).containsOnly("hp", "cf");
  }

  @Test
  void aFilterThatNeverWarmsUpSaysWhy() throws IOException {
    Run run = Run.of("filter", line(9), "--filter", "hamilton");
    assertThat(run.exit()).isZero();
    assertThat(run.err()).contains("hamilton gives no estimate", "sees 9");
    assertThat(cycles(run)).hasSize(9).containsOnly(NaN);
  }

  @Test
  void anUnreadableSeriesIsReportedAndTheOthersGoOn() throws IOException {
    Run run = Run.of("filter", write("date,a,b\n2022,1,4\n2023,2,oops\n2024,3,6\n"), "--filter=hp");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("oops", "1 of 2 series");
    assertThat(FilterRow.of(run)).map(FilterRow::series).containsExactly("a", "a", "a");
  }

  @Test
  void aWindowThatIsTooNarrowIsReportedOnceForAllSeries() {
    Run run = Run.of("filter", GDP, "--window", 10);
    assertThat(run.err()).hasLineCount(1).contains("hamilton", "needs 21", "window is 10");
  }

  @ParameterizedTest
  @CsvSource({"--two-sided, 8", "--window=5, 5"})
  void weightsTimesValuesGiveEachCycle(String side, int longest) throws IOException {
    double[] values = {3, 1, 4, 1, 5, 9, 2, 6};
    Run run =
        Run.of("filter", quarters(values), side, "--filter=cf", "--format=json", "--weights=all");
    JsonNode result = new ObjectMapper().readTree(run.out()).get(0);
    assertThat(result.get("cutoffs")).map(JsonNode::asDouble).containsExactly(6.0, 32.0);
    assertThat(result.at("/rows/7/weights")).hasSize(longest);
    for (int t = 0; t < values.length; t++) {
      JsonNode row = result.get("rows").get(t);
      JsonNode weights = row.get("weights");
      int from = Math.max(0, t + 1 - weights.size());
      double sum =
          IntStream.range(0, weights.size())
              .mapToDouble(j -> weights.get(j).asDouble() * values[from + j])
              .sum();
      assertThat(sum).isCloseTo(row.get("cycle").asDouble(), within(1e-12));
    }
  }

  @Test
  void weightsAreGivenOnlyForThePeriodAskedFor() throws IOException {
    Run run = Run.of("filter", line(30), "--format=json", "--weights=2001-Q2");
    assertThat(new ObjectMapper().readTree(run.out()).findParents("weights"))
        .map(row -> row.get("period").asText())
        .containsExactly("2001-Q2", "2001-Q2");
    assertThat(run.err()).contains("hamilton", "no fixed weights");
    assertThat(Run.of("filter", line(30), "--format=json", "--weights=1990-Q1").exit())
        .isEqualTo(2);
    assertThat(Run.of("filter", line(30), "--weights=all").exit()).isEqualTo(2);
  }

  @Test
  void anIdCannotBecomeAFormula() throws IOException {
    Run run = Run.of("filter", write("period,\"=SUM(1,2)\"\n2020,-1\n2021,2\n"), "--filter", "hp");
    assertThat(FilterRow.of(run))
        .map(FilterRow::series, FilterRow::value)
        .containsExactly(tuple("'=SUM(1,2)", -1.0), tuple("'=SUM(1,2)", 2.0));
  }

  @Test
  void realTimeTakesEachPeriodFromTheFirstVintageThatHoldsIt() throws IOException {
    Path file =
        write(
            """
            period,x_20220215,x_20230215
            2020,1,10
            2021,2,30
            2022,,70
            """);
    assertThat(FilterRow.of(Run.of("filter", file, "--filter", "diff:h=1", "--real-time")))
        .map(FilterRow::value, FilterRow::cycle)
        .containsExactly(tuple(1.0, NaN), tuple(2.0, 1.0), tuple(70.0, 40.0));
    assertThat(cycles(Run.of("filter", file, "--filter", "diff:h=1"))).containsExactly(NaN, 20, 40);
    assertThat(Run.of("filter", file, "--real-time", "--two-sided").exit()).isEqualTo(2);
  }

  @Test
  void jsonHoldsTheRowsWithTheirParametersAndDetails() throws IOException {
    Run csv = Run.of("filter", GDP, "--series", "GDPC1", "--filter", "hamilton");
    Run json =
        Run.of("filter", GDP, "--series", "GDPC1", "--filter", "hamilton", "--format", "json");
    JsonNode result = new ObjectMapper().readTree(json.out()).get(0);
    assertThat(result.at("/parameters/h").asInt()).isEqualTo(8);
    assertThat(result.at("/details/coefficients")).hasSize(5);
    assertThat(result.at("/rows/0/cycle").isNull()).isTrue();
    assertThat(
            result
                .get("rows")
                .valueStream()
                .mapToDouble(row -> row.get("cycle").asDouble(NaN))
                .toArray())
        .isEqualTo(cycles(csv));
  }

  @Test
  void summaryGivesTheStatisticsOfEachCycle() throws IOException {
    Path file = write("period,a,b\n2001,0,\n2002,1,0\n2003,4,-3\n2004,2,-1\n2005,8,-7\n");
    Run run = Run.of("filter", file, "--filter", "diff:h=1", "--summary", "--format", "json");
    JsonNode both = new ObjectMapper().readTree(run.out());
    // The cycle of a is 1, 3, -2, 6, and from 2003 that of b is its opposite.
    assertThat(both.at("/0/n").asInt()).isEqualTo(4);
    assertThat(both.at("/0/sd").asDouble()).isCloseTo(Math.sqrt(34.0 / 3), within(1e-12));
    assertThat(both.at("/0/autocorrelation").asDouble()).isCloseTo(-21.0 / 34, within(1e-12));
    assertThat(both.at("/0/min_period").asText()).isEqualTo("2004");
    assertThat(both.at("/0/adf").isNull()).isTrue();
    assertThat(both.at("/1/correlation").asDouble()).isCloseTo(-1, within(1e-12));
    assertThat(Run.of("filter", file, "--filter", "diff:h=1", "--summary").out())
        .containsPattern("a +4 +2002 +2005 +2.00 +3.37 +-2.00 +2004 +6.00 +2005 +-0.62");
  }

  @Test
  void plotIsDrawnAsWellAsTheRows() throws IOException {
    Fonts.assume();
    Path plot = folder.resolve("gdp.png");
    Run run = Run.of("filter", GDP, "--plot", plot);
    assertThat(run).isEqualTo(Run.of("filter", GDP));
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(1000);
  }

  private static double[] cycles(Run run) {
    return FilterRow.of(run).stream().mapToDouble(FilterRow::cycle).toArray();
  }

  private Path line(int length) throws IOException {
    return quarters(IntStream.rangeClosed(1, length).asDoubleStream().toArray());
  }

  private Path quarters(double... values) throws IOException {
    StringBuilder text = new StringBuilder("period,x\n");
    for (int t = 0; t < values.length; t++) {
      text.append(
          (2000 + t / 4)
              + "-Q"
              + (t % 4 + 1)
              + ","
              + (Double.isNaN(values[t]) ? "" : values[t])
              + "\n");
    }
    return write(text.toString());
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("x.csv"), text);
  }
}
