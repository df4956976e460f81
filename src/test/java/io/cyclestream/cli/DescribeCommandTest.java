package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cyclestream.filter.Filters;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DescribeCommandTest {
  @ParameterizedTest
  @CsvSource({"hp:lambda=1600, 39.7", "hp:lambda=20000, 74.7"})
  void showsTheCutOffPeriod(String spec, String period) {
    assertThat(Run.of("describe", spec).out()).containsPattern("Cut-off period +" + period + " ");
  }

  @Test
  void defaultsFollowTheFrequency() {
    assertThat(Run.of("describe", "hp", "--frequency", "monthly").out()).contains("lambda=129600");
  }

  @Test
  void jsonHasTheEndWeightsNewestFirst() throws IOException {
    Run run = Run.of("describe", "diff:h=1", "--window", 4, "--format", "json");
    JsonNode description = new ObjectMapper().readTree(run.out());
    assertThat(description.get("end_weights"))
        .map(JsonNode::asDouble)
        .containsExactly(1.0, -1.0, 0.0, 0.0);
    assertThat(description.at("/gain/0/period").asDouble()).isEqualTo(2);
    assertThat(description.at("/gain/0/one_sided").asDouble()).isCloseTo(2, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"annual", "monthly", "daily", "index"})
  void everyListedFilterCanBeDescribed(String frequency) {
    String listing = Run.of("describe", "--frequency", frequency).out();
    for (String name : Filters.catalogue().keySet()) {
      assertThat(listing).contains("\n" + name + " ");
      Run run = Run.of("describe", name, "--frequency", frequency);
      assertThat(run.err()).isEmpty();
      assertThat(run.out()).contains(frequency).doesNotContain("NaN");
    }
  }

  @Test
  void aBadSpecIsRefusedByName() {
    Run run = Run.of("describe", "hp:lamda=5");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("lamda", "lambda");
  }
}
