package io.cyclestream.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.cyclestream.series.BadInputException;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertRuleTest {
  private static AlertRule parse(String yaml) throws JsonProcessingException {
    return AlertRule.parse(
        new YAMLMapper().readValue(yaml, new TypeReference<Map<String, Object>>() {}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {rule: turn}                                      | turn/cf
          {rule: turn, filter: x, confirm: 2}               | turn:confirm=2/x
          {rule: downturn, drop: 0.5}                       | downturn/hp
          {rule: downturn, inverted: true, within: 3}       | downturn:inverted,within=3/hp
          {rule: threshold, filter: gap, above: 2.0}        | threshold:above=2/gap
          {rule: threshold, filter: gap, below: -0.125}     | threshold:below=-0.125/gap
          {rule: threshold, filter: f, of: cycle, above: 2} | threshold:above=2/f
          {rule: threshold, of: sigmas, below: -2}          | threshold:of=sigmas,below=-2/hp
          {rule: threshold, of: observed, above: 4.5}       | threshold:of=observed,above=4.5/observed
          """)
  void aRulesKeyHoldsWhatIsNotAtItsDefault(String yaml, String key) throws JsonProcessingException {
    assertThat(parse(yaml).key()).isEqualTo(key);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {filter: cf}                                      | needs a rule
          {rule: trun}                                      | "trun" is not a rule
          {rule: turn, confrim: 2}                          | Did you mean confirm?
          {rule: turn, provisional: 0}                      | provisional must be more than 0
          {rule: turn, provisional: 2}                      | confirm (1.6) must be at least provisional (2)
          {rule: downturn, inverted: maybe}                 | inverted must be true or false
          {rule: downturn, within: 1.5}                     | within must be a whole number
          {rule: threshold, above: 2}                       | needs a filter
          {rule: threshold, filter: f}                      | needs a level
          {rule: threshold, of: trend, above: 2}            | of must be one of [cycle, sigmas, observed]
          {rule: threshold, of: observed, filter: f, above: 2} | watches no filter
          {rule: threshold, filter: f, above: high}         | above must be a number
          {rule: threshold, filter: f, above: 1, below: 2}  | would always fire
          {rule: threshold, filter: f, above: 1, margin: -1} | margin must be 0 or more
          """)
  void aBadRuleIsRefusedByName(String yaml, String reason) {
    assertThatThrownBy(() -> parse(yaml))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void defaultsFindTheirFiltersUnderAnyLabel() {
    Map<String, String> filters =
        new TreeMap<>(Map.of("a", "hp:lambda=9", "b", "cf:pu=40", "c", "hp"));

    assertThat(AlertRule.defaults(filters, true))
        .extracting(AlertRule::key)
        .containsExactly("turn/b", "downturn:inverted/a");
    assertThat(AlertRule.defaults(Map.of("hp", "bhp"), false)).isEmpty();
  }
}
