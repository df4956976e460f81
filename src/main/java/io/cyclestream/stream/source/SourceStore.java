package io.cyclestream.stream.source;

import io.cyclestream.series.Checksum;
import io.cyclestream.stream.store.StoreException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * For each partition of a user's topic: how far it has been read, and the records that wait for
 * their schema, in order.
 *
 * <pre>
 * p/TOPIC:PARTITION     version:1 from:8 offset:8 timestamp:8 mapping:4 head:8 tail:8 crc32c:4
 * w/TOPIC:PARTITION/N   a {@link SourceRecord}, for N from head to before tail
 * </pre>
 */
final class SourceStore {
  static final String NAME = "series-sources";
  private static final String POSITION = "p/";
  private static final byte VERSION = 1;

  private final KeyValueStore<String, byte[]> store;
  private final Map<String, Position> positions = new HashMap<>();

  private static final class Position {
    /** The offsets from this one to the next field were read with this mapping. */
    long from;

    long offset = -1;
    long timestamp;
    int mapping;
    long head;
    long tail;
  }

  SourceStore(KeyValueStore<String, byte[]> store) {
    this.store = store;
    try (KeyValueIterator<String, byte[]> all =
        store.prefixScan(POSITION, new StringSerializer())) {
      all.forEachRemaining(
          each -> positions.put(each.key.substring(POSITION.length()), parse(each.value)));
    }
  }

  /**
   * Notes a record as read. False if it was read before with the same mapping, as when Kafka has
   * let the service's offsets expire. A topic that was made anew has low offsets and later times.
   */
  boolean advance(SourceRecord record, int mapping) {
    Position position = positions.computeIfAbsent(record.partition(), unused -> new Position());
    boolean behind = record.origin().offset() <= position.offset;
    boolean sameMapping = mapping == position.mapping && record.origin().offset() >= position.from;
    if (behind && sameMapping && record.timestamp() <= position.timestamp) {
      return false;
    }
    if (behind || !sameMapping) {
      position.from = record.origin().offset();
    }
    position.offset = record.origin().offset();
    position.timestamp = Math.max(record.timestamp(), behind ? 0 : position.timestamp);
    position.mapping = mapping;
    save(record.partition(), position);
    return true;
  }

  /** The partitions that have records waiting. */
  List<String> waiting() {
    return positions.keySet().stream().filter(this::hasWaiting).toList();
  }

  boolean hasWaiting(String partition) {
    Position position = position(partition);
    return position.head < position.tail;
  }

  void add(SourceRecord record) {
    Position position = position(record.partition());
    store.put(key(record.partition(), position.tail++), record.write());
    save(record.partition(), position);
  }

  SourceRecord first(String partition) {
    return SourceRecord.read(store.get(key(partition, position(partition).head)))
        .orElseThrow(SourceStore::unreadable);
  }

  void removeFirst(String partition) {
    Position position = position(partition);
    store.put(key(partition, position.head++), null);
    save(partition, position);
  }

  private Position position(String partition) {
    return positions.computeIfAbsent(partition, unused -> new Position());
  }

  private void save(String partition, Position position) {
    ByteBuffer out = ByteBuffer.allocate(45).put(VERSION).putLong(position.from);
    out.putLong(position.offset).putLong(position.timestamp).putInt(position.mapping);
    store.put(
        POSITION + partition, Checksum.seal(out.putLong(position.head).putLong(position.tail)));
  }

  private static Position parse(byte[] bytes) {
    if (!Checksum.holds(bytes) || bytes[0] != VERSION) {
      throw unreadable();
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).position(1);
    Position position = new Position();
    position.from = in.getLong();
    position.offset = in.getLong();
    position.timestamp = in.getLong();
    position.mapping = in.getInt();
    position.head = in.getLong();
    position.tail = in.getLong();
    return position;
  }

  private static String key(String partition, long number) {
    return "w/" + partition + "/" + number;
  }

  private static StoreException unreadable() {
    return new StoreException(
        "The store " + NAME + " is damaged, or of a newer format. It was left as it is.");
  }
}
