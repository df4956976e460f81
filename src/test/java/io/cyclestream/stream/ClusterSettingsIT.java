package io.cyclestream.stream;

import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.Records;
import io.cyclestream.TestKafka;
import io.cyclestream.broker.EmbeddedBroker;
import io.cyclestream.config.Config;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.ClusterChecks;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.stream.client.Warning;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A setting of Kafka's works, or is named. */
class ClusterSettingsIT {
  @ParameterizedTest
  @CsvSource({"cleanup.policy, compact, is compacted", "retention.ms, 604800000, only for 7 days"})
  void inputTopicThatLosesRecordsIsWarnedOf(String setting, String value, String words)
      throws Exception {
    Config config = TestKafka.config("");
    String input = Topics.of(config).observations();
    try (Admin admin = Clients.admin(config);
        Cluster cluster = new Cluster(config)) {
      NewTopic topic = new NewTopic(input, 1, (short) 1).configs(Map.of(setting, value));
      admin.createTopics(List.of(topic)).all().get();
      ClusterChecks checks = new ClusterChecks(config, cluster);
      Warning warning = Running.eventually().until(checks::ofTopics, all -> all.size() == 1).get(0);
      assertThat(warning.message()).contains(input, words);
      assertThat(warning.command()).contains(input, "cleanup.policy=delete,retention.ms=-1");
    }
  }

  @Test
  void commonPropertiesWorkAndNoRecordIsTooLargeToGoOn() throws Exception {
    Config config =
        TestKafka.config(
            """
            series: [{filters: [diff], alerts: [], nowcast: false}]
            kafka:
              partitions: 2
              properties:
                topic.max.message.bytes: 262144
                topic.cleanup.policy: compact
                application.id: properties-test
                cache.max.bytes.buffering: 0
                heartbeat.interval.ms: 10000
                request.timeout.ms: 60000
                metrics.recording.level: DEBUG
                num.stream.threads: 1
                num.stream.thread: 2
            """);
    Topics topics = Topics.of(config);
    try (Running service = new Running(config);
        Cluster cluster = new Cluster(config);
        Publisher publisher = new Publisher(config)) {
      service.start();
      for (String topic :
          List.of(topics.observations(), topics.rerouted(), topics.rejects(), topics.changelog())) {
        assertThat(cluster.settings(topic))
            .containsEntry("max.message.bytes", "262144")
            .containsEntry("cleanup.policy", topic.endsWith("changelog") ? "compact" : "delete");
      }
      assertThat(service.awaitWarnings())
          .extracting(warning -> warning.message().split("\"", -1)[1])
          .containsExactly("num.stream.thread", "topic.cleanup.policy");

      String large = "{'period':1,'value':1,'note':'" + "a".repeat(400_000) + "'";
      service.sendElsewhere("x", Records.json(large + "}"));
      service.send("x", Records.json(large + ",'split':{'id':'a','part':1,'parts':2}}"));
      service.send("x", observation(2, 2.0));
      assertThat(service.read("rejects", 2))
          .allMatch(reject -> reject.get("code").asText().equals("too-large"));

      double[] values = new Random(1).doubles(8000).toArray();
      Publisher.Batch batch = publisher.batch();
      batch.send(new Series("y", Timeline.of(Frequency.INDEX), null, 0, values).release(true));
      batch.await();
      service.read("estimates", 1 + values.length);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "session.timeout.ms, 3000",
    "transaction.timeout.ms, 1000000",
    "replication.factor, 3",
    "topic.retention.ms, soon",
    "metric.reporters, org.example.Absent",
    "num.stream.threads, 0",
    "acks, 1"
  })
  void propertyThatCannotWorkStopsTheStartWithItsName(String name, String value) {
    assertThatThrownBy(
            () -> {
              String yaml = "kafka: {partitions: 1, properties: {%s: %s}}".formatted(name, value);
              try (Running service = new Running(TestKafka.config(yaml))) {
                service.start();
              }
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
  }

  @Test
  void loneBrokerWithKafkasTransactionDefaultsHasThemNamed() {
    Map<String, String> defaults =
        Map.of(
            "transaction.state.log.replication.factor", "3", "transaction.state.log.min.isr", "2");
    try (EmbeddedBroker broker = EmbeddedBroker.start(TestKafka.folder(), 0, defaults)) {
      Config config =
          Config.parse(
              "kafka: {properties: {bootstrap.servers: '%s'}}".formatted(broker.address()));
      try (Cluster cluster = new Cluster(config)) {
        assertThat(new ClusterChecks(config, cluster).ofBrokers())
            .singleElement()
            .extracting(Warning::message)
            .asString()
            .contains(
                "transaction.state.log.replication.factor=1", "transaction.state.log.min.isr=1");
      }
    }
  }
}
