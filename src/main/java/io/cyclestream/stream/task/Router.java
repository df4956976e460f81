package io.cyclestream.stream.task;

import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.stream.store.InputRecord;
import io.cyclestream.wire.Origin;
import io.cyclestream.wire.ReleaseJson;
import io.cyclestream.wire.ReleaseRecord;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Reads each record and brings it to the partition of its series. Kafka's clients hash keys in
 * different ways, so one that landed elsewhere, or has no key, goes through the rerouted topic.
 */
final class Router {
  /** A record on the right partition. Its message is null if it is a tombstone. */
  record Arrival(InputRecord input, @Nullable ReleaseRecord message) {}

  private final ProcessorContext<String, Object> context;
  private final TopologyContext topologyContext;
  private final Outputs outputs;
  private final String rerouted;

  Router(
      ProcessorContext<String, Object> context, TopologyContext topologyContext, Outputs outputs) {
    this.context = context;
    this.topologyContext = topologyContext;
    this.outputs = outputs;
    this.rerouted = topologyContext.topics.rerouted();
  }

  /** The record, if it is for this task; null if it was rejected or sent on. */
  @Nullable Arrival route(Record<byte[], byte[]> record) {
    RecordMetadata place = context.recordMetadata().orElseThrow();
    boolean wasRerouted = place.topic().equals(rerouted);
    Origin origin = wasRerouted ? firstOrigin(record.headers(), place) : origin(place);
    byte[] key = record.key() == null || record.key().length == 0 ? null : record.key();
    byte[] json = record.value();
    String id = null;
    ReleaseRecord message;
    try {
      id = key == null ? null : Release.checkId(new String(key, StandardCharsets.UTF_8));
      message = json == null ? null : ReleaseJson.read(id, json);
      id = message == null ? id : message.release().series();
      if (id == null) {
        throw new Rejection(
            Rejection.Code.BAD_ID, "A tombstone needs the id of a series as its key.");
      }
    } catch (Rejection e) {
      outputs.reject(e, id, origin, json);
      return null;
    }
    if (key != null
        && (wasRerouted
            || TopologyContext.partitionOf(key, topologyContext.partitions) == place.partition())) {
      return new Arrival(new InputRecord(id, origin, json), message);
    }
    Rejection tooLarge = outputs.tooLargeFor(rerouted, json);
    if (tooLarge != null) {
      outputs.reject(tooLarge, id, origin, json);
      return null;
    }
    Record<String, Object> onward = new Record<>(id, json, record.timestamp());
    onward.headers().add(Origin.HEADER, origin.header(topologyContext.topics.observations()));
    context.forward(onward, rerouted);
    topologyContext.meters.rerouted.increment();
    return null;
  }

  private Origin firstOrigin(Headers headers, RecordMetadata place) {
    Header header = headers.lastHeader(Origin.HEADER);
    return header == null || header.value() == null
        ? origin(place)
        : Origin.ofHeader(header.value(), topologyContext.topics.observations())
            .orElseGet(() -> origin(place));
  }

  private static Origin origin(RecordMetadata place) {
    return new Origin(place.topic(), place.partition(), place.offset());
  }
}
