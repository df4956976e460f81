package io.cyclestream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cyclestream.broker.EmbeddedBroker;
import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.config.ConfigResource;
import org.awaitility.core.ThrowingRunnable;

/**
 * One real broker for all integration tests of a JVM. Each test takes a topic prefix of its own.
 */
public final class TestKafka {
  public static final Map<String, String> QUICK_CLEANER = Map.of("log.cleaner.backoff.ms", "200");

  private static final AtomicInteger PREFIXES = new AtomicInteger();
  private static EmbeddedBroker broker;

  private TestKafka() {}

  public static synchronized String address() {
    if (broker == null) {
      broker = EmbeddedBroker.start(folder(), 0, QUICK_CLEANER);
      Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    }
    return broker.address();
  }

  /** The configuration in this YAML, on the broker, with new topics and a new data folder. */
  public static Config config(String yaml) {
    return onBroker(Config.parse(yaml));
  }

  /** A configuration on the broker, with new topics and a new data folder. */
  public static Config onBroker(Config config) {
    return anotherInstance(config)
        .withFlag("kafka.bootstrap-servers", address())
        .withFlag("kafka.prefix", "test" + PREFIXES.incrementAndGet());
  }

  /** The same topics with another data folder. */
  public static Config anotherInstance(Config config) {
    return config.withFlag("data-dir", folder());
  }

  /** Does to a stopped service's offsets what Kafka does after a week. */
  public static void expireOffsets(Config config) {
    String group = Topics.of(config).application();
    try (Admin admin = Clients.admin(config)) {
      await()
          .pollInSameThread()
          .ignoreExceptions()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () -> {
                // An instance stays a member until its session ends.
                if (!admin
                    .describeConsumerGroups(List.of(group))
                    .all()
                    .get()
                    .get(group)
                    .members()
                    .isEmpty()) {
                  admin
                      .removeMembersFromConsumerGroup(
                          group, new RemoveMembersFromConsumerGroupOptions())
                      .all()
                      .get();
                }
                admin.deleteConsumerGroups(List.of(group)).all().get();
              });
    }
  }

  /**
   * Has the cleaner drop a deleted key from the changelog, tombstone and all.
   *
   * @param write makes the service write, since only a write rolls a segment
   */
  public static void compactAway(Config config, String key, ThrowingRunnable write)
      throws ExecutionException, InterruptedException {
    String changelog = Topics.of(config).changelog();
    alter(config, changelog, "delete.retention.ms", "0");
    alter(config, changelog, "min.cleanable.dirty.ratio", "0");
    alter(config, changelog, "segment.ms", "50");
    await()
        .pollInSameThread()
        .atMost(Duration.ofMinutes(3))
        .untilAsserted(
            () -> {
              write.run();
              Set<String> keys = new HashSet<>();
              try (Follower follower = new Follower(config, changelog)) {
                follower.drain(
                    record -> keys.add(new String(record.key(), StandardCharsets.UTF_8)));
              }
              assertThat(keys).doesNotContain(key);
            });
    alter(config, changelog, "segment.ms", "3600000");
  }

  private static void alter(Config config, String topic, String name, String value)
      throws ExecutionException, InterruptedException {
    AlterConfigOp change =
        new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
    try (Admin admin = Clients.admin(config)) {
      ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
      admin.incrementalAlterConfigs(Map.of(resource, List.of(change))).all().get();
    }
  }

  public static Path folder() {
    try {
      return Files.createTempDirectory(Files.createDirectories(Path.of("target/test-kafka")), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
