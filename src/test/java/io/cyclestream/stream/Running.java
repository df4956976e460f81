package io.cyclestream.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.config.Config;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.stream.task.TopologyContext;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** A pipeline that can be stopped and started, and a client of its topics. */
final class Running implements AutoCloseable {
  final Config config;
  Pipeline pipeline;

  Running(Config config) {
    this.config = config;
  }

  static ConditionFactory eventually() {
    return Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .atMost(Duration.ofMinutes(2));
  }

  /** All go by one name, so that each gets the partitions of the last at once. */
  void start() {
    pipeline = new Pipeline(config, new SimpleMeterRegistry(), "only", null);
    pipeline.start();
    eventually()
        .until(
            () -> {
              pipeline.check();
              return pipeline.isReady();
            });
  }

  void stop() {
    if (pipeline != null) {
      pipeline.close();
      pipeline = null;
    }
  }

  void send(String id, byte[] json) throws ExecutionException, InterruptedException {
    send(0, id, json);
  }

  /** To a partition that is not the series' own, as a client with another hash does. */
  void sendElsewhere(String id, byte[] json) throws ExecutionException, InterruptedException {
    send(1, id, json);
  }

  /** A whole topic, once it has so many records; and it must have no more. */
  List<JsonNode> read(String topic, int count) {
    List<JsonNode> records = new ArrayList<>();
    try (Follower follower = new Follower(config, Topics.of(config).named(topic))) {
      eventually()
          .until(
              () -> {
                if (pipeline != null) {
                  pipeline.check();
                }
                follower.drain(record -> records.add(Records.parse(record.value())));
                return records.size() >= count;
              });
    }
    assertThat(records).hasSize(count);
    return records;
  }

  double[] values(String id) {
    return eventually()
        .ignoreException(SeriesLocator.NotReady.class)
        .until(() -> pipeline.locator().read(id, FilterListener.NONE), read -> true)
        .map(copy -> copy.monitor().series().values())
        .orElse(new double[0]);
  }

  List<Warning> awaitWarnings() {
    return eventually().until(pipeline.warnings()::all, all -> !all.isEmpty());
  }

  void awaitStateConfirmed() {
    Path file = LocalState.of(CycleTopology.of(config).properties()).file();
    eventually().until(() -> Files.exists(file));
  }

  Path taskFolder() {
    return config.dataDir().resolve(Path.of("state", config.kafka().prefix(), "0_0"));
  }

  @Override
  public void close() {
    stop();
  }

  private void send(int shift, String id, byte[] json)
      throws ExecutionException, InterruptedException {
    int partitions = config.kafka().partitions();
    int partition = (TopologyContext.partitionOf(id, partitions) + shift) % partitions;
    Config compressing =
        Config.parse("kafka: {properties: {compression.type: gzip}}")
            .withFlag("kafka.bootstrap-servers", config.kafka().servers());
    try (Producer<byte[], byte[]> producer = Clients.producer(compressing)) {
      String topic = Topics.of(config).observations();
      producer.send(new ProducerRecord<>(topic, partition, id.getBytes(UTF_8), json)).get();
    }
  }
}
