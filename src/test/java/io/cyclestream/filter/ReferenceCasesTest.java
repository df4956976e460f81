package io.cyclestream.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.cyclestream.TestData;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Transform;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cycles computed with dense matrices, most of which other programs confirm. */
class ReferenceCasesTest {
  private static final Path FOLDER = Path.of("src/test/resources/reference");

  static Stream<Named<NamedCsvRecord>> cases() {
    return Samples.rows(FOLDER.resolve("cases.csv")).stream()
        .map(row -> Named.of(row.getField("case"), row));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void cycleEqualsTheReference(NamedCsvRecord reference) {
    String series = reference.getField("series");
    List<NamedCsvRecord> rows =
        Samples.rows(TestData.sample(reference.getField("file"))).stream()
            .filter(row -> !row.getField(series).isEmpty())
            .toList();
    List<String> periods = rows.stream().map(row -> row.getField(0)).toList();
    double[] values =
        rows.stream()
            .mapToDouble(row -> Double.parseDouble(row.getField(series)))
            .map(Transform.parse(reference.getField("transform"))::apply)
            .toArray();
    Filter filter = Filters.parse(reference.getField("filter"), frequency(periods.get(0)));
    String window = reference.getField("window");

    Decomposition result =
        reference.getField("side").equals("two")
            ? filter.twoSided(values)
            : filter.oneSided(
                values, window.isEmpty() ? Filter.DEFAULT_WINDOW : Integer.parseInt(window));

    List<NamedCsvRecord> expected =
        Samples.rows(FOLDER.resolve(reference.getField("case") + ".csv"));
    assertThat(expected).isNotEmpty();
    for (NamedCsvRecord row : expected) {
      String cycle = row.getField("cycle");
      assertEquals(
          cycle.isEmpty() ? Double.NaN : Double.parseDouble(cycle),
          result.cycle()[periods.indexOf(row.getField(0))],
          Double.parseDouble(reference.getField("tolerance")),
          row.getField(0));
    }
  }

  private static Frequency frequency(String period) {
    if (period.contains("Q")) {
      return Frequency.QUARTERLY;
    }
    return period.contains("-") ? Frequency.MONTHLY : Frequency.ANNUAL;
  }
}
