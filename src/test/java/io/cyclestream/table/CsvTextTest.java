package io.cyclestream.table;

import static io.cyclestream.table.Reads.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.series.Vintages;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"=A1", "+A1", "-A1", "@A1", " =A1", "\t=A1"})
  void aFormulaBecomesText(String id) {
    assertThat(CsvText.cell(id).replace("\"", "")).isEqualTo("'" + id);
  }

  @ParameterizedTest
  @ValueSource(strings = {"GDP", "=SUM(1,2)", "a \"b\"; c", "-x", "it's"})
  void anIdReadsBackAsItWas(String id) {
    String cell = CsvText.cell(id);
    assertThat(table("series,period,value\n" + cell + ",2023,1\n" + cell + ",2024,2\n").series())
        .extracting(Vintages::id)
        .containsExactly(id);
  }
}
