package io.cyclestream.table;

import static io.cyclestream.table.Reads.lines;
import static io.cyclestream.table.Reads.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.cyclestream.series.Release;
import io.cyclestream.series.Vintages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each fixture has the layout of some real download. {@code expected.txt} says how it reads. */
class LayoutsTest {
  static final Path FIXTURES = Path.of("src/test/resources/tables");

  static Stream<Arguments> expected() throws IOException {
    return Stream.of(Files.readString(FIXTURES.resolve("expected.txt")).split("\n\n"))
        .skip(1)
        .map(block -> block.lines().map(String::strip).toList())
        .map(lines -> arguments(lines.get(0).substring(0, lines.get(0).indexOf(' ')), lines));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("expected")
  void readsWithNoFlags(String name, List<String> expected) {
    Table table = Tables.read(FIXTURES.resolve(name), ReadOptions.defaults());
    List<String> read = new ArrayList<>(lines(table));
    read.add(0, name + " " + table.shape() + " " + table.warnings().size());
    assertThat(read).as("with warnings %s", table.warnings()).isEqualTo(expected);
  }

  @Test
  void everyFixtureIsChecked() throws IOException {
    try (Stream<Path> files = Files.list(FIXTURES)) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(n -> !n.equals("expected.txt")))
          .containsExactlyInAnyOrderElementsOf(
              expected().map(each -> (String) each.get()[0]).toList());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          freq,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG~A,AT,2022,1.5,~A,AT,2023,2.5,| A,AT,2024,3.5,p~Q,BE,2024-Q1,7.5,e | A.AT
          Country,Country Code,2022,2023~Aland,AAA,1.5,2.5                     | Bland,BBB,3.5,4.5                  | AAA
          country,year,gdp,jobs~Aland,2022,1.5,~Aland,2023,2.5,                | Aland,2024,3.5,7~Bland,2024,1.5,8  | Aland.gdp
          date,gdp~2023-Q4,1.5~2024-Q1,2.5                                     | 2023,6.5~2024-Q2,3.5               | gdp
          """)
  void anIdSurvivesADownloadWithMoreRows(String first, String more, String id) {
    String file = first.replace('~', '\n') + "\n";
    assertThat(table(file).series().get(0).id()).isEqualTo(id);
    assertThat(table(file + more.replace('~', '\n')).series().get(0).id()).isEqualTo(id);
  }

  @Test
  void overlongIdsAreCutAndStayApart() {
    String start = "x".repeat(Release.LONGEST_ID);
    assertThat(table("date," + start + "a," + start + "b\n2023,1,2\n2024,3,4\n").series())
        .extracting(Vintages::id)
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  @Test
  void theNumberThatABrowserAddsToAFileIsNoPartOfAnId() {
    InputStream in = new ByteArrayInputStream("1.5\n2.5\n".getBytes(UTF_8));
    assertThat(Tables.read(in, "a/gdp (2).csv", ReadOptions.defaults()).series().get(0).id())
        .isEqualTo("gdp");
  }

  @Test
  void monthsThatBeginAtMidnightInAnotherZoneKeepTheirMonth() {
    assertThat(lines("time,x\n1701385200000,1\n1704063600000,2\n1706742000000,3\n"))
        .containsExactly("x | monthly | 2023-12 | 2024-02 | 1 2 3");
  }
}
