package io.cyclestream.stream.store;

import io.cyclestream.series.Checksum;
import io.cyclestream.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The copies of their inputs that a partition keeps beside its derived series. A copy is an {@link
 * InputCopy} and chunks of values, so an append writes the same few bytes at any length.
 */
public final class InputCopies {
  private static final int CHUNK = 64;

  /** A copy that holds what its input had when it last changed. */
  public record Whole(InputCopy copy, Series series) {}

  private final KeyValueStore<Bytes, byte[]> store;

  public InputCopies(KeyValueStore<Bytes, byte[]> store) {
    this.store = store;
  }

  /** The derived series that have a copy here. */
  public Set<String> readers() {
    Set<String> readers = new LinkedHashSet<>();
    for (Bytes key : keys(Key.COPY.prefix())) {
      String name = Key.COPY.id(key);
      readers.add(name.substring(0, name.indexOf('\0')));
    }
    return readers;
  }

  /** The inputs of which a derived series has a copy. */
  public List<String> inputs(String reader) {
    return keys(Key.COPY.prefix(reader)).stream()
        .map(key -> Key.COPY.id(key).substring(reader.length() + 1))
        .toList();
  }

  /** Brings a copy up to date. One that is damaged stays so until a change holds all its values. */
  public void apply(String reader, InputChange change) {
    String name = name(reader, change.input());
    InputCopy before = copy(name);
    InputCopy now = change.copy();
    if (before == null || now == null) {
      keys(Key.COPY_CHUNK.prefix(name)).forEach(key -> store.put(key, null));
    } else {
      removeChunks(name, chunkOf(before.first()), Math.min(end(before), chunkOf(now.first())));
      removeChunks(name, Math.max(chunkOf(before.first()), end(now)), end(before));
    }
    store.put(Key.COPY.of(name), now == null ? null : DerivedFormat.write(now));
    long to = change.from() + change.values().length;
    for (long from = change.from(); from < to; ) {
      long start = chunkOf(from) * CHUNK;
      int count = (int) (Math.min(to, start + CHUNK) - from);
      double[] values = count < CHUNK ? chunk(name, chunkOf(from)) : new double[CHUNK];
      System.arraycopy(
          change.values(), (int) (from - change.from()), values, (int) (from - start), count);
      store.put(Key.COPY_CHUNK.of(name, chunkOf(from)), Format.write(values));
      from += count;
    }
  }

  /** A copy with its values; empty if it is damaged, or has missed a change. */
  public Optional<Whole> read(String reader, String input) {
    String name = name(reader, input);
    InputCopy copy = copy(name);
    if (copy == null) {
      return Optional.empty();
    }
    long start = chunkOf(copy.first()) * CHUNK;
    double[] values = new double[(int) (end(copy) * CHUNK - start)];
    for (int at = 0; at < values.length; at += CHUNK) {
      System.arraycopy(chunk(name, chunkOf(start + at)), 0, values, at, CHUNK);
    }
    if (SeriesReader.digest(copy.first(), copy.last() + 1, period -> values[(int) (period - start)])
        != copy.digest()) {
      return Optional.empty();
    }
    double[] kept =
        Arrays.copyOfRange(values, (int) (copy.first() - start), (int) (copy.last() + 1 - start));
    return Optional.ofNullable(
            Series.trimmed(input, copy.timeline(), copy.vintage(), copy.first(), kept))
        .map(series -> new Whole(copy, series));
  }

  private @Nullable InputCopy copy(String name) {
    byte[] bytes = store.get(Key.COPY.of(name));
    return bytes == null || !Checksum.holds(bytes)
        ? null
        : DerivedFormat.readCopy(bytes, () -> "an input's copy");
  }

  /** A chunk that is absent or damaged reads as zeros, which the copy's digest then gives away. */
  private double[] chunk(String name, long chunk) {
    byte[] bytes = store.get(Key.COPY_CHUNK.of(name, chunk));
    return bytes == null || !Checksum.holds(bytes)
        ? new double[CHUNK]
        : Format.readChunk(bytes, () -> "an input's copy");
  }

  private void removeChunks(String name, long from, long to) {
    for (long chunk = from; chunk < to; chunk++) {
      store.put(Key.COPY_CHUNK.of(name, chunk), null);
    }
  }

  private List<Bytes> keys(Bytes prefix) {
    List<Bytes> keys = new ArrayList<>();
    try (KeyValueIterator<Bytes, byte[]> entries =
        store.prefixScan(prefix, new BytesSerializer())) {
      entries.forEachRemaining(entry -> keys.add(entry.key));
    }
    return keys;
  }

  private static String name(String reader, String input) {
    return reader + '\0' + input;
  }

  private static long chunkOf(long period) {
    return Math.floorDiv(period, CHUNK);
  }

  private static long end(InputCopy copy) {
    return chunkOf(copy.last()) + 1;
  }
}
