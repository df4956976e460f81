package io.cyclestream.stream.store;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Writes to one partition's store, from its stream thread. */
public final class SeriesStore extends SeriesReader {
  private final KeyValueStore<Bytes, byte[]> store;

  public SeriesStore(KeyValueStore<Bytes, byte[]> store) {
    super(store);
    this.store = store;
  }

  /**
   * Writes what has changed in a series that has had a value.
   *
   * @param before its head as it is stored now
   * @param changedFrom the earliest period whose value changed
   */
  public Head save(Monitor monitor, @Nullable Head before, long changedFrom, long revision) {
    String id = monitor.id();
    SeriesState state = monitor.state().orElseThrow();
    long firstChunk = chunkOf(state.first());
    long endChunk = endChunk(state);
    long tailStart = Math.max(state.first(), endChunk * CHUNK);
    long storedEnd = before == null ? firstChunk : endChunk(before.state());
    for (long chunk = Math.max(firstChunk, Math.min(chunkOf(changedFrom), storedEnd));
        chunk < endChunk;
        chunk++) {
      Bytes key = Key.CHUNK.of(id, chunk);
      byte[] bytes = Format.write(values(monitor, chunk * CHUNK, CHUNK));
      if (chunk >= storedEnd || !Arrays.equals(bytes, store.get(key))) {
        store.put(key, bytes);
      }
    }
    long digest;
    if (before != null
        && changedFrom >= tailStart
        && before.tailStart() == tailStart
        && before.state().first() == state.first()) {
      digest = before.digest();
    } else {
      digest = digest(state.first(), tailStart, monitor::observed);
      if (before != null) {
        deleteChunks(id, before.state(), firstChunk, endChunk);
      }
    }
    Head head =
        new Head(
            revision,
            state,
            digest,
            values(monitor, tailStart, (int) (state.last() - tailStart + 1)));
    store.put(Key.HEAD.of(id), Format.write(head));
    return head;
  }

  public void delete(String id, Head head) {
    deleteChunks(id, head.state(), 0, 0);
    remove(Key.HEAD.of(id));
  }

  public @Nullable Checkpoint checkpoint() {
    byte[] bytes = store.get(Key.CHECKPOINT.prefix());
    return bytes == null ? null : Format.readCheckpoint(bytes);
  }

  public void save(Checkpoint checkpoint) {
    store.put(Key.CHECKPOINT.prefix(), Format.write(checkpoint));
  }

  public void putWaiting(long number, Input input) {
    store.put(Key.WAITING.of(input.series(), number), Format.write(input));
  }

  public Input waiting(String id, long number) {
    byte[] bytes = store.get(Key.WAITING.of(id, number));
    if (bytes == null) {
      throw StoreException.damaged(named(id).get(), "a waiting record is missing");
    }
    return Format.readInput(id, bytes, named(id));
  }

  public void removeWaiting(String id, long number) {
    remove(Key.WAITING.of(id, number));
  }

  /** Gives the series and number of each waiting record, in order within a series. */
  public void forEachWaiting(ObjLongConsumer<String> action) {
    scan(Key.WAITING, (key, bytes) -> action.accept(Key.WAITING.id(key), Key.number(key)));
  }

  public void putPart(int part, Input input) {
    store.put(Key.PART.of(input.series(), part), Format.write(input));
  }

  /** The parts of a series' split release that have come so far, in order. */
  public List<Input> parts(String id) {
    List<Input> parts = new ArrayList<>();
    byte[] bytes;
    while ((bytes = store.get(Key.PART.of(id, parts.size() + 1L))) != null) {
      parts.add(Format.readInput(id, bytes, named(id)));
    }
    return parts;
  }

  public void removeParts(String id) {
    for (int part = parts(id).size(); part > 0; part--) {
      remove(Key.PART.of(id, part));
    }
  }

  /** Deletes the chunks of a stored series that lie outside a range. */
  private void deleteChunks(String id, SeriesState stored, long keepFrom, long keepTo) {
    for (long chunk = chunkOf(stored.first()); chunk < endChunk(stored); chunk++) {
      if (chunk < keepFrom || chunk >= keepTo) {
        remove(Key.CHUNK.of(id, chunk));
      }
    }
  }

  /** Unlike {@code delete}, this does not read the old value first. */
  private void remove(Bytes key) {
    store.put(key, null);
  }

  private static double[] values(Monitor monitor, long from, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = monitor.observed(from + i);
    }
    return values;
  }
}
