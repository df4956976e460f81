package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static io.cyclestream.http.Instance.pathOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import io.cyclestream.http.Instance.Reply;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TwoInstancesIT {
  private static final List<String> IDS =
      IntStream.range(10, 26).mapToObj(i -> "ряд/" + i + " +%").toList();

  @Test
  void eitherAnswersForEverySeriesAndNeitherEverDeniesOne() throws IOException {
    Config config =
        TestKafka.config(
            "{http: {token: s3cret, allowed-hosts: [cycles.example]}, series: [{transform: none}], kafka: {properties: {heartbeat.interval.ms: 200}}}");
    try (Instance first = new Instance(config).ready()) {
      IDS.forEach(id -> first.publish(id, "2024", 1));
      IDS.forEach(id -> first.awaitPeriod(id, "2024"));
      try (Instance second = new Instance(TestKafka.anotherInstance(config))) {
        List<Instance> both = List.of(first, second);
        eventually()
            .until(
                () ->
                    both.stream().filter(TwoInstancesIT::answersForAll).count() == 2
                        && both.stream().allMatch(TwoInstancesIT::holdsSome));

        IDS.forEach(id -> second.publish(id, "2025", 2));
        for (Instance instance : both) {
          IDS.forEach(id -> instance.awaitPeriod(id, "2025"));
          JsonNode page = instance.await("/api/v1/series?offset=5&limit=4", any -> true);
          assertThat(page.path("series").findValuesAsText("series")).isEqualTo(IDS.subList(5, 9));
          eventually().until(() -> instance.get(pathOf("absent")).status() == 404);
          eventually()
              .until(
                  () ->
                      instance
                          .get(pathOf(IDS.get(0)) + "?format=csv")
                          .text()
                          .contains(",2025,hp,2.0,"));
          assertAnswersForEveryLog(instance);
        }

        try (ReverseProxy proxy = new ReverseProxy(first.address, second.address)) {
          workThrough(proxy.address());
        }

        // The second still holds its partitions, and cannot be asked.
        second.service.web().close();
        assertThat(answersForAll(first)).isFalse();
        assertThat(first.get("/api/v1/series").status()).isEqualTo(503);
        assertThat(first.get("/api/v1/warnings").json().path("complete").asBoolean()).isFalse();
      }
    }
  }

  /** A browser's requests, each of which the proxy gives to another instance than the last. */
  private static void workThrough(String proxy) {
    Function<String, HttpRequest.Builder> anonymous =
        target ->
            HttpRequest.newBuilder(URI.create(proxy + target))
                .header("Origin", "https://cycles.example");
    Function<String, HttpRequest.Builder> request =
        anonymous.andThen(each -> each.header("Authorization", "Bearer s3cret"));
    for (String id : IDS) {
      String record =
          "{\"series\":\"%s\",\"period\":2026,\"value\":1,\"transform\":\"log\"}".formatted(id);
      HttpRequest.Builder post =
          request.apply("/api/v1/observations").POST(BodyPublishers.ofString(record));
      assertThat(Instance.sendUnchecked(post).status()).isEqualTo(202);
    }
    for (int instance = 0; instance < 2; instance++) {
      assertThat(Instance.sendUnchecked(anonymous.apply("/api/v1/series")).status()).isEqualTo(401);
    }
    eventually()
        .untilAsserted(
            () -> {
              for (int instance = 0; instance < 2; instance++) {
                JsonNode warnings =
                    Instance.sendUnchecked(request.apply("/api/v1/warnings?limit=3")).json();
                assertThat(warnings.path("total").asInt()).isEqualTo(IDS.size());
                assertThat(warnings.findValuesAsText("series")).isEqualTo(IDS.subList(0, 3));
              }
              for (String id : IDS) {
                assertThat(Instance.sendUnchecked(request.apply(pathOf(id))).text())
                    .contains("\"period\":\"2026\"");
              }
            });
  }

  /** The second instance has its logs from the changelog alone. */
  private static void assertAnswersForEveryLog(Instance instance) {
    JsonNode releases = instance.await("/api/v1/releases", any -> true).path("releases");
    assertThat(releases).hasSize(2 * IDS.size());
    for (JsonNode release : releases) {
      JsonNode one = instance.await("/api/v1/releases/" + release.path("id").asText(), any -> true);
      assertThat(one.at("/values/0/period")).isEqualTo(release.path("period"));
    }
    String body =
        IDS.stream()
            .map(
                id ->
                    JsonTrees.object()
                        .put("series", id)
                        .put("period", 2025)
                        .put("value", 3)
                        .toString())
            .collect(Collectors.joining("\n"));
    Reply preview =
        eventually()
            .until(
                () -> instance.post("?dry-run", BodyPublishers.ofString(body)),
                TwoInstancesIT::answered);
    assertThat(preview.json().path("changes").findValuesAsText("revised"))
        .hasSameSizeAs(IDS)
        .containsOnly("1");
  }

  /** Fails on any answer but the whole truth or a request to come back. */
  private static boolean answersForAll(Instance instance) {
    boolean all = true;
    for (String id : IDS) {
      all &= answered(instance.get(pathOf(id)));
    }
    Reply list = instance.get("/api/v1/series");
    if (answered(list)) {
      assertThat(list.json().path("series").findValuesAsText("series")).isEqualTo(IDS);
    }
    return all && list.status() == 200;
  }

  private static boolean answered(Reply reply) {
    assertThat(reply.status()).as(reply.text()).isIn(200, 503);
    assertThat(reply.header("Retry-After").isEmpty()).isEqualTo(reply.status() == 200);
    return reply.status() == 200;
  }

  private static boolean holdsSome(Instance instance) {
    int held =
        Instance.sendUnchecked(instance.request("/api/v1/series").header(Peers.RELAYED, "true"))
            .json()
            .path("total")
            .asInt();
    return held > 0 && held < IDS.size();
  }
}
