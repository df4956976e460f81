package io.cyclestream.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.alert.AlertRule;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Transform;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  @Test
  void firstMatchingRuleOfTheExampleWins() {
    Config config = Config.load(Path.of("config/cyclestream.yaml"));
    SeriesRule credit = config.rules().ruleFor("credit.US");
    assertThat(credit.filters()).isEqualTo(Map.of("gap", "hp:lambda=400000"));
    assertThat(credit.transform()).isEqualTo(Transform.NONE);
    assertThat(credit.alerts()).extracting(AlertRule::name).containsExactly("threshold");
    assertThat(config.rules().ruleFor("creditor").transform()).isEqualTo(Transform.LOG100);
    assertThat(config.rules().ruleFor("UNRATE").alerts())
        .isNotEqualTo(config.rules().ruleFor("GDP").alerts());
  }

  @Test
  void outputsCanBeSwitchedOff() {
    SeriesRule rule = Config.parse("series: [{alerts: [], nowcast: false}]").rules().ruleFor("x");
    assertThat(rule).isEqualTo(SeriesRule.defaults().estimatesOnly());
  }

  @Test
  void anchorsAreFollowed() {
    Config config = Config.parse("series: [&a {match: a, window: 7}, {<<: *a, match: b}]");
    assertThat(config.rules().ruleFor("b").window()).isEqualTo(7);
  }

  @Test
  void flagsBeatVariablesWhichBeatTheFile() {
    Config file =
        Config.parse("kafka: {bootstrap-servers: 'file:1', properties: {a.b: file, c: 3}}");
    Config variable =
        file.withEnvironment(
            Map.of(
                "CYCLESTREAM_BOOTSTRAP_SERVERS",
                "variable:1",
                "CYCLESTREAM_KAFKA_PROPERTIES_A_B",
                "variable"));
    assertThat(file.kafka().servers()).isEqualTo("file:1");
    assertThat(variable.kafka().servers()).isEqualTo("variable:1");
    assertThat(variable.kafka().properties()).isEqualTo(Map.of("a.b", "variable", "c", "3"));
    assertThat(variable.withFlag("kafka.bootstrap-servers", "flag:1").kafka().servers())
        .isEqualTo("flag:1");
  }

  @Test
  void badOverrideIsNamed() {
    assertThatThrownBy(
            () -> Config.defaults().withEnvironment(Map.of("CYCLESTREAM_KAFKA_PORT", "x")))
        .hasMessageStartingWith("CYCLESTREAM_KAFKA_PORT: port must be");
    assertThatThrownBy(() -> Config.defaults().withFlag("kafka.port", 70_000))
        .hasMessageStartingWith("--kafka-port: port must be");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          serie: []                                          | line 1: unknown key "serie". Did you mean series?
          kafka:~  bootstrap_servers: a:1                    | line 2: unknown key "bootstrap_servers". Did you mean bootstrap-servers?
          kafka: {bootstrap-servers: broker}                 | line 1: expected host:port
          series:~  - match: a~    windw: 5                  | line 3: unknown key "windw". Did you mean window?
          series:~  - window: 0                              | line 2: window must be a whole number from 1
          series:~  - window: 5~    window: 6                | line 3: "window" is given twice
          series:~  - filters:~    - hp~    - hp:lamda=5     | line 4:
          series:~  - filters: [cf:pl=6,pu=32]               | in quotes
          series:~  - filters: []                            | line 2: give from 1
          series:~  - transform: ln                          | line 2: "ln" is not a transform
          series:~  - alerts: [{rule: turn, filter: cff}]    | Did you mean cf?
          series:~  - alerts: [{rule: threshold, abov: 2}]   | Did you mean above?
          series:~  - match: *~                              | line 2: this is not valid YAML
          just words                                         | line 1: expected lines of the form key: value
          """)
  void mistakeIsReportedWithItsLine(String yaml, String message) {
    assertThatThrownBy(() -> Config.parse(yaml.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void brokenLineIsNotEchoed() {
    assertThatThrownBy(() -> Config.parse("http:\n  token: \"hunter2\n"))
        .hasMessageNotContaining("hunter2");
  }
}
