package io.cyclestream.stream;

import static io.cyclestream.Records.headlines;
import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The topology on a real broker. */
class PipelineIT {
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private Config config = TestKafka.config("");
  private Pipeline pipeline;

  @AfterEach
  void stop() {
    if (pipeline != null) {
      pipeline.close();
      pipeline = null;
    }
  }

  @Test
  void restartGoesOnWithNoEstimateLostOrDoubled() throws Exception {
    start();
    send(null, "gdp", observation("1947-Q1", 1.0));
    send(null, "gdp", observation("1947-Q2", 2.0));
    send(null, "gdp", observation("1947-Q3", 5.0));
    send(null, "gdp", observation("1947-Q2", 3.0));
    read("estimates", 5);
    stop();
    send(null, "gdp", observation("1947-Q2", 2.0));
    start();
    send(null, "gdp", observation("1947-Q3", 4.0));

    List<JsonNode> estimates = read("estimates", 8);
    assertThat(headlines(estimates))
        .containsExactly(
            "1947-Q1 new",
            "1947-Q2 new",
            "1947-Q3 new",
            "1947-Q2 restated",
            "1947-Q3 restated",
            "1947-Q2 restated",
            "1947-Q3 restated",
            "1947-Q3 restated");
    assertThat(estimates.get(7).at("/filters/hp/cycle").asDouble())
        .isCloseTo(1600.0 / 9601, within(1e-12));
  }

  @Test
  void seriesWhoseRecordsLandInDifferentPartitionsStaysOne() throws Exception {
    start();
    for (int partition = 0; partition < 4; partition++) {
      send(partition, "gdp", observation(partition, 10.0 + partition));
      read("estimates", partition + 1);
    }
    send(null, null, Records.json("{'series':'gdp','period':4,'value':14}"));
    int elsewhere = (pipeline.locator().partitionOf("gdp") + 1) % 4;
    long offset = send(elsewhere, "gdp", observation(9999, 1.0));

    assertThat(read("estimates", 5))
        .allMatch(estimate -> estimate.get("kind").asText().equals("new"));
    JsonNode reject = read("rejects", 1).get(0);
    assertThat(reject.get("topic").asText()).isEqualTo(Topics.of(config).observations());
    assertThat(List.of(reject.get("partition").asLong(), reject.get("offset").asLong()))
        .containsExactly((long) elsewhere, offset);
    assertThat(
            pipeline
                .locator()
                .read("gdp", FilterListener.NONE)
                .orElseThrow()
                .monitor()
                .series()
                .values())
        .containsExactly(10, 11, 12, 13, 14);
    assertThat(meters.get("cyclestream.records").tag("outcome", "rerouted").counter().count())
        .isEqualTo(5);
  }

  @Test
  void morePartitionsUnderExistingStateAreRefused() throws Exception {
    start();
    send(null, "gdp", observation(1, 1.0));
    read("estimates", 1);
    stop();
    try (Admin admin = Clients.admin(config)) {
      admin
          .createPartitions(Map.of(Topics.of(config).observations(), NewPartitions.increaseTo(6)))
          .all()
          .get();
    }
    await()
        .untilAsserted(
            () ->
                assertThatThrownBy(CycleTopology.of(config)::createTopics)
                    .hasMessageContaining("has 6 partitions")
                    .hasMessageContaining("over 4"));
  }

  /** The release takes longer than a transaction may last, and than the group waits for a poll. */
  @Test
  void slowFilterGetsNoThreadFencedAndHoldsUpNoOtherSeries() throws Exception {
    config =
        TestKafka.config(
            """
            kafka: {partitions: 1, properties: {transaction.timeout.ms: 6000, max.poll.interval.ms: 6000}}
            series: [{match: slow, filters: [bn]}]
            """);
    start();
    Random random = new Random(2);
    double[] walk =
        DoubleStream.iterate(100, value -> value + 0.5 + random.nextGaussian())
            .limit(2000)
            .toArray();
    try (Publisher publisher = new Publisher(config)) {
      Publisher.Batch batch = publisher.batch();
      batch.send(new Series("slow", Timeline.of(Frequency.INDEX), null, 0, walk).release(true));
      batch.send("slow", observation(2000, walk[1999]));
      batch.send("quick", observation(1, 1.0));
      batch.await();
    }
    List<JsonNode> estimates = read("estimates", 2002);
    assertThat(estimates.get(0).get("series").asText()).isEqualTo("quick");
    assertThat(estimates.subList(1, 2002))
        .extracting(e -> e.get("period").asInt())
        .isEqualTo(IntStream.rangeClosed(0, 2000).boxed().toList());
    assertThat(estimates.get(2001).at("/filters/bn/cycle").isNumber()).isTrue();
    assertThat(read("nowcasts", 2)).anyMatch(nowcast -> nowcast.get("period").asInt() == 2000);
    assertThat(meters.get("cyclestream.records").tag("outcome", "applied").counter().count())
        .as("no record was redone")
        .isEqualTo(3);
  }

  private void start() {
    pipeline = new Pipeline(config, meters, "only", null);
    pipeline.start();
    await().atMost(Duration.ofMinutes(1)).until(pipeline::isReady);
  }

  private long send(Integer partition, String key, byte[] json) throws Exception {
    try (Producer<byte[], byte[]> producer = Clients.producer(config)) {
      byte[] id = key == null ? null : key.getBytes(StandardCharsets.UTF_8);
      return producer
          .send(new ProducerRecord<>(Topics.of(config).observations(), partition, id, json))
          .get()
          .offset();
    }
  }

  /** A whole topic, once it has so many records; and it must have no more. */
  private List<JsonNode> read(String topic, int count) {
    List<JsonNode> records = new ArrayList<>();
    try (Follower follower = new Follower(config, Topics.of(config).named(topic))) {
      await()
          .pollInSameThread()
          .atMost(Duration.ofMinutes(5))
          .until(
              () -> {
                pipeline.check();
                follower.drain(record -> records.add(Records.parse(record.value())));
                return records.size() >= count;
              });
    }
    assertThat(records).hasSize(count);
    return records;
  }
}
