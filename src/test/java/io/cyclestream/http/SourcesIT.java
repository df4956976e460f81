package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.FakeServer;
import io.cyclestream.Records;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Topics;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SourcesIT {
  private final FakeServer server = new FakeServer();

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void oneInstancePollsAndAnotherTakesOverWithoutSendingAgain() {
    // Each instance asks under a name of its own, which is no part of what the source is.
    String yaml =
        """
        kafka: {partitions: 1}
        sources:
          - {url: 'http://%s:s3cret@%s/x.csv', every: 100ms}
          - {sdmx: ecb, flow: F, key: K, base-url: 'http://%2$s'}""";
    String host = server.url().replace("http://", "");
    Config first = TestKafka.config(yaml.formatted("a", host));
    Config second =
        TestKafka.config(yaml.formatted("b", host))
            .withFlag("kafka.prefix", first.kafka().prefix());
    publish("2024-02,2");
    Instance a = new Instance(first, "a");
    try (a) {
      a.awaitPeriod("x", "2024-02");
      JsonNode failing =
          a.await("/api/v1/sources", all -> all.at("/sources/1").has("lastError")).at("/sources/1");
      assertThat(failing.get("status").asText()).isEqualTo("failing");
      assertThat(failing.get("credit").asText()).contains("European Central Bank");
      assertThat(a.get("/metrics").text())
          .contains(
              "cyclestream_source_failing{kind=\"sdmx\",source=\"ecb:F/K\"} 1",
              "cyclestream_source_errors_total{",
              "cyclestream_source_last_success_seconds{")
          .doesNotContain("s3cret");

      try (Instance b = new Instance(second, "b")) {
        JsonNode seen = b.await("/api/v1/sources", all -> all.at("/sources/0").has("lastChange"));
        assertThat(seen.toString()).doesNotContain("s3cret");
        assertThat(seen.at("/sources/0/lastChange"))
            .isEqualTo(a.get("/api/v1/sources").json().at("/sources/0/lastChange"));
        b.ready();
        server.requests.clear();
        eventually().until(() -> pollers().size() >= 8);
        assertThat(pollers().stream().distinct()).hasSize(1);

        a.close();
        server.requests.clear();
        eventually().until(() -> pollers().size() >= 2);
        assertThat(releases(first)).isEqualTo(1);
        publish("2024-02,2\n2024-03,3");
        eventually().until(() -> releases(first) == 2);
      }
    }
  }

  @Test
  void aTopicMayBeAddedOrAppearLateAndItsRecordsWaitOverARestart() throws Exception {
    String yaml = "{kafka: {partitions: 2, properties: {metadata.max.age.ms: 200}}, sources: [%s]}";
    String source =
        "{topic: %s, series: 'sales.{/region}', period: /month, value: /total, schema-registry: '"
            + server.url()
            + "'},";
    Config config = TestKafka.config(yaml.formatted(source.formatted("late")));
    Config more =
        TestKafka.config(yaml.formatted(source.formatted("late") + source.formatted("added")))
            .withFlag("kafka.prefix", config.kafka().prefix())
            .withFlag("data-dir", config.dataDir());
    server.always(FakeServer.status(503, ""));
    try (Instance instance = new Instance(config).ready();
        Admin admin = Clients.admin(config);
        Producer<byte[], byte[]> producer = Clients.producer(config)) {
      awaitError(instance, "no such topic");
      admin.createTopics(List.of(new NewTopic("added", 1, (short) 1))).all().get();
      producer.send(row("added", 0, "", "a")).get();
      instance.service.pipeline().reload(more);
      instance.awaitPeriod("sales.a", "2024-01");

      admin.createTopics(List.of(new NewTopic("late", 3, (short) 1))).all().get();
      producer.send(row("late", 1, "\0\0\0\0\1", "framed")).get();
      producer.send(row("late", 2, "", "plain")).get();
      instance.awaitPeriod("sales.plain", "2024-01");
      awaitError(instance, "Records wait");

      instance.service.pipeline().reload(more);
      server.always(FakeServer.json("{'schemaType':'JSON','schema':'{}'}"));
      instance.awaitPeriod("sales.framed", "2024-01");
      instance.await("/api/v1/sources", all -> all.at("/sources/0/status").asText().equals("ok"));
      assertThat(instance.get("/api/v1/rejects").json().get("rejects")).isEmpty();
    }
  }

  private static ProducerRecord<byte[], byte[]> row(
      String topic, int partition, String framing, String region) {
    String row = framing + "{'region':'" + region + "','month':'2024-01','total':1}";
    return new ProducerRecord<>(topic, partition, null, Records.json(row));
  }

  private static void awaitError(Instance instance, String text) {
    instance.await(
        "/api/v1/sources", all -> all.at("/sources/0/lastError").asText().contains(text));
  }

  private void publish(String rows) {
    server.answer(
        r ->
            r.path().equals("/x.csv")
                ? FakeServer.ok("month,x\n2024-01,1\n" + rows + "\n")
                : FakeServer.status(404, ""));
  }

  private List<String> pollers() {
    return server.requests.stream()
        .filter(r -> r.path().equals("/x.csv"))
        .map(r -> r.header("Authorization"))
        .toList();
  }

  private static int releases(Config config) {
    AtomicInteger count = new AtomicInteger();
    try (Follower follower = new Follower(config, Topics.of(config).observations())) {
      follower.drain(record -> count.incrementAndGet());
    }
    return count.get();
  }
}
