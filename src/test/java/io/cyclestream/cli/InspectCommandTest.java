package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  private static final String FILE =
      "National accounts\ndate;gdp;empty\n2023-Q3;1,5;\n2024-Q1;2,5;\nSource: an office\n";

  @TempDir private Path folder;

  @Test
  void showsTheSeriesEachGuessWithItsFlagAndWhatIsSkipped() throws IOException {
    Run run = inspect(FILE);
    assertThat(run.exit()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(rows(run))
        .containsSubsequence(
            "SERIES|FREQUENCY|FIRST|LAST|VALUES|GAPS",
            "gdp|quarterly|2023-Q3|2024-Q1|2|1",
            "shape|columns|periods run down, with a series in each other column|--shape",
            "decimal|comma|as in \"1,5\"|--decimal",
            "line 1|above the header|National accounts",
            "line 5|a title or a note|Source: an office",
            "series|it has no values|empty");
  }

  @Test
  void showsTheRangeOfVintages() {
    assertThat(rows(Run.of("inspect", "src/test/resources/tables/vintage-columns.tsv")))
        .contains("OUT|quarterly|2023-Q4|2024-Q2|3|0|3|2024-01-25|2024-07-25");
  }

  @Test
  void jsonHoldsTheSameAccount() throws IOException {
    JsonNode account = new ObjectMapper().readTree(inspect(FILE, "--format=json").out());
    assertThat(account.at("/shape").asText()).isEqualTo("columns");
    assertThat(account.at("/series/0/gaps").asInt()).isOne();
    assertThat(account.at("/skipped/0/where").asText()).isEqualTo("line 1");
  }

  @Test
  void aBadSeriesIsReportedBesideTheGoodOnes() throws IOException {
    Run run = inspect("date,a,b\n2022,1,4\n2023,2,oops\n2024,3,6\n");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(rows(run)).contains("a|annual|2022|2024|3|0");
    assertThat(run.err()).hasLineCount(1).contains("line 3", "oops");
  }

  @Test
  void aFilesTextCannotControlTheTerminal() throws IOException {
    assertThat(inspect("A \u001b[2Jtitle\ndate,a\n2023,1\n2024,2\n").out())
        .contains("\\u001b[2Jtitle");
  }

  @Test
  void aDashIsStandardInput() {
    InputStream before = System.in;
    try {
      System.setIn(new ByteArrayInputStream(FILE.getBytes(StandardCharsets.UTF_8)));
      assertThat(Run.of("inspect", "-").out()).startsWith("standard input: 1 series");
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void aFileThatIsNotThereIsBadInput() {
    Run run = Run.of("inspect", folder.resolve("none.csv"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("none.csv: There is no such file.");
  }

  private Run inspect(String text) throws IOException {
    return inspect(text, "--format=text");
  }

  private Run inspect(String text, String flag) throws IOException {
    return Run.of("inspect", Files.writeString(folder.resolve("t.csv"), text), flag);
  }

  private static List<String> rows(Run run) {
    return run.out().lines().map(line -> line.replaceAll(" {2,}", "|")).toList();
  }
}
