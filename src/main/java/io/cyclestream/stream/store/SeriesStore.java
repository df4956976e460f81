package io.cyclestream.stream.store;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.ReleaseEffect;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.series.Timeline;
import io.cyclestream.stream.log.LogHead;
import io.cyclestream.stream.log.LogWriter;
import io.cyclestream.stream.store.PendingWrite.Unwritten;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes to one partition's store, from its stream thread. A series that is saved many times
 * between two commits is written once.
 */
public final class SeriesStore extends SeriesReader {
  private static final Logger LOG = LoggerFactory.getLogger(SeriesStore.class);

  private final KeyValueStore<Bytes, byte[]> store;
  private final UnappliedInput unapplied;
  private final Consumer<Runnable> beforeCommit;
  private final Consumer<String> changed;
  private final List<Runnable> actions = new ArrayList<>();
  private final List<PendingWrite> saved = new ArrayList<>();

  /**
   * Takes the store, a way to have an action run before the next commit, and whom to tell of each
   * series that is written.
   */
  public SeriesStore(
      KeyValueStore<Bytes, byte[]> store,
      Consumer<Runnable> beforeCommit,
      Consumer<String> changed) {
    super(store);
    this.store = store;
    this.unapplied = new UnappliedInput(store, this);
    this.beforeCommit = beforeCommit;
    this.changed = changed;
  }

  /**
   * Saves a series that has had a value. It is written by the next commit; {@link #write} its slot
   * to read it back before that.
   *
   * @param changedFrom the earliest period whose value changed
   */
  public SeriesState save(PendingWrite pending, Monitor monitor, long changedFrom, long sequence) {
    SeriesState state = monitor.state().orElseThrow();
    Unwritten earlier = pending.unwritten;
    long from = earlier == null ? changedFrom : Math.min(changedFrom, earlier.changedFrom());
    pending.unwritten =
        new Unwritten(state, monitor.observed(), from, sequence, monitor.rule().releaseLogKb());
    if (earlier == null) {
      saved.add(pending);
      if (saved.size() == 1) {
        beforeCommit(this::writeAll);
      }
    }
    return state;
  }

  /** Runs an action once, before the next commit and inside its transaction. */
  public void beforeCommit(Runnable action) {
    actions.add(action);
    if (actions.size() == 1) {
      beforeCommit.accept(
          () -> {
            // An action may add another.
            for (int i = 0; i < actions.size(); i++) {
              actions.get(i).run();
            }
            actions.clear();
          });
    }
  }

  /**
   * Adds a release to a series' log. Save the series next.
   *
   * @param quietSince a time since which the series, if it has no log, has not changed
   */
  public void log(
      PendingWrite pending,
      Timeline timeline,
      ReleaseEffect effect,
      long now,
      long offset,
      long quietSince) {
    SeriesState before = pending.state();
    if (before != null && before.isEmpty() && !before.timeline().equals(timeline)) {
      // A series that lost all its values has begun again at another frequency.
      write(pending);
      deleteLog(pending.id, pending.written);
      pending.log = new LogWriter(0);
    } else if (pending.log == null) {
      Head head = pending.written;
      pending.log =
          head != null && head.log().length > 0
              ? new LogWriter(LogHead.read(head.log()))
              : new LogWriter(before == null || before.isEmpty() ? 0 : quietSince);
    }
    pending.log.add(effect, now, offset);
  }

  /** Writes what has been saved in a slot, if anything has. */
  public void write(PendingWrite pending) {
    if (pending.unwritten != null) {
      write(List.of(pending));
    }
  }

  /** Stores a {@link Monitor#snapshot}, in place of the series' last. */
  public void saveSnapshot(String id, byte[] snapshot) {
    store.put(Key.SNAPSHOT.of(id), Format.writePage(snapshot));
  }

  private void writeAll() {
    write(saved);
    saved.clear();
  }

  private void write(List<PendingWrite> writes) {
    List<KeyValue<Bytes, byte[]>> batch = new ArrayList<>();
    for (PendingWrite pending : writes) {
      if (pending.unwritten != null) {
        pending.written =
            entries(
                pending.id,
                pending.written,
                pending.unwritten,
                logEntries(pending, pending.unwritten.logKb(), batch),
                batch);
        pending.unwritten = null;
      }
    }
    store.putAll(batch);
    writes.forEach(pending -> changed.accept(pending.id));
  }

  /** Adds the entries that have changed to a batch, and returns the new head. */
  private Head entries(
      String id,
      @Nullable Head before,
      Unwritten now,
      byte[] log,
      List<KeyValue<Bytes, byte[]>> batch) {
    SeriesState state = now.state();
    long changedFrom = now.changedFrom();
    long firstChunk = chunkOf(state.first());
    long endChunk = endChunk(state);
    long tailStart = Math.max(state.first(), endChunk * CHUNK);
    long storedEnd = before == null ? firstChunk : endChunk(before.state());
    for (long chunk = Math.max(firstChunk, Math.min(chunkOf(changedFrom), storedEnd));
        chunk < endChunk;
        chunk++) {
      Bytes key = Key.CHUNK.of(id, chunk);
      byte[] bytes = Format.write(values(now, chunk * CHUNK, CHUNK));
      if (chunk >= storedEnd || !Arrays.equals(bytes, store.get(key))) {
        batch.add(KeyValue.pair(key, bytes));
      }
    }
    long digest;
    if (before != null
        && changedFrom >= tailStart
        && before.tailStart() == tailStart
        && before.state().first() == state.first()) {
      digest = before.digest();
    } else {
      digest = digest(state.first(), tailStart, now.values());
      if (before != null) {
        deleteChunks(id, before.state(), firstChunk, endChunk);
      }
    }
    Head head =
        new Head(
            now.sequence(),
            state,
            digest,
            values(now, tailStart, (int) (state.last() - tailStart + 1)),
            log);
    batch.add(KeyValue.pair(Key.HEAD.of(id), Format.write(head)));
    return head;
  }

  /** Adds the log's new pages to a batch, and returns its part of the head. */
  private byte[] logEntries(PendingWrite pending, int logKb, List<KeyValue<Bytes, byte[]>> batch) {
    if (pending.log != null) {
      return pending.log.write(
          (page, bytes) ->
              batch.add(
                  KeyValue.pair(
                      Key.LOG.of(pending.id, page),
                      bytes == null ? null : Format.writePage(bytes))),
          logKb * 1024L);
    }
    if (logKb == 0) {
      deleteLog(pending.id, pending.written);
    }
    return pending.written == null || logKb == 0 ? new byte[0] : pending.written.log();
  }

  private void deleteLog(String id, @Nullable Head head) {
    LogHead log = head == null ? LogHead.NONE : LogHead.read(head.log());
    for (long page = log.firstPage(); page < log.endPage(); page++) {
      remove(Key.LOG.of(id, page));
    }
  }

  public void delete(String id, Head head) {
    deleteChunks(id, head.state(), 0, 0);
    deleteLog(id, head);
    remove(Key.HEAD.of(id));
    remove(Key.SNAPSHOT.of(id));
    changed.accept(id);
  }

  /** Keeps the alert state of a series that has been emptied and is about to be deleted. */
  public void saveDeleted(String id, SeriesState state) {
    if (state.alerts().length > 0) {
      store.put(Key.DELETED.of(id), Format.writePage(state.alerts()));
    }
  }

  /** What {@link #saveDeleted} kept of a series; nothing if it was never deleted. */
  public byte[] deletedAlerts(String id) {
    byte[] alerts = dispensable(Key.DELETED.of(id), bytes -> Format.readPage(bytes, named(id)));
    return alerts == null ? new byte[0] : alerts;
  }

  /** Deletes a damaged series, whose head may not say which entries it has. */
  public void discard(String id) {
    List<Bytes> keys = new ArrayList<>(List.of(Key.HEAD.of(id), Key.SNAPSHOT.of(id)));
    for (Key kind : List.of(Key.CHUNK, Key.LOG)) {
      scan(
          kind.prefix(id),
          (key, bytes) -> {
            Format.checkNotNewer(bytes, named(id));
            keys.add(key);
          });
    }
    keys.forEach(this::remove);
    changed.accept(id);
  }

  public @Nullable PartitionState partitionState() {
    return dispensable(Key.PARTITION.prefix(), Format::readPartitionState);
  }

  public void save(PartitionState partitionState) {
    store.put(Key.PARTITION.prefix(), Format.write(partitionState));
  }

  /** How far a topic has been read; null if that is not known. */
  public @Nullable ReadPosition position(String topic) {
    return dispensable(Key.READ.of(topic), Format::readPosition);
  }

  public void save(String topic, ReadPosition position) {
    store.put(Key.READ.of(topic), Format.write(position));
  }

  public UnappliedInput unapplied() {
    return unapplied;
  }

  /** Reads an entry that the task can do without; null if it is missing or damaged. */
  <T> @Nullable T dispensable(Bytes key, Function<byte[], T> read) {
    byte[] bytes = store.get(key);
    return bytes == null
        ? null
        : unlessDamaged(
            () -> read.apply(bytes),
            damage -> LOG.warn("{} The service goes on without them.", damage.getMessage()));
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

  private static double[] values(Unwritten now, long from, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = now.values().applyAsDouble(from + i);
    }
    return values;
  }
}
