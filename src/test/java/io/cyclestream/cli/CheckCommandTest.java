package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir private Path folder;

  private Run check(String yaml) throws IOException {
    return Run.of(
        "check",
        TestData.sample("us-monthly.csv"),
        "--config",
        Files.writeString(folder.resolve("c.yaml"), yaml));
  }

  @Test
  void listsEachSeriesRuleAndNamesTheRulesThatHaveNoEffect() throws IOException {
    Run run =
        check(
            """
        series:
          - {match: [UNRATE, PAYMES], inverted: true, tags: labour}
          - {match: "P*", transform: log100, filters: [hp]}
          - {match: PAYEMS}
        """);
    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .containsPattern("PAYEMS +2 +P\\* +log100 +hp +downturn/hp\\R")
        .containsPattern("INDPRO +default")
        .containsPattern("UNRATE +1 .*inverted.*labour");
    assertThat(run.err())
        .containsPattern("line 4.*PAYEMS.*no effect")
        .containsPattern("line 2.*PAYMES.*matches nothing");
  }

  @Test
  void refusesWhatTheServiceWould() throws IOException {
    Run run = check("notifications: {routes: [{tags: a}]}");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("line 1", "needs one receiver");
  }
}
