package io.cyclestream.stream.task;

import io.cyclestream.stream.client.TopicLookup;
import io.cyclestream.stream.client.TopicLookup.Log;
import io.cyclestream.stream.store.ReadPosition;
import io.cyclestream.stream.store.SeriesStore;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How far a task has read each of its topics, kept in its store. Kafka forgets the offsets of a
 * group that has been away for a week, and then delivers the whole input again.
 */
public final class ReadPositions {
  private static final Logger LOG = LoggerFactory.getLogger(ReadPositions.class);

  private final ProcessingContext context;
  private final SeriesStore store;
  private final TopicLookup lookup;
  private final Map<String, Cursor> cursors = new HashMap<>();

  /** Lasts from a processor's {@code init} to its {@code close}. */
  public ReadPositions(ProcessingContext context, SeriesStore store, TopicLookup lookup) {
    this.context = context;
    this.store = store;
    this.lookup = lookup;
  }

  /** Whether the record being processed is one that the store has not read. It then has. */
  public boolean isNew() {
    RecordMetadata place = context.recordMetadata().orElseThrow();
    return cursor(place.topic()).advance(place.offset());
  }

  /** Takes the group's offset in a topic that was read before the store kept positions. */
  void adoptCommitted(String topic) {
    Cursor cursor = cursor(topic);
    if (cursor.topicId == null) {
      cursor.log().filter(log -> log.committed() > 0).ifPresent(cursor::adopt);
    }
  }

  private Cursor cursor(String topic) {
    Cursor cursor = cursors.get(topic);
    if (cursor == null) {
      cursor = new Cursor(topic);
      cursors.put(topic, cursor);
    }
    return cursor;
  }

  /** The position in one topic. */
  private final class Cursor {
    private final TopicPartition partition;

    /** Null if there is no position, nor a cluster that could vouch for one. */
    private @Nullable String topicId;

    private long next;
    private long lastSeen = -1;
    private boolean unwritten;

    Cursor(String topic) {
      partition = new TopicPartition(topic, context.taskId().partition());
      ReadPosition stored = store.position(topic);
      if (stored != null) {
        topicId = stored.topicId();
        next = stored.next();
      }
    }

    boolean advance(long offset) {
      if (lastSeen < 0 ? topicId == null || offset != next : offset <= lastSeen) {
        verify(offset);
      }
      lastSeen = offset;
      if (offset < next) {
        return false;
      }
      moveTo(offset + 1);
      return true;
    }

    /** The position holds only in the same topic, and only as far as that still reaches. */
    private void verify(long offset) {
      Log log = log().orElse(null);
      if (log == null || !log.topicId().equals(topicId)) {
        topicId = log == null ? null : log.topicId();
        next = offset;
      } else if (offset < next && isRetry(log)) {
        moveTo(offset);
      } else if (offset < next) {
        moveTo(Math.min(next, log.end()));
        LOG.warn(
            "Kafka delivers {} from offset {} again, as it does once a group's offsets have expired. The records before {} were applied, and are skipped.",
            partition,
            offset,
            next);
      }
    }

    /** Without transactions, a position may outlive a crash that the work before it did not. */
    private boolean isRetry(Log log) {
      Object guarantee = context.appConfigs().get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG);
      return log.committed() > 0 && !StreamsConfig.EXACTLY_ONCE_V2.equals(guarantee);
    }

    private Optional<Log> log() {
      return lookup.log(context.applicationId(), partition);
    }

    private void adopt(Log log) {
      topicId = log.topicId();
      moveTo(log.committed());
    }

    private void moveTo(long offset) {
      next = offset;
      if (!unwritten && topicId != null) {
        unwritten = true;
        store.beforeCommit(this::write);
      }
    }

    private void write() {
      unwritten = false;
      if (topicId != null) {
        store.save(partition.topic(), new ReadPosition(topicId, next));
      }
    }
  }
}
