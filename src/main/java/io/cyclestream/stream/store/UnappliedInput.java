package io.cyclestream.stream.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Stored records that are read but not applied: those that wait, and parts of split releases. */
public final class UnappliedInput {
  private final KeyValueStore<Bytes, byte[]> store;
  private final SeriesStore series;

  UnappliedInput(KeyValueStore<Bytes, byte[]> store, SeriesStore series) {
    this.store = store;
    this.series = series;
  }

  public void putWaiting(long number, InputRecord input) {
    store.put(Key.WAITING.of(input.series(), number), Format.write(input));
  }

  /** Null if the record is damaged or missing. */
  public @Nullable InputRecord waiting(String id, long number) {
    return series.dispensable(
        Key.WAITING.of(id, number), bytes -> Format.readInput(id, bytes, SeriesReader.named(id)));
  }

  public void removeWaiting(String id, long number) {
    store.put(Key.WAITING.of(id, number), null);
  }

  /** Gives the series and number of each waiting record, in order within a series. */
  public void forEachWaiting(ObjLongConsumer<String> action) {
    series.scan(
        Key.WAITING.prefix(), (key, bytes) -> action.accept(Key.WAITING.id(key), Key.number(key)));
  }

  public void putPart(int part, InputRecord input) {
    store.put(Key.PART.of(input.series(), part), Format.write(input));
  }

  /** The parts of a series' split release that have come so far, up to any damaged one. */
  public List<InputRecord> parts(String id) {
    List<InputRecord> parts = new ArrayList<>();
    Function<byte[], InputRecord> read =
        bytes -> Format.readInput(id, bytes, SeriesReader.named(id));
    InputRecord part;
    while ((part = series.dispensable(Key.PART.of(id, parts.size() + 1L), read)) != null) {
      parts.add(part);
    }
    return parts;
  }

  public void removeParts(String id) {
    byte[] bytes;
    for (int part = 1; (bytes = store.get(Key.PART.of(id, part))) != null; part++) {
      Format.checkNotNewer(bytes, SeriesReader.named(id));
      store.put(Key.PART.of(id, part), null);
    }
  }
}
