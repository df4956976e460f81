package io.cyclestream.stream.store;

import io.cyclestream.series.Checksum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** What a partition stores of derived series, and of the series that feed them. */
public final class DerivedStore extends SeriesReader {
  private final KeyValueStore<Bytes, byte[]> store;

  public DerivedStore(KeyValueStore<Bytes, byte[]> store) {
    super(store);
    this.store = store;
  }

  public InputCopies copies() {
    return new InputCopies(store);
  }

  /** The series here that have a value. */
  public List<String> ids() {
    List<String> ids = new ArrayList<>();
    forEachHead(
        (id, head) -> {
          if (!head.state().isEmpty()) {
            ids.add(id);
          }
        },
        (id, damage) -> {});
    return ids;
  }

  /** A series' whole copy, in pieces; none if it has no values or is damaged. */
  public List<InputChange> wholeCopy(String id) {
    Head head = intactHead(id);
    double[] values = head == null ? null : unlessDamaged(() -> values(id, head), damage -> {});
    if (head == null || values == null || values.length == 0) {
      return List.of();
    }
    long first = head.state().first();
    return InputChange.of(id, head.state(), period -> values[(int) (period - first)], first, false);
  }

  /** For each input here, the derived series that have a copy of it. A damaged list is left out. */
  public Map<String, List<String>> readers() {
    Map<String, List<String>> readers = new HashMap<>();
    scan(
        Key.READERS.prefix(),
        (key, bytes) -> {
          String id = Key.READERS.id(key);
          if (Checksum.holds(bytes)) {
            readers.put(id, DerivedFormat.readReaders(bytes, named(id)));
          }
        });
    return readers;
  }

  public void saveReaders(String input, List<String> readers) {
    store.put(
        Key.READERS.of(input), readers.isEmpty() ? null : DerivedFormat.writeReaders(readers));
  }

  /** The series here that have a status. */
  public List<String> derivedIds() {
    List<String> ids = new ArrayList<>();
    scan(Key.DERIVED.prefix(), (key, bytes) -> ids.add(Key.DERIVED.id(key)));
    return ids;
  }

  /** What a basket of this id left when it was removed; empty if none did. */
  public byte[] removedState(String id) {
    byte[] bytes = store.get(Key.REMOVED.of(id));
    return bytes == null || !Checksum.holds(bytes)
        ? new byte[0]
        : Format.readPage(bytes, named(id));
  }

  public void saveRemovedState(String id, byte[] state) {
    store.put(Key.REMOVED.of(id), Format.writePage(state));
  }

  public void saveStatus(String id, @Nullable DerivedStatus status) {
    store.put(Key.DERIVED.of(id), status == null ? null : DerivedFormat.write(status));
  }
}
