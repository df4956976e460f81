package io.cyclestream.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleReviewTest {
  @ParameterizedTest
  @CsvSource({
    "*, GDP, true",
    "GDP*, GDPC1, true",
    "a*, a*b, true",
    "a?, ab, true",
    "a?*, a??, true",
    "GDP, *, false",
    "a?, a*, false",
    "ab, a?, false",
    "a?*, a*, false",
    "*b, a*, false"
  })
  void aRuleIsHiddenOnlyIfAnEarlierOneFitsAllItsSeries(
      String earlier, String later, boolean hidden) {
    Config config = Config.parse("series:\n- match: '%s'\n- match: '%s'".formatted(earlier, later));
    assertThat(new RuleReview(config).hidden())
        .hasSize(hidden ? 1 : 0)
        .allMatch(line -> line.contains("line 3"));
  }

  @Test
  void patternsThatGiveNoSeriesItsRuleAreNamed() {
    RuleReview review =
        new RuleReview(
            Config.parse("series:\n- match: [UNRAET, 'G*']\n- match: '*P'\n- window: 50"));
    assertThat(review.unused(List.of("UNRATE", "GDP")))
        .satisfiesExactly(
            line -> assertThat(line).contains("line 2", "UNRAET", "nearest id is \"UNRATE\""),
            line -> assertThat(line).contains("line 3", "an earlier rule takes"));
    assertThat(Stream.of("GDP", "UNRATE").map(review::placeOf)).containsExactly(1, 3);
  }
}
