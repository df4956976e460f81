package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static io.cyclestream.http.Instance.pathOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import io.cyclestream.derive.basket.Economy;
import io.cyclestream.http.Instance.Reply;
import io.cyclestream.stream.CycleTopology;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.TopicLookup;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.wire.ReleaseJson;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DerivedApiIT {
  private static final String YAML =
      Economy.CONFIG
          + """
          settle: 100ms
          derived:
            - {id: ratio, formula: top / bottom, title: A ratio}
            - {id: mixed, formula: yearly + monthly}
            - {id: twice, formula: 2 * once}
          """;

  private static Instance instance;

  @BeforeAll
  static void start() {
    instance = new Instance(TestKafka.config(YAML)).ready();
  }

  @AfterAll
  static void stop() {
    instance.close();
  }

  @Test
  void anInputIsShownAsMissingUntilItComes() {
    assertThat(warning("ratio")).contains("input-missing", "top", "bottom");
    instance.publish("top", "2024", 6);
    eventually().until(() -> !warning("ratio").contains("top"));
    Reply absent = instance.get(pathOf("ratio"));
    assertThat(absent.status()).isEqualTo(404);
    assertThat(absent.json().get("detail").asText()).contains("missing an input: \"bottom\"");

    instance.publish("bottom", "2024", 2);
    JsonNode ratio = instance.awaitPeriod("ratio", "2024");
    assertThat(ratio.get("observed").asDouble()).isEqualTo(3);
    assertThat(ratio.get("title").asText()).isEqualTo("A ratio");
    assertThat(ratio.get("derived").toString().replace('"', '\''))
        .isEqualTo("{'definition':'top / bottom','inputs':['top','bottom'],'missing':[]}");
    assertThat(warning("ratio")).isEqualTo("[]");

    String undo = "/api/v1/releases/" + ratio.get("release").asText() + "/undo";
    assertThat(
            List.of(
                instance.post("", "{'series':'ratio','period':2025,'value':1}"),
                Instance.send(instance.request(pathOf("ratio")).DELETE()),
                Instance.send(instance.request(undo).POST(BodyPublishers.noBody()))))
        .allMatch(reply -> reply.status() == 400 && reply.text().contains("is a derived series"));

    assertThat(Instance.send(instance.request(pathOf("top")).DELETE()).status()).isEqualTo(202);
    eventually().until(() -> instance.get(pathOf("ratio")).text().contains("missing an input"));
  }

  @Test
  void frequenciesThatDoNotFitAreNamed() {
    instance.publish("yearly", "2024", 1);
    instance.publish("monthly", "2024-01", 1);
    eventually().until(() -> warning("mixed").contains("not-derived"));
    assertThat(instance.get(pathOf("mixed")).text()).contains("is annual", "is monthly");
  }

  @Test
  void aBasketShowsItsAlertItsTargetAndItsMissingMember() {
    Economy economy = new Economy();
    long month = Economy.SLUMP + 6;
    Stream.concat(
            Stream.of("a", "b", "jobless").map(id -> economy.member(id, month)),
            Stream.of(economy.gdp(month - 1)))
        .map(series -> BodyPublishers.ofByteArray(ReleaseJson.write(series.release(false))))
        .forEach(body -> assertThat(instance.post("", body).status()).isEqualTo(202));
    JsonNode index =
        instance.await(
            pathOf("eco"), series -> series.at("/derived/missing").toString().equals("[\"c\"]"));
    assertThat(index.at("/nowcast/target/0/period").asText()).isEqualTo("1998-Q3");
    assertThat(index.get("alerts").findValuesAsText("rule")).contains("recession");
    instance.await(
        "/api/v1/series?id=eco", page -> page.findValuesAsText("rule").contains("recession"));
  }

  @Test
  void theServiceGoesOnAfterWhatItHasReadOfTheInternalTopicIsDiscarded() throws Exception {
    instance.publish("once", "2024", 1);
    instance.awaitPeriod("twice", "2024");
    Config config = instance.config;
    TopicPartition partition =
        new TopicPartition(
            Topics.of(config).rerouted(),
            instance.service.pipeline().locator().partitionOf("twice"));
    try (Admin admin = Clients.admin(config)) {
      eventually()
          .until(
              () -> {
                TopicLookup.of(config).discard(config.kafka().prefix(), partition, Long.MAX_VALUE);
                var earliest = admin.listOffsets(Map.of(partition, OffsetSpec.earliest()));
                return earliest.partitionResult(partition).get().offset() > 0;
              });
    }
    instance.publish("once", "2025", 4);
    assertThat(instance.awaitPeriod("twice", "2025").get("observed").asDouble()).isEqualTo(8);
  }

  @Test
  void derivedSeriesAddNoTopicAndNoTask() {
    assertThat(CycleTopology.of(Config.parse(YAML)).build().describe())
        .hasToString(CycleTopology.of(Config.defaults()).build().describe().toString());
  }

  private static String warning(String id) {
    return instance.get("/api/v1/warnings?series=" + id).json().get("warnings").toString();
  }
}
