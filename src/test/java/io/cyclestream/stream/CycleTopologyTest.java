package io.cyclestream.stream;

import static io.cyclestream.Records.assertFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.TestData;
import io.cyclestream.config.Config;
import io.cyclestream.engine.PublicationOrder;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.Publications;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Table;
import io.cyclestream.table.Tables;
import io.cyclestream.wire.ReleaseJson;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CycleTopologyTest {
  @TempDir private Path folder;
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private TopologyTestDriver driver;

  @AfterEach
  void stop() {
    if (driver != null) {
      driver.close();
    }
  }

  @Test
  void reproducesTheCreditGapsThatTheBisPublishes() {
    Map<String, Vintages> all = new HashMap<>();
    read(TestData.published("publishers/bis_credit_gap.csv"))
        .forEach(each -> all.put(each.id(), each));
    List<Vintages> ratios = all.values().stream().filter(each -> each.id().endsWith("A")).toList();
    start("series: [{filters: {gap: 'hp:lambda=400000'}}]", new Topology());
    PublicationOrder.of(ratios).forEach(this::send);
    Map<String, Double> gaps = new HashMap<>();
    output("estimates")
        .forEach(
            e ->
                gaps.put(
                    e.get("series").asText() + e.get("period").asText(),
                    e.at("/filters/gap/cycle").asDouble()));

    assertThat(ratios).hasSize(44);
    for (Vintages ratio : ratios) {
      Series published = all.get(ratio.id().replaceAll("A$", "C")).newest();
      for (long period = published.first(); period <= published.last(); period++) {
        String key = ratio.id() + published.timeline().format(period);
        assertThat(gaps.get(key)).as(key).isCloseTo(published.value(period), within(1e-4));
      }
    }
  }

  @Test
  void firstEstimatesOfGdpMatchAcrossEveryChangeOfBaseYear() throws IOException {
    Table gdp =
        Tables.read(TestData.published("vintages/ROUTPUTQvQd.xlsx"), ReadOptions.defaults());
    start("series: [{transform: log100}]", new Topology());
    Publications.whole(gdp, this::send);
    Map<String, JsonNode> first = new HashMap<>();
    output("estimates")
        .forEach(estimate -> first.putIfAbsent(estimate.get("period").asText(), estimate));

    assertThat(output("rejects")).isEmpty();
    List<String> answers = Files.readAllLines(TestData.published("answers/first-release-gdp.csv"));
    String[] labels = answers.get(0).split(",");
    assertThat(answers).hasSizeGreaterThan(200);
    for (String answer : answers.subList(1, answers.size())) {
      String[] cells = answer.split(",");
      for (int i = 1; i < cells.length; i++) {
        assertThat(first.get(cells[0]).at("/filters/" + labels[i] + "/cycle").asDouble())
            .as(answer)
            .isCloseTo(Double.parseDouble(cells[i]), within(1e-6));
      }
    }
  }

  @Test
  void everyRecordFitsItsSchemaAndIsCounted() {
    start("series: [{transform: log100}]", new Topology());
    Release gdp = read(TestData.sample("us-quarterly.csv")).get(0).newest().release(true);
    assertFits("observation", Records.parse(ReleaseJson.write(gdp)));
    send(gdp);
    send(gdp);
    input("cyclestream.observations").pipeInput("GDPC1", Records.json("{"));
    driver.advanceWallClockTime(Duration.ofSeconds(1));

    for (String type : List.of("estimate", "alert", "nowcast", "reject")) {
      assertThat(output(type + "s")).isNotEmpty().allSatisfy(record -> assertFits(type, record));
    }
    for (String outcome : List.of("applied", "unchanged", "rejected")) {
      assertThat(meters.get("cyclestream.records").tag("outcome", outcome).counter().count())
          .isEqualTo(1);
    }
    assertThat(meters.get("cyclestream.series").gauge().value()).isEqualTo(1);
  }

  @Test
  void canBeFedByTheApplicationThatEmbedsIt() {
    StreamsBuilder mine = new StreamsBuilder();
    mine.stream("prices", Consumed.with(Serdes.String(), Serdes.ByteArray()))
        .to("cyclestream.observations", Produced.with(Serdes.String(), Serdes.ByteArray()));
    start("", mine.build());
    input("prices").pipeInput(null, Records.json("{'series':'oil','period':'2024-07','value':80}"));
    assertThat(Records.headlines(output("estimates"))).containsExactly("2024-07 new");
  }

  private void start(String yaml, Topology base) {
    CycleTopology topology =
        CycleTopology.of(Config.parse(yaml).withFlag("data-dir", folder)).withMeters(meters);
    driver = new TopologyTestDriver(topology.addTo(base), topology.properties());
  }

  private void send(Release release) {
    input("cyclestream.observations").pipeInput(release.series(), ReleaseJson.write(release));
  }

  private TestInputTopic<String, byte[]> input(String topic) {
    return driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer());
  }

  private List<JsonNode> output(String name) {
    return driver
        .createOutputTopic(
            "cyclestream." + name, new StringDeserializer(), new ByteArrayDeserializer())
        .readValuesToList()
        .stream()
        .map(Records::parse)
        .toList();
  }

  private static List<Vintages> read(Path file) {
    return Tables.read(file, ReadOptions.defaults()).series();
  }
}
