package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.Fonts;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive that {@code mvn package} makes, unpacked in a path with spaces and really run. */
@EnabledOnOs(OS.LINUX)
class ArchiveIT {
  private static Shell shell;

  @BeforeAll
  static void unpack(@TempDir Path folder) throws Exception {
    String target = Path.of("target").toAbsolutePath().toString();
    shell =
        new Shell(folder, Map.of("JAVA_HOME", System.getProperty("java.home"), "TARGET", target));
    Run run =
        shell.run(
            """
            set -e
            mkdir "my tools"
            tar -xzf "$TARGET"/cyclestream-*.tar.gz -C "my tools"
            ln -s "my tools"/*/bin/cyclestream "my tools"/*/samples .
            """);
    assertThat(run).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void knowsItsVersion() throws Exception {
    assertThat(shell.run("./cyclestream --version").out())
        .matches("cyclestream \\d+\\.\\d+\\.\\d+.*\n");
  }

  @Test
  void theJavadocBesideItHoldsTheApiAlone() throws Exception {
    assertThat(shell.run("\"$JAVA_HOME/bin/jar\" tf \"$TARGET\"/*-javadoc.jar").out())
        .contains("/Filters.html", "/Frequency.html", "/CycleTopology.html")
        .doesNotContain("/CyclePath.html", "/Pipeline.html");
  }

  @Test
  void runsTheDemoWithTheModulesOfAJreAndNoWarnings() throws Exception {
    Run run =
        shell.run(
            """
            JAVA_OPTS="--limit-modules java.se,jdk.management,jdk.unsupported -XX:TieredStopAtLevel=1" \
              ./cyclestream demo samples/us-quarterly.csv --exit --seconds 1 --port 0 --kafka-port 0
            """);
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).contains("909 estimates");
    assertThat(run.err()).doesNotContain("WARN", "SLF4J", "Exception");
  }

  @Test
  void readsAndPrintsAnyLettersInTheCLocale() throws Exception {
    Fonts.assume();
    Run run =
        shell.run(
            """
            printf 'period,ВВП,other\\n2020,1,2\\n2021,2,3\\n' >国内.csv
            ./cyclestream filter 国内.csv --series ВВП --filter hp --plot 图.svg && rm 国内.csv 图.svg
            """);
    assertThat(run.err()).isEmpty();
    assertThat(FilterRow.of(run)).map(FilterRow::series).containsExactly("ВВП", "ВВП");
  }

  @Test
  void stopsQuietlyWhenTheReaderHasGone() throws Exception {
    Run run = shell.run("./cyclestream filter samples/us-monthly.csv | head -1");
    assertThat(run).isEqualTo(new Run(0, "series,period,filter,value,trend,cycle\n", ""));
  }

  @Test
  void failsWhenTheDiskIsFull() throws Exception {
    Run run = shell.run("./cyclestream filter samples/us-monthly.csv >/dev/full");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("cannot be written");
  }

  @Test
  void bashCompletesFlags() throws Exception {
    Run run =
        shell.run(
            """
            bash -c 'source <(./cyclestream completion)
              COMP_WORDS=(cyclestream filter --two) COMP_CWORD=2 COMP_LINE="cyclestream filter --two"
              _complete_cyclestream
              echo "${COMPREPLY[@]}"'
            """);
    assertThat(run.out()).isEqualTo("--two-sided\n");
  }
}
