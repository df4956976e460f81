package io.cyclestream.http.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.wire.JsonTrees;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The newest records of a topic. They are kept in groups of a fixed number of bytes each, so that a
 * flood of one kind pushes out no other.
 */
public final class RecentRecords {
  /** The group of a record that is not worth keeping. */
  public static final int NONE = -1;

  private static final int OVERHEAD = 100;
  private static final Comparator<Entry> OLDEST_FIRST =
      Comparator.comparingLong(Entry::time)
          .thenComparingInt(Entry::partition)
          .thenComparingLong(Entry::offset);

  private final Map<Integer, Group> groups = new HashMap<>();
  private final long capacity;
  private final ToIntFunction<byte[]> groupOf;

  private record Entry(long time, int partition, long offset, byte[] value) {}

  private static final class Group {
    final NavigableSet<Entry> entries = new TreeSet<>(OLDEST_FIRST);
    long bytes;
  }

  public RecentRecords(long capacity, ToIntFunction<byte[]> groupOf) {
    this.capacity = capacity;
    this.groupOf = groupOf;
  }

  synchronized void add(ConsumerRecord<byte[], byte[]> record) {
    byte[] value = record.value();
    int number = value == null ? NONE : groupOf.applyAsInt(value);
    if (value == null || number == NONE) {
      return;
    }
    Group group = groups.computeIfAbsent(number, unused -> new Group());
    if (group.entries.add(
        new Entry(record.timestamp(), record.partition(), record.offset(), value))) {
      group.bytes += value.length + OVERHEAD;
      while (group.bytes > capacity) {
        group.bytes -= group.entries.pollFirst().value().length + OVERHEAD;
      }
    }
  }

  synchronized void clear() {
    groups.clear();
  }

  /**
   * The records, newest first, each with its {@code time}. They are parsed only as they are read.
   */
  public Stream<JsonNode> newest() {
    List<Entry> snapshot = new ArrayList<>();
    synchronized (this) {
      groups.values().forEach(group -> snapshot.addAll(group.entries));
    }
    snapshot.sort(OLDEST_FIRST.reversed());
    return snapshot.stream()
        .mapMulti(
            (entry, out) -> {
              if (JsonTrees.parse(entry.value()) instanceof ObjectNode record) {
                out.accept(record.put("time", Instant.ofEpochMilli(entry.time()).toString()));
              }
            });
  }
}
