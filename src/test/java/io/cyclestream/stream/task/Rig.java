package io.cyclestream.stream.task;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.cyclestream.Records;
import io.cyclestream.config.Config;
import io.cyclestream.stream.client.TopicLookup;
import io.cyclestream.stream.client.Warnings;
import io.cyclestream.stream.store.BeforeCommit;
import io.cyclestream.stream.store.SeriesReader;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** One task's processor on a store in memory. A restart keeps the stored bytes and nothing else. */
final class Rig {
  /** The usual limits by a clock that stands still, so that a busy machine changes nothing. */
  static final TimeBudget AMPLE = usualBy(() -> 0);

  /** Sends every release that runs a filter to the background. */
  static final TimeBudget NONE = new TimeBudget(Duration.ZERO, Duration.ofDays(1));

  /** Puts every record in the backlog. */
  static final TimeBudget SPENT = new TimeBudget(Duration.ofDays(1), Duration.ofNanos(-1));

  final MeterRegistry meters = new SimpleMeterRegistry();
  final KeyValueStore<Bytes, byte[]> store =
      Stores.keyValueStoreBuilder(
              Stores.inMemoryKeyValueStore(SeriesReader.STORE), Serdes.Bytes(), Serdes.ByteArray())
          .withLoggingDisabled()
          .build();

  private final MockProcessorContext<String, Object> context = new MockProcessorContext<>();
  private final Map<String, List<JsonNode>> published = new HashMap<>();
  private final List<Runnable> beforeCommit = new ArrayList<>();
  final Warnings warnings = new Warnings();
  TopicLookup lookup = TopicLookup.NONE;
  long offset;
  long reroutedOffset;

  /** How long ago the records that it gets were sent. */
  long lagMillis;

  /** Whether what inputs and derived series send each other arrives, at the next tick. */
  boolean delivering = true;

  private final Queue<Record<byte[], byte[]>> traffic = new ArrayDeque<>();
  private TimeBudget budget;
  private Config config;
  private SeriesProcessor processor;
  private long now = 1_000_000;
  private long outputs;
  private long nanosOfOutput;

  Rig(String yaml) {
    this(yaml, AMPLE);
  }

  Rig(String yaml, TimeBudget budget) {
    this.budget = budget;
    store.init(context.getStateStoreContext(), store);
    context.addStateStore(store);
    context.addStateStore(
        (StateStore)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {KeyValueStore.class},
                (proxy, method, arguments) ->
                    method.getName().equals("put")
                        ? beforeCommit.add((Runnable) arguments[1])
                        : BeforeCommit.STORE));
    context.setCurrentSystemTimeMs(now);
    restart(yaml);
  }

  void restart(String yaml) {
    config = Config.parse(yaml);
    restart();
  }

  void restart(TimeBudget other) {
    budget = other;
    restart();
  }

  void restart() {
    restart(1);
  }

  void restart(int partitions) {
    if (processor != null) {
      commit();
      processor.close();
    }
    processor =
        new SeriesProcessor(
            new TopologyContext(config, partitions, lookup, warnings, meters, () -> budget));
    processor.init(context);
  }

  /** Restarts with the usual limits, by a clock that also moves as each record is published. */
  void restartWithCost(Duration ofEachOutput) {
    nanosOfOutput = ofEachOutput.toNanos();
    meters.clear();
    restart(usualBy(this::nanos));
  }

  private static TimeBudget usualBy(LongSupplier clock) {
    TimeBudget usual = TimeBudget.USUAL;
    return new TimeBudget(usual.forOne(), usual.forAll(), usual.forSlow(), clock);
  }

  /** The time by that clock. */
  long nanos() {
    collect();
    return now * 1_000_000 + outputs * nanosOfOutput;
  }

  /** Does what Kafka Streams does before it commits. */
  void commit() {
    beforeCommit.forEach(Runnable::run);
    beforeCommit.clear();
  }

  void send(String id, byte[] json) {
    context.setRecordMetadata("cyclestream.observations", 0, offset++);
    processor.process(
        new Record<>(
            id == null ? null : id.getBytes(StandardCharsets.UTF_8), json, now - lagMillis));
  }

  void send(String id, String json) {
    send(id, Records.json(json));
  }

  /** Lets time pass, and says whether the task still has work to do. */
  boolean tick(long millis) {
    now += millis;
    context.setCurrentSystemTimeMs(now);
    collect();
    while (delivering && !traffic.isEmpty()) {
      deliverOne();
    }
    context.scheduledPunctuators().stream()
        .filter(p -> !p.cancelled())
        .forEach(p -> p.getPunctuator().punctuate(now));
    collect();
    return !traffic.isEmpty()
        || context.scheduledPunctuators().stream().anyMatch(p -> !p.cancelled());
  }

  /** Delivers the oldest record of that traffic, and gives its kind. */
  String deliverOne() {
    context.setRecordMetadata("cyclestream.rerouted", 0, reroutedOffset++);
    Record<byte[], byte[]> record = traffic.remove();
    processor.process(record);
    return DerivedTraffic.kindOf(record.headers());
  }

  void loseTraffic() {
    collect();
    traffic.clear();
  }

  /** Lets time pass until all work is done. */
  void settle() {
    if (!tick(1000)) {
      return;
    }
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(1))
        .atMost(Duration.ofMinutes(1))
        .until(() -> !tick(1000));
  }

  /** What has been published to a topic since this was last asked. A tombstone is a null node. */
  List<JsonNode> take(String topic) {
    collect();
    List<JsonNode> records = published.remove("cyclestream." + topic);
    return records == null ? List.of() : records;
  }

  private void collect() {
    for (var forward : context.forwarded()) {
      outputs++;
      byte[] json = (byte[]) forward.record().value();
      Headers headers = forward.record().headers();
      if (DerivedTraffic.kindOf(headers) != null) {
        traffic.add(
            new Record<>(
                forward.record().key().getBytes(StandardCharsets.UTF_8), json, now, headers));
        continue;
      }
      published
          .computeIfAbsent(forward.childName().orElseThrow(), name -> new ArrayList<>())
          .add(json == null ? NullNode.getInstance() : Records.parse(json));
    }
    context.resetForwards();
  }

  List<String> headlines() {
    return Records.headlines(take("estimates"));
  }

  /** Stores a file's entries, each a line with a key and a value in hex. Restart next. */
  void load(Path file) throws IOException {
    for (String line : Files.readAllLines(file)) {
      String[] entry = line.split(" ");
      store.put(Bytes.wrap(HexFormat.of().parseHex(entry[0])), HexFormat.of().parseHex(entry[1]));
    }
  }

  /** A copy of all that is stored. */
  TreeMap<Bytes, Bytes> stored() {
    commit();
    TreeMap<Bytes, Bytes> all = new TreeMap<>();
    try (var entries = store.all()) {
      entries.forEachRemaining(entry -> all.put(entry.key, Bytes.wrap(entry.value.clone())));
    }
    return all;
  }
}
