package io.cyclestream.stream.task;

import static io.cyclestream.derive.basket.Economy.SLUMP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.config.Config;
import io.cyclestream.config.RuleList;
import io.cyclestream.derive.basket.Economy;
import io.cyclestream.engine.Engine;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.series.Series;
import io.cyclestream.wire.AlertJson;
import io.cyclestream.wire.NowcastJson;
import io.cyclestream.wire.ReleaseJson;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LiveBasketTest {
  private static final Economy ECONOMY = new Economy();

  private final Rig rig = new Rig(Economy.CONFIG);

  private static List<Series> through(long month) {
    return Stream.concat(
            Stream.of("a", "b", "c", "jobless").map(id -> ECONOMY.member(id, month)),
            Stream.of(ECONOMY.gdp(month - 1)))
        .toList();
  }

  private void send(List<Series> series) {
    series.forEach(each -> rig.send(each.id(), ReleaseJson.write(each.release(false))));
    rig.settle();
  }

  private List<JsonNode> ofIndex(String topic) {
    return rig.take(topic).stream()
        .filter(each -> each.path("series").asText().equals("eco"))
        .toList();
  }

  private List<JsonNode> recessions() {
    return ofIndex("alerts").stream()
        .filter(each -> each.get("rule").asText().equals("recession"))
        .toList();
  }

  @Test
  void acrossRestartsTheServiceSaysWhatTheOfflineEngineDoes() {
    RuleList rules = Config.parse(Economy.CONFIG).rules();
    Engine engine = new Engine(rules, rules.derivations(), id -> FilterListener.NONE);
    List<JsonNode> expected = new ArrayList<>();
    for (long month = SLUMP - 2; month < SLUMP + 24; month++) {
      through(month).forEach(each -> engine.apply(each.release(false)));
      engine.settle().stream()
          .flatMap(each -> each.update().result().alerts().stream())
          .forEach(alert -> expected.add(Records.parse(AlertJson.write(alert))));

      send(through(month));
      assertThat(ofIndex("nowcasts"))
          .containsExactly(Records.parse(NowcastJson.write(engine.nowcast("eco").orElseThrow())));
      if (month % 3 == 0) {
        rig.restart();
        rig.settle();
      }
    }

    assertThat(recessions()).hasSize(2).isEqualTo(expected);
  }

  @Test
  void aReleaseOfTheTargetAloneMovesTheNowcast() {
    send(through(SLUMP - 1));
    assertThat(ofIndex("nowcasts").get(0).at("/target/0/period").asText()).isEqualTo("1997-Q4");

    send(List.of(ECONOMY.gdp(SLUMP - 1)));

    assertThat(ofIndex("nowcasts").get(0).at("/target/0/period").asText()).isEqualTo("1998-Q1");
  }

  @Test
  void aTransformThatAReleaseChoseTravelsWithTheMember() {
    send(through(SLUMP));
    rig.take("estimates");
    rig.send("a", "{'observations':[],'transform':'none'}");
    rig.settle();
    List<JsonNode> restated = ofIndex("estimates");

    Rig byRule = new Rig(Economy.CONFIG.replace("series:\n", "series:\n  - {match: a}\n"));
    through(SLUMP).forEach(each -> byRule.send(each.id(), ReleaseJson.write(each.release(false))));
    byRule.settle();
    assertThat(byRule.take("estimates"))
        .filteredOn(each -> each.get("series").asText().equals("eco"))
        .last()
        .extracting(each -> each.get("observed"))
        .isEqualTo(restated.get(restated.size() - 1).get("observed"));
  }

  @Test
  void aBasketThatIsRemovedResolvesItsAlertAndComesBackWithANewId() {
    send(through(SLUMP + 6));
    String id = recessions().get(0).get("id").asText();

    rig.restart(Economy.RULES);
    rig.settle();

    assertThat(recessions())
        .singleElement()
        .matches(
            alert ->
                alert.get("id").asText().equals(id)
                    && alert.get("status").asText().equals("resolved"));

    rig.restart(Economy.CONFIG);
    rig.settle();

    assertThat(recessions())
        .singleElement()
        .matches(alert -> alert.get("id").asText().equals(id + ".1"));
  }
}
