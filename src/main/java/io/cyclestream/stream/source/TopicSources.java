package io.cyclestream.stream.source;

import io.cyclestream.config.Config;
import io.cyclestream.ingest.mapping.TopicSource;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Rejection;
import io.cyclestream.stream.client.SizeLimits;
import io.cyclestream.stream.client.TopicLookup;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.wire.Origin;
import io.cyclestream.wire.ReleaseJson;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * The part of the topology that reads users' topics: two sub-topologies, however many topics there
 * are, so no task's id depends on them. The first only copies records to the mapping topic. That
 * gives the second, which has a store, a number of partitions that never changes.
 */
public final class TopicSources {
  private final Topics topics;
  private final TopicHealth health = new TopicHealth();
  private final Map<String, TopicSource> sources;

  /**
   * Reads a configuration's topic sources.
   *
   * @throws BadInputException naming the line of the first mistake
   */
  public TopicSources(Config config) {
    topics = Topics.of(config);
    sources = TopicSource.allOf(config);
    for (String own :
        List.of(topics.observations(), topics.rerouted(), topics.mapping(), topics.rejects())) {
      if (sources.containsKey(own)) {
        throw new BadInputException(
            "sources: " + own + " is the service's own topic, and cannot be a source.");
      }
    }
  }

  /** The users' topics. */
  public Set<String> names() {
    return sources.keySet();
  }

  public TopicHealth health() {
    return health;
  }

  /**
   * Adds the nodes, if there is a topic to read.
   *
   * @param bySeries places a release in the rerouted topic
   * @param counter is told of each rejection
   */
  public Topology addTo(
      Topology topology,
      TopicLookup lookup,
      TimestampExtractor timestamps,
      StreamPartitioner<String, byte[]> bySeries,
      Consumer<Rejection.Code> counter) {
    if (sources.isEmpty()) {
      return topology;
    }
    String input = topics.named("sources-input");
    String copier = topics.named("sources-copier");
    String mapper = topics.named("sources-mapper");
    MappingProcessor.Sinks sinks =
        new MappingProcessor.Sinks(
            topics.named("sources-releases"), topics.named("sources-rejects"), counter);
    ByteArrayDeserializer in = new ByteArrayDeserializer();
    ByteArraySerializer out = new ByteArraySerializer();
    // By pattern, as Kafka Streams stops for good if a topic that it was given by name is missing.
    Pattern names =
        Pattern.compile(
            names().stream()
                .map(name -> name.replace(".", "\\."))
                .collect(Collectors.joining("|")));
    return topology
        .addSource(AutoOffsetReset.earliest(), input, timestamps, in, in, names)
        .addProcessor(copier, () -> new Copier(new SizeLimits(lookup)), input)
        .addSink(
            topics.named("sources-copies"), topics.mapping(), new StringSerializer(), out, copier)
        .addSource(
            AutoOffsetReset.earliest(), topics.mapping(), timestamps, in, in, topics.mapping())
        .addProcessor(mapper, () -> new MappingProcessor(this, sinks), topics.mapping())
        .addStateStore(
            Stores.keyValueStoreBuilder(
                    Stores.persistentKeyValueStore(SourceStore.NAME),
                    Serdes.String(),
                    Serdes.ByteArray())
                .withCachingEnabled(),
            mapper)
        .addSink(sinks.releases(), topics.rerouted(), new StringSerializer(), out, bySeries, mapper)
        .addSink(sinks.rejects(), topics.rejects(), new StringSerializer(), out, mapper);
  }

  @Nullable TopicSource of(String topic) {
    return sources.get(topic);
  }

  /** Keys each record by its partition, which keeps their order. A tombstone says nothing. */
  private final class Copier extends ContextualProcessor<byte[], byte[], String, byte[]> {
    private final SizeLimits limits;

    Copier(SizeLimits limits) {
      this.limits = limits;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
      if (record.value() != null) {
        RecordMetadata place = context().recordMetadata().orElseThrow();
        SourceRecord copy =
            SourceRecord.of(new Origin(place.topic(), place.partition(), place.offset()), record);
        byte[] bytes = copy.write();
        if (copy.size() > ReleaseJson.LARGEST || limits.refusal(topics.mapping(), bytes) != null) {
          bytes = copy.cut().write();
        }
        // An old timestamp would put the copy past the topic's retention at once.
        context().forward(new Record<>(copy.partition(), bytes, context().currentSystemTimeMs()));
      }
    }
  }
}
