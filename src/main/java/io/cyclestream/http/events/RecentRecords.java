package io.cyclestream.http.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.cyclestream.wire.JsonTrees;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The newest records of a topic that are worth keeping, within a fixed number of bytes. */
public final class RecentRecords {
  private static final int OVERHEAD = 100;

  private final NavigableSet<Entry> entries =
      new TreeSet<>(
          Comparator.comparingLong(Entry::time)
              .thenComparingInt(Entry::partition)
              .thenComparingLong(Entry::offset));
  private final long capacity;
  private final Predicate<byte[]> worthKeeping;
  private long bytes;

  private record Entry(long time, int partition, long offset, byte[] value) {}

  public RecentRecords(long capacity, Predicate<byte[]> worthKeeping) {
    this.capacity = capacity;
    this.worthKeeping = worthKeeping;
  }

  synchronized void add(ConsumerRecord<byte[], byte[]> record) {
    byte[] value = record.value();
    if (value != null
        && worthKeeping.test(value)
        && entries.add(new Entry(record.timestamp(), record.partition(), record.offset(), value))) {
      bytes += value.length + OVERHEAD;
      while (bytes > capacity) {
        bytes -= entries.pollFirst().value().length + OVERHEAD;
      }
    }
  }

  synchronized void clear() {
    entries.clear();
    bytes = 0;
  }

  /** Those that fit, newest first. Records are parsed only here, when someone asks. */
  public ArrayNode newest(int limit, Predicate<JsonNode> fits) {
    List<Entry> snapshot;
    synchronized (this) {
      snapshot = List.copyOf(entries.descendingSet());
    }
    ArrayNode found = JsonTrees.array();
    snapshot.stream()
        .map(entry -> JsonTrees.parse(entry.value()))
        .filter(JsonNode::isObject)
        .filter(fits)
        .limit(limit)
        .forEach(found::add);
    return found;
  }
}
