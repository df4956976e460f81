package io.cyclestream.stream.store;

import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.series.Checksum;
import io.cyclestream.series.Text;
import io.cyclestream.stream.log.LogHead;
import io.cyclestream.stream.log.LogReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Reads stored series. A series is a {@link Head}, which holds its newest values, and full chunks
 * of {@value #CHUNK} periods before them; so an append writes the same few bytes at any length.
 */
public class SeriesReader {
  /** The name of the state store. */
  public static final String STORE = "series";

  static final int CHUNK = 32;

  private final ReadOnlyKeyValueStore<Bytes, byte[]> store;

  public SeriesReader(ReadOnlyKeyValueStore<Bytes, byte[]> store) {
    this.store = store;
  }

  public final @Nullable Head head(String id) {
    byte[] bytes = store.get(Key.HEAD.of(id));
    return bytes == null ? null : Format.readHead(bytes, named(id));
  }

  /** The head; null if there is none, or it is damaged. */
  public final @Nullable Head intactHead(String id) {
    return unlessDamaged(() -> head(id), damage -> {});
  }

  /** Gives each series to one of the two actions. */
  public final void forEachHead(
      BiConsumer<String, Head> action, BiConsumer<String, StoreException> damaged) {
    scan(
        Key.HEAD.prefix(),
        (key, bytes) -> {
          String id = Key.HEAD.id(key);
          Head head =
              unlessDamaged(
                  () -> Format.readHead(bytes, named(id)), damage -> damaged.accept(id, damage));
          if (head != null) {
            action.accept(id, head);
          }
        });
  }

  /** How a derived series' last run ended; null if it has had none. Damage loses only its state. */
  public final @Nullable DerivedStatus status(String id) {
    byte[] bytes = store.get(Key.DERIVED.of(id));
    if (bytes == null) {
      return null;
    }
    return Checksum.holds(bytes)
        ? DerivedFormat.readStatus(bytes, named(id))
        : new DerivedStatus(List.of(), null, new byte[0]);
  }

  /** Whether a key of the changelog is that of a read position. */
  public static boolean isPosition(byte[] key) {
    return key.length > 0 && key[0] == Key.READ.prefix().get()[0];
  }

  /**
   * Rebuilds a series.
   *
   * @throws StoreException if its chunks are not those that the head was written with
   */
  public final Monitor monitor(String id, Head head, SeriesRule rule, FilterListener listener) {
    double[] values = values(id, head);
    byte[] stored =
        Monitor.gainsFromSnapshot(values.length) ? store.get(Key.SNAPSHOT.of(id)) : null;
    byte[] snapshot =
        stored != null && Checksum.holds(stored) ? Format.readPage(stored, named(id)) : new byte[0];
    return restore(id, rule, listener, head.state(), values, snapshot);
  }

  /** What the head of a damaged series still holds: its alerts, its choices and newest values. */
  public final Monitor remains(String id, SeriesRule rule, FilterListener listener) {
    Head head = intactHead(id);
    if (head == null) {
      return new Monitor(id, rule, listener);
    }
    double[] values = Arrays.stream(head.tail()).dropWhile(Double::isNaN).toArray();
    SeriesState state = head.state().cutBefore(head.state().last() - values.length + 1);
    return restore(id, rule, listener, state, values, new byte[0]);
  }

  private static Monitor restore(
      String id,
      SeriesRule rule,
      FilterListener listener,
      SeriesState state,
      double[] values,
      byte[] snapshot) {
    try {
      return Monitor.restore(id, rule, listener, state, values, snapshot);
    } catch (IllegalStateException e) {
      // The head's checksum holds, so these are the bytes that were written.
      throw StoreException.newer(named(id).get(), String.valueOf(e.getMessage()));
    }
  }

  /** What is read; null, once the damage has been handed on, if it is damaged. */
  public static <T> @Nullable T unlessDamaged(
      Supplier<@Nullable T> read, Consumer<StoreException> damaged) {
    try {
      return read.get();
    } catch (StoreException e) {
      if (!e.isDamage()) {
        throw e;
      }
      damaged.accept(e);
      return null;
    }
  }

  /** A series' log of releases. Reading it throws {@link StoreException} if a page has gone. */
  public final LogReader log(String id, Head head) {
    return new LogReader(
        id,
        head.state().timeline(),
        LogHead.read(head.log()),
        page -> {
          byte[] bytes = store.get(Key.LOG.of(id, page));
          if (bytes == null) {
            throw StoreException.damaged(named(id).get(), "a part of its log is missing");
          }
          return Format.readPage(bytes, named(id));
        });
  }

  final double[] values(String id, Head head) {
    SeriesState state = head.state();
    double[] values = new double[Math.toIntExact(state.last() - state.first() + 1)];
    for (long chunk = chunkOf(state.first()); chunk < endChunk(state); chunk++) {
      byte[] bytes = store.get(Key.CHUNK.of(id, chunk));
      if (bytes == null) {
        throw StoreException.damaged(named(id).get(), "some values are missing");
      }
      int skipped = (int) Math.max(0, state.first() - chunk * CHUNK);
      int at = (int) (chunk * CHUNK + skipped - state.first());
      System.arraycopy(Format.readChunk(bytes, named(id)), skipped, values, at, CHUNK - skipped);
    }
    System.arraycopy(
        head.tail(), 0, values, values.length - head.tail().length, head.tail().length);
    if (digest(state.first(), head.tailStart(), period -> values[(int) (period - state.first())])
        != head.digest()) {
      throw StoreException.damaged(named(id).get(), "its values are not those last written");
    }
    return values;
  }

  final void scan(Bytes prefix, BiConsumer<Bytes, byte[]> action) {
    try (KeyValueIterator<Bytes, byte[]> entries =
        store.prefixScan(prefix, new BytesSerializer())) {
      entries.forEachRemaining(entry -> action.accept(entry.key, entry.value));
    }
  }

  static long chunkOf(long period) {
    return Math.floorDiv(period, CHUNK);
  }

  /** The chunk after the last full one. For an empty series it is also the first. */
  static long endChunk(SeriesState state) {
    return chunkOf(Math.max(state.first(), state.last()));
  }

  static long digest(long from, long to, LongToDoubleFunction values) {
    long digest = 0;
    for (long period = from; period < to; period++) {
      digest =
          (Long.rotateLeft(digest, 23) ^ Double.doubleToLongBits(values.applyAsDouble(period)))
              * 0x9E3779B97F4A7C15L;
    }
    return digest;
  }

  static Supplier<String> named(String id) {
    return () -> "series " + Text.quote(id);
  }
}
