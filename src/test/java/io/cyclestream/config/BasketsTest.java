package io.cyclestream.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.derive.Derivations;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.series.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasketsTest {
  @Test
  void aPatternStandsForNeitherTheTargetNorTheSeriesOfABasket() {
    Derivations all =
        Config.parse(
                """
                baskets:
                  - {id: us, members: "us*", target: us.gdp}
                  - {id: world, members: ["*", us], alerts: [{rule: recession, drop: 0.7}]}
                """)
            .rules()
            .derivations();

    assertThat(all.readersOf("us.jobs"))
        .containsExactlyInAnyOrder("us", "us.breadth", "world", "world.breadth");
    assertThat(all.readersOf("us.gdp")).contains("us").doesNotContain("us.breadth");
    assertThat(all.readersOf("us")).containsExactlyInAnyOrder("world", "world.breadth");
    assertThat(all.readersOf("us.breadth")).isEmpty();
    assertThat(((Basket) all.of("world")).drop()).isEqualTo(0.7);
  }

  @Test
  void aRecessionAlertOnASeriesPointsToBaskets() {
    assertThatThrownBy(() -> Config.parse("series: [{match: us, alerts: [{rule: recession}]}]"))
        .hasMessageContaining("is set under baskets");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {members: [a, b]}                                           | a basket needs an id
          {id: x, members: a}                                         | give from 2 to 300 members
          {id: x, member: [a, b]}                                     | Did you mean members?
          {id: x, members: [a, b, a]}                                 | "a" is given twice
          {id: x, members: [a, b], target: a}                         | "a" is the target
          {id: x, members: [a, x]}                                    | form a circle
          {id: x, members: [a, b], alerts: [{rule: turn}]}            | a basket has one alert
          {id: x, members: [a, b], alerts: {rule: recession, drop: 0}} | drop must be a number above 0
          """)
  void aMistakeIsRefusedWithItsLine(String entry, String reason) {
    assertThatThrownBy(() -> Config.parse("baskets:\n  - " + entry))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("line 2")
        .hasMessageContaining(reason);
  }
}
