package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.stream.task.TopologyContext;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real processes are killed under load, and a consumer of committed records must see exactly what
 * the engine gives offline. The Maven profile {@code faults} runs the long form.
 */
class FaultsIT {
  private static final boolean LONG = "long".equals(System.getProperty("cyclestream.faults"));
  private static final long SEED = Long.getLong("cyclestream.seed", 1);

  /** The short form waits less for a dead instance. The long form keeps every default. */
  private static final String YAML =
      LONG ? "" : "kafka: {properties: {transaction.timeout.ms: 8000, session.timeout.ms: 6000}}";

  @TempDir private Path folder;
  private final Random random = new Random(SEED);
  private final List<AutoCloseable> started = new ArrayList<>();
  private int port;
  private Config config;

  @BeforeEach
  void configure() throws IOException {
    port = Child.freePort();
    config =
        Config.parse("kafka: {properties: {max.block.ms: 300000, delivery.timeout.ms: 300000}}")
            .withFlag("kafka.bootstrap-servers", "127.0.0.1:" + port);
    Files.writeString(folder.resolve("config.yaml"), DerivedLoad.YAML + YAML);
  }

  @AfterEach
  void killAll() throws Exception {
    for (int i = started.size() - 1; i >= 0; i--) {
      started.get(i).close();
    }
  }

  @Test
  void noFaultLosesDoublesOrChangesARecord() throws Exception {
    Child broker = own(Child.broker(folder.resolve("broker"), port));
    Load load = own(new Load(config, SEED));
    Child service = serve("first");

    for (int kill = 0; kill < (LONG ? 20 : 2); kill++) {
      if (kill % 5 == 4) {
        // Not a wait for anything: this kill falls at a random moment of start-up or restoration.
        LockSupport.parkNanos(random.nextInt(5000) * 1_000_000L);
      } else {
        load.awaitOutput(1 + random.nextInt(2000), service);
        LockSupport.parkNanos(random.nextInt(100) * 1_000_000L);
      }
      service.close();
      service = serve("first");
    }

    service.awaitOutput("is ready");
    Child second = serve("second").awaitOutput("is ready");
    load.awaitOutput(300, second);
    service.close();
    load.awaitOutput(300, second);

    if (LONG) {
      second = returnAfterCompaction(load, second);
      second.stop();
      TestKafka.expireOffsets(config);
      second = serve("second").awaitOutput("were applied, and are skipped");
      load.awaitOutput(1000, second);
    }

    second.close();
    Utils.delete(folder.resolve("second/state").toFile());
    service = serve("second").awaitOutput("is ready");
    load.awaitOutput(300, service);

    for (int restart = 0; restart < (LONG ? 2 : 1); restart++) {
      broker.close();
      // The second absence outlasts a transaction and the group's session.
      LockSupport.parkNanos(restart * 70_000_000_000L);
      broker = own(Child.broker(folder.resolve("broker"), port));
      load.awaitOutput(1000, service);
    }
    load.assertOutputsMatch(service);
  }

  @Test
  void embeddedBrokerKeepsAllThatItAcknowledged() throws Exception {
    Child service = serveEmbedded().awaitOutput("is ready");
    Load load = own(new Load(config, SEED));
    for (int kill = 0; kill < (LONG ? 5 : 1); kill++) {
      load.awaitOutput(1500 + random.nextInt(1000), service);
      service.close();
      service = serveEmbedded().awaitOutput("is ready");
    }
    load.assertOutputsMatch(service);

    service.stop();
    assertThat(service.output()).doesNotContain("Exception");
    own(Child.broker(folder.resolve("embedded/kafka"), port));
    try (Producer<byte[], byte[]> producer = Clients.producer(config)) {
      byte[] head = "Hs0".getBytes(StandardCharsets.UTF_8);
      producer
          .send(
              new ProducerRecord<>(
                  Topics.of(config).changelog(),
                  TopologyContext.partitionOf("s0", config.kafka().partitions()),
                  head,
                  new byte[] {1, 2, 3, 4, 5, 6}))
          .get();
    }
    Child damaged = serve("embedded").awaitOutput("is ready");
    assertThat(damaged.output()).contains("series \"s0\" are damaged").doesNotContain("\tat ");
  }

  /** An instance stops, another deletes a series, and the first returns once no trace is left. */
  private Child returnAfterCompaction(Load load, Child second) throws Exception {
    second.stop();
    Child first = serve("first").awaitOutput("is ready");
    load.awaitOutput(300, first);
    TestKafka.compactAway(config, load.retire(), first::assertAlive);
    first.stop();
    Child returned = serve("second").awaitOutput("is ready");
    load.resume();
    load.awaitOutput(1000, returned);
    return returned;
  }

  private Child serve(String name) throws IOException {
    return serve(name, "--bootstrap-servers", config.kafka().servers());
  }

  private Child serveEmbedded() throws IOException {
    return serve("embedded", "--kafka-port", port);
  }

  private Child serve(String name, String flag, Object value) throws IOException {
    return own(
        Child.cyclestream(
            "serve",
            "--config",
            folder.resolve("config.yaml"),
            "--data-dir",
            folder.resolve(name),
            "--port",
            0,
            flag,
            value));
  }

  private <T extends AutoCloseable> T own(T resource) {
    started.add(resource);
    return resource;
  }
}
