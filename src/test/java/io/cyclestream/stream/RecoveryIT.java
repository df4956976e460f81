package io.cyclestream.stream;

import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Kafka forgets while the service is away undoes nothing, and brings nothing back. */
class RecoveryIT {
  @ParameterizedTest(name = "with positions in the store: {0}")
  @ValueSource(booleans = {true, false})
  void expiredOffsetsUndoNoCorrection(boolean positions) throws Exception {
    try (Running service = new Running(TestKafka.config("kafka: {partitions: 2}"))) {
      // A topology that is given no cluster keeps no positions, like release 1.0.0.
      CycleTopology plain = CycleTopology.of(service.config);
      plain.createTopics();
      try (KafkaStreams released =
          positions ? null : new KafkaStreams(plain.build(), plain.properties())) {
        if (released == null) {
          service.start();
        } else {
          released.start();
        }
        service.sendElsewhere("x", observation(1, 1.0));
        service.read("estimates", 1);
        service.send("x", observation(1, 2.0));
        service.read("estimates", 2);
        service.stop();
      }
      TestKafka.expireOffsets(service.config);
      service.sendElsewhere("x", observation(2, 3.0));

      service.start();
      assertThat(service.read("estimates", 3))
          .extracting(estimate -> estimate.get("observed").asDouble())
          .containsExactly(1.0, 2.0, 3.0);
      assertThat(service.values("x")).containsExactly(2, 3);
    }
  }

  @Test
  void seriesThatWasDeletedWhileAnInstanceWasAwayStaysDeleted() throws Exception {
    Config config = TestKafka.config("kafka: {partitions: 1}");
    try (Running first = new Running(config);
        Running second = new Running(TestKafka.anotherInstance(config))) {
      first.start();
      first.send("x", observation(1, 1.0));
      first.read("estimates", 1);
      first.awaitStateConfirmed();
      first.stop();
      Path kept = Files.createFile(first.taskFolder().resolve("kept"));
      first.start();
      assertThat(kept).as("after a short absence, nothing is restored").exists();
      first.stop();

      second.start();
      second.send("x", null);
      second.read("estimates", 2);
      TestKafka.compactAway(
          config, "Hx", () -> second.send("y", observation(1, (double) System.nanoTime())));
      second.stop();

      first.start();
      assertThat(first.values("x")).isEmpty();
      first.send("x", observation(2, 2.0));
      Running.eventually().until(() -> first.values("x").length > 0);
      assertThat(first.values("x")).containsExactly(2);
    }
  }
}
