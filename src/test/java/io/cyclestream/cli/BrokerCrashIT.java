package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Topics;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerCrashIT {
  @TempDir private Path folder;

  /** The logs are cut back to the moment when a commit was decided and had no marker yet. */
  @Test
  void aCommitThatACrashInterruptedIsFinished() throws IOException {
    int port = Child.freePort();
    Config config = Config.defaults().withFlag("kafka.bootstrap-servers", "127.0.0.1:" + port);
    String topic = Topics.of(config).observations();
    try (Child broker = Child.broker(folder, port);
        Cluster cluster = new Cluster(config)) {
      cluster.createTopics();
      commit(config, topic);
      // The producer's start, the transaction's, the decision, and its completion.
      await().until(() -> batches("__transaction_state").size() == 4);
      broker.assertAlive();
    }
    dropLastBatch("__transaction_state");
    dropLastBatch(topic);

    try (Child broker = Child.broker(folder, port);
        Follower follower = new Follower(config, topic)) {
      List<byte[]> keys = new ArrayList<>();
      await()
          .pollInSameThread()
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(
              () -> {
                follower.poll().forEach(record -> keys.add(record.key()));
                assertThat(keys).hasSize(1);
              });
      broker.assertAlive();
    }
  }

  private static void commit(Config config, String topic) {
    Map<String, Object> settings =
        Map.of("bootstrap.servers", config.kafka().servers(), "transactional.id", "test");
    try (Producer<String, String> producer =
        new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, 0, "key", "value"));
      producer.commitTransaction();
    }
  }

  private void dropLastBatch(String topic) throws IOException {
    List<Integer> starts = batches(topic);
    Files.write(
        log(topic), Arrays.copyOf(Files.readAllBytes(log(topic)), starts.get(starts.size() - 1)));
  }

  /** Where each batch begins. It has an offset of 8 bytes, then its remaining length in 4. */
  private List<Integer> batches(String topic) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(log(topic)));
    List<Integer> starts = new ArrayList<>();
    for (int at = 0; at + 12 <= bytes.limit(); at += 12 + bytes.getInt(at + 8)) {
      starts.add(at);
    }
    return starts;
  }

  private Path log(String topic) {
    return folder.resolve(topic + "-0").resolve("0".repeat(20) + ".log");
  }
}
