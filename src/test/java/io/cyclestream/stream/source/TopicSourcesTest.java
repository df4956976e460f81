package io.cyclestream.stream.source;

import static io.cyclestream.Records.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.FakeServer;
import io.cyclestream.Records;
import io.cyclestream.config.Config;
import io.cyclestream.stream.CycleTopology;
import io.cyclestream.wire.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.TopologyDescription.Subtopology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicSourcesTest {
  private static final String MAPPING = "series: 'sales.{/region}', period: /month, value: /total";

  @TempDir private Path folder;
  private final FakeServer registry = new FakeServer();
  private TopologyTestDriver driver;

  @AfterEach
  void stop() {
    registry.close();
    if (driver != null) {
      driver.close();
    }
  }

  @Test
  void sourcesLeaveTheTasksOfTheSeriesAsTheyAre() {
    List<Subtopology> none = parts("{}");
    List<Subtopology> one = parts("sources: [{topic: a, %s}]".formatted(MAPPING));
    List<Subtopology> two = parts("sources: [{topic: b, %s}, {topic: a, %1$s}]".formatted(MAPPING));
    assertThat(two).hasSameSizeAs(one);
    assertThat(two.subList(0, none.size())).hasToString(none.toString());
    assertThat(one.subList(0, none.size())).hasToString(none.toString());
    assertThatThrownBy(
            () -> parts("sources: [{topic: cyclestream.rerouted, %s}]".formatted(MAPPING)))
        .hasMessageContaining("own topic");
  }

  @Test
  void rowsBecomeEstimatesAndRejectsNameTheUsersTopic() {
    start();
    send("shop.sales", row("2024-01", 1));
    send("shop.sales", json("{'region':'n','month':'2024-02'}"));
    send("shop.sales", row("2024-Q1", 1));
    send("shop.sales", row("2024-02", 2));
    send("shop.sales", json("{'op':'d','before':{'region':'n','month':'2024-02'},'after':null}"));
    send("shop.sales", null);
    send("shop.sales", new byte[1_000_001]);
    assertThat(Records.headlines(output("estimates")))
        .containsExactly("2024-01 new", "2024-02 new", "2024-02 withdrawn");
    assertThat(output("rejects"))
        .allSatisfy(reject -> Records.assertFits("reject", reject))
        .extracting(
            r -> r.get("code").asText() + " " + r.get("topic").asText() + " " + r.get("offset"))
        .containsExactly(
            "bad-value shop.sales 1", "bad-frequency shop.sales 2", "too-large shop.sales 6");
  }

  @Test
  void recordsWaitInOrderWhileTheRegistryIsDownAndOthersGoOn() {
    registry.always(FakeServer.status(503, ""));
    start();
    send("shop.sales", json("\0\0\0\0\1{'region':'n','month':'2024-01','total':1}"));
    send("shop.sales", row("2024-01", 2));
    send("other", json("{'region':'s','month':'2024-01','total':5}"));
    driver.advanceWallClockTime(Duration.ofSeconds(1));
    assertThat(output("estimates"))
        .extracting(e -> e.get("series").asText())
        .containsExactly("sales.s");

    registry.always(FakeServer.json("{'schemaType':'JSON','schema':'{}'}"));
    List<JsonNode> estimates = new ArrayList<>();
    await()
        .pollInSameThread()
        .until(
            () -> {
              driver.advanceWallClockTime(Duration.ofSeconds(1));
              estimates.addAll(output("estimates"));
              return estimates.size() >= 2;
            });
    assertThat(estimates).extracting(e -> e.get("observed").asDouble()).containsExactly(1.0, 2.0);
    assertThat(output("rejects")).isEmpty();
  }

  @Test
  void theStoreKnowsWhatItHasReadAndWhatWaitsAfterARestart() {
    KeyValueStore<String, byte[]> bytes = emptyStore();
    SourceStore before = new SourceStore(bytes);
    assertThat(before.advance(at(7, 1000), 1)).isTrue();
    assertThat(before.advance(at(8, 900), 1)).isTrue();
    before.add(at(8, 900));

    SourceStore store = new SourceStore(bytes);
    assertThat(store.waiting()).containsExactly("t:3");
    assertThat(store.first("t:3")).usingRecursiveComparison().isEqualTo(at(8, 900));
    assertThat(store.advance(at(7, 1000), 1)).as("offsets were lost").isFalse();
    assertThat(store.advance(at(9, 1000), 2)).isTrue();
    assertThat(store.advance(at(7, 1000), 2)).as("read again under a mended mapping").isTrue();
    assertThat(store.advance(at(9, 1000), 2)).as("or the older would have the last word").isTrue();
    assertThat(store.advance(at(0, 2000), 2)).as("the topic was made anew").isTrue();
  }

  @Test
  void theStoreOfRelease110Opens() throws IOException {
    KeyValueStore<String, byte[]> bytes = emptyStore();
    Files.readAllLines(Path.of("src/test/resources/released/1.1.0-sources-store.txt")).stream()
        .map(line -> line.split(" "))
        .forEach(entry -> bytes.put(entry[0], HexFormat.of().parseHex(entry[1])));
    SourceStore store = new SourceStore(bytes);
    assertThat(store.first("t:3")).usingRecursiveComparison().isEqualTo(at(8, 900));
    assertThat(store.advance(at(7, 1000), 1)).isFalse();
    assertThat(store.advance(at(9, 1000), 1)).isTrue();
  }

  private static KeyValueStore<String, byte[]> emptyStore() {
    KeyValueStore<String, byte[]> bytes =
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore("s"), Serdes.String(), Serdes.ByteArray())
            .withLoggingDisabled()
            .build();
    bytes.init(new MockProcessorContext<>().getStateStoreContext(), bytes);
    return bytes;
  }

  private static SourceRecord at(long offset, long time) {
    return new SourceRecord(new Origin("t", 3, offset), time, json("key"), null, 2, json("{}"));
  }

  private static List<Subtopology> parts(String yaml) {
    return List.copyOf(CycleTopology.of(Config.parse(yaml)).build().describe().subtopologies());
  }

  private void start() {
    String yaml =
        "{kafka: {partitions: 1}, sources: [{topic: shop.sales, schema-registry: '%s', %s}, {topic: other, %2$s}]}"
            .formatted(registry.url(), MAPPING);
    CycleTopology topology = CycleTopology.of(Config.parse(yaml).withFlag("data-dir", folder));
    driver = new TopologyTestDriver(topology.build(), topology.properties());
  }

  private static byte[] row(String month, int total) {
    return json("{'region':'n','month':'%s','total':%d}".formatted(month, total));
  }

  private void send(String topic, byte[] value) {
    driver
        .createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
        .pipeInput(new byte[] {0, -1}, value);
  }

  private List<JsonNode> output(String name) {
    return driver
        .createOutputTopic(
            "cyclestream." + name, new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readValuesToList()
        .stream()
        .map(Records::parse)
        .toList();
  }
}
