package io.cyclestream.stream.task;

import io.cyclestream.series.Rejection;
import io.cyclestream.series.Text;
import io.cyclestream.stream.store.InputChange;
import io.cyclestream.stream.store.StoreException;
import io.cyclestream.wire.Origin;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes what inputs and derived series send each other. It goes through the rerouted topic, marked
 * by a header, so derived series add no topic and no task.
 */
final class DerivedTraffic {
  /** On an {@link InputChange}, whose key is the derived series. */
  static final String CHANGE = "cyclestream.input";

  /** On a request for a whole copy, whose key is the input and whose value the derived series. */
  static final String REQUEST = "cyclestream.reader";

  /** On word to a derived series that a change of an input may be on its way. */
  static final String HELD_UP = "cyclestream.held-up";

  private static final Set<String> HEADERS = Set.of(CHANGE, REQUEST, HELD_UP);

  private static final Logger LOG = LoggerFactory.getLogger(DerivedTraffic.class);

  /** What has been read of the topic is kept this long at least. */
  private static final long KEEP_MILLIS = Duration.ofMinutes(10).toMillis();

  private final ProcessingContext context;
  private final TopologyContext topologyContext;
  private final DerivedScheduler derived;
  private final Outputs outputs;
  private final String rerouted;
  private long markedOffset = -1;
  private long markedAt;

  DerivedTraffic(
      ProcessingContext context,
      TopologyContext topologyContext,
      DerivedScheduler derived,
      Outputs outputs) {
    this.context = context;
    this.topologyContext = topologyContext;
    this.derived = derived;
    this.outputs = outputs;
    this.rerouted = topologyContext.topics.rerouted();
  }

  /** Takes a record if it is of this kind, and says whether it was. */
  boolean take(Record<byte[], byte[]> record) {
    String kind = kindOf(record.headers());
    if (kind == null) {
      return false;
    }
    RecordMetadata place = context.recordMetadata().orElseThrow();
    if (!place.topic().equals(rerouted) || record.key() == null || record.value() == null) {
      return false;
    }
    String id = new String(record.key(), StandardCharsets.UTF_8);
    switch (kind) {
      case CHANGE -> takeChange(id, record.value(), place);
      case REQUEST -> derived.resend(id, new String(record.value(), StandardCharsets.UTF_8));
      default -> derived.heldUp(id);
    }
    discardOld(place);
    return true;
  }

  /** Which of the headers a record bears; null if it is an ordinary one. */
  static @Nullable String kindOf(Headers headers) {
    for (Header header : headers) {
      if (HEADERS.contains(header.key())) {
        return header.key();
      }
    }
    return null;
  }

  private void takeChange(String id, byte[] bytes, RecordMetadata place) {
    InputChange change;
    try {
      change = InputChange.read(bytes);
    } catch (StoreException e) {
      Rejection why =
          new Rejection(Rejection.Code.BAD_RECORD, "The change of an input cannot be read.");
      outputs.reject(why, id, new Origin(rerouted, place.partition(), place.offset()), null);
      return;
    }
    derived.accept(id, change, outputs.now());
  }

  /** The topic may not expire what is unread, so its reader discards what is not. */
  private void discardOld(RecordMetadata place) {
    if (markedOffset >= 0 && outputs.now() - markedAt < KEEP_MILLIS) {
      return;
    }
    long before = markedOffset;
    markedOffset = place.offset();
    markedAt = outputs.now();
    if (before > 0) {
      String group = context.applicationId();
      TopicPartition partition = new TopicPartition(rerouted, place.partition());
      topologyContext.derivers.execute(() -> discard(group, partition, before));
    }
  }

  private void discard(String group, TopicPartition partition, long before) {
    try {
      topologyContext.lookup.discard(group, partition, before);
    } catch (RuntimeException e) {
      LOG.warn(
          "{} keeps records that are no longer needed: {}",
          partition,
          Text.printable(String.valueOf(e.getMessage())));
    }
  }
}
