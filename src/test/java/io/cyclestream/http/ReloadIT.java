package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.wire.JsonTrees;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** New rules apply to a running service, and nothing is lost or doubled meanwhile. */
class ReloadIT {
  private static final String BEFORE =
      "kafka: {partitions: 2}\nseries: [{match: a, filters: [hp]}, {filters: [hp]}]";

  @AutoClose private final Inbox inbox = new Inbox();
  @TempDir private Path folder;

  @Test
  void onlyTheSeriesWhoseRuleChangedAreRestated() throws Exception {
    Path file = Files.writeString(folder.resolve("c.yaml"), BEFORE);
    Config config = TestKafka.onBroker(Config.load(file));
    try (Instance service = new Instance(config).ready()) {
      service.publish("", "year,a,b\n2000,0,0\n2001,10,0\n2002,20,0\n2003,30,0\n");
      service.awaitPeriod("a", "2003");

      Files.writeString(file, BEFORE.replace("[hp]", "[hq]"));
      assertThat(reload(service).status()).isEqualTo(400);
      assertThat(reload(service).text()).contains("line 2", "Did you mean hp?");

      Files.writeString(
          file,
          """
          kafka: {partitions: 3}
          notifications: {routes: [{tags: desk, webhook: "%s"}]}
          series:
            - {match: a, tags: desk, filters: {d: "diff:h=1"}, alerts: [{rule: threshold, filter: d, above: 5}]}
            - {filters: [hp]}
            - {match: c}
          """
              .formatted(inbox.url()));
      CompletableFuture<Instance.Reply> reloading =
          CompletableFuture.supplyAsync(() -> reload(service));
      int year = 2003;
      while (!reloading.isDone() && year < 2400) {
        service.publish("b", String.valueOf(++year), 0);
        assertThat(service.get("/api/v1/series").status()).isEqualTo(200);
      }
      JsonNode answer = reloading.join().json();
      assertThat(answer.get("changed"))
          .map(JsonNode::asText)
          .containsExactly("notifications", "series");
      assertThat(answer.get("ignored")).map(JsonNode::asText).containsExactly("kafka");
      assertThat(answer.get("warnings")).singleElement().asString().contains("line 6");

      eventually().until(() -> inbox.taken().size() == 1);
      assertThat(service.get("/api/v1/series?tags=desk").json().findValuesAsText("filter"))
          .containsOnly("d");
      assertThat(service.get("/metrics").text()).contains("cyclestream_series 2.0");
      assertEstimates(config, year - 1999);
    }
  }

  private static void assertEstimates(Config config, int periodsOfB) {
    Map<String, List<String>> causes =
        new HashMap<>(Map.of("a", new ArrayList<>(), "b", new ArrayList<>()));
    try (Follower follower = new Follower(config, Topics.of(config).estimates())) {
      eventually()
          .until(
              () -> {
                follower.drain(
                    record -> {
                      JsonNode estimate = JsonTrees.parse(record.value());
                      causes
                          .get(estimate.get("series").asText())
                          .add(estimate.get("cause").asText());
                    });
                return causes.get("b").size() >= periodsOfB;
              });
    }
    assertThat(causes.get("a"))
        .containsExactly("new", "new", "new", "new", "rule", "rule", "rule", "rule");
    assertThat(causes.get("b")).hasSize(periodsOfB).containsOnly("new");
  }

  private static Instance.Reply reload(Instance service) {
    return Instance.send(
        service.request("/api/v1/config/reload").POST(HttpRequest.BodyPublishers.noBody()));
  }
}
