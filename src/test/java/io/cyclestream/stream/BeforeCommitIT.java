package io.cyclestream.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cyclestream.Records;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Kafka Streams must run the action that writes a series before it commits, and put that write in
 * the same transaction. It does not promise to, so an upgrade of Kafka is checked here.
 */
class BeforeCommitIT {
  @ParameterizedTest(name = "with a cache of {0} bytes")
  @ValueSource(ints = {10_000_000, 0})
  void aSeriesIsInTheChangelogOnceItsOffsetIsCommitted(int cacheBytes) {
    Config config =
        TestKafka.config(
            "kafka: {partitions: 1, properties: {statestore.cache.max.bytes: %d}}"
                .formatted(cacheBytes));
    Topics topics = Topics.of(config);
    try (Pipeline pipeline = new Pipeline(config, new SimpleMeterRegistry(), "only", null);
        Publisher publisher = new Publisher(config);
        Cluster cluster = new Cluster(config)) {
      pipeline.start();
      Publisher.Batch batch = publisher.batch();
      batch.send("x", Records.observation(1, 1.0));
      Map<TopicPartition, Long> ends = batch.await();
      await().atMost(Duration.ofMinutes(2)).until(() -> cluster.hasProcessed(ends));

      // Where the write fell in a later transaction, a marker would lie between it and the first.
      List<String> keys = new ArrayList<>();
      List<Long> offsets = new ArrayList<>();
      try (Follower follower = new Follower(config, topics.changelog())) {
        await()
            .pollInSameThread()
            .atMost(Duration.ofMinutes(1))
            .until(
                () -> {
                  follower.drain(
                      record -> {
                        keys.add(new String(record.key(), StandardCharsets.UTF_8));
                        offsets.add(record.offset());
                      });
                  return keys.containsAll(List.of("Hx", "R" + topics.observations()));
                });
      }
      int head = keys.indexOf("Hx");
      assertThat(head).as("the partition's state is written at once, before it").isPositive();
      assertThat(offsets.get(head)).isEqualTo(head);
      int position = keys.indexOf("R" + topics.observations());
      assertThat(offsets.get(position)).isEqualTo(position);
    }
  }
}
