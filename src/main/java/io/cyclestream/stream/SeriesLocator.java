package io.cyclestream.stream;

import io.cyclestream.config.Config;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Rules;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Internal;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.stream.client.Warnings;
import io.cyclestream.stream.log.LogReader;
import io.cyclestream.stream.store.ChangedSeries;
import io.cyclestream.stream.store.DerivedStatus;
import io.cyclestream.stream.store.Head;
import io.cyclestream.stream.store.SeriesReader;
import io.cyclestream.stream.store.StoreException;
import io.cyclestream.stream.task.SeriesWarnings;
import io.cyclestream.stream.task.TopologyContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * Says which instance holds a series, and reads those that this one holds, from any thread. A read
 * may be a commit interval ahead of the topics.
 */
@Internal
public final class SeriesLocator {
  /** Partitions are on the move, or the one asked for is not here. Ask again shortly. */
  public static final class NotReady extends IllegalStateException {
    NotReady() {
      super("The service is starting or rebalancing. Try again shortly.");
    }
  }

  /** The series is damaged or frozen. The message says how to mend it. */
  public static final class SetAside extends IllegalStateException {
    SetAside(Warning warning) {
      super(warning.message());
    }
  }

  /**
   * A series as it was at one write. The monitor is the caller's own copy, and each log is a new
   * reader.
   */
  public record Copy(Head head, Monitor monitor, Supplier<LogReader> log) {}

  private static final int TRIES = 20;

  private final Supplier<TopologyRun> run;
  private final Warnings warnings;

  SeriesLocator(Supplier<TopologyRun> run, Warnings warnings) {
    this.run = run;
    this.warnings = warnings;
  }

  /** The configuration that this instance follows. */
  public Config config() {
    return run.get().config;
  }

  /** The series here that have been written since this was last asked. It is for one reader. */
  public ChangedSeries changes() {
    return run.get().context.changes();
  }

  /** The rules that this instance follows. */
  public Rules rules() {
    return config().rules();
  }

  public int partitions() {
    return run.get().partitions;
  }

  public int partitionOf(String id) {
    return TopologyContext.partitionOf(id, partitions());
  }

  /** When this instance began to follow its rules, in milliseconds since 1970. */
  public long started() {
    return run.get().started;
  }

  /**
   * The partitions that are held here.
   *
   * @throws NotReady during a rebalance
   */
  public List<Integer> ownPartitions() {
    return owners().entrySet().stream()
        .filter(owner -> isSelf(owner.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Whether an address from {@link #owners} is this instance's. */
  public boolean isSelf(String address) {
    return address.equals(run.get().address);
  }

  /**
   * The advertised {@code host:port} of the instance that holds each partition.
   *
   * @throws NotReady unless every partition has one
   */
  public Map<Integer, String> owners() {
    checkRunning();
    String topic = Topics.of(config()).observations();
    Map<Integer, String> owners = new HashMap<>();
    for (StreamsMetadata instance : run.get().streams.metadataForAllStreamsClients()) {
      for (TopicPartition partition : instance.topicPartitions()) {
        if (partition.topic().equals(topic)) {
          String host =
              instance.host().contains(":") ? "[" + instance.host() + "]" : instance.host();
          owners.put(partition.partition(), host + ":" + instance.port());
        }
      }
    }
    if (owners.size() != partitions()) {
      throw new NotReady();
    }
    return owners;
  }

  /**
   * Gives the head of each series with a value in a partition that is held here. Runs no filter.
   */
  public void forEachSeries(int partition, BiConsumer<String, Head> action) {
    forEachHead(
        partition,
        (id, head) -> {
          if (!head.state().isEmpty()) {
            action.accept(id, head);
          }
        });
  }

  /** Likewise, with the series whose values have all been withdrawn. */
  public void forEachHead(int partition, BiConsumer<String, Head> action) {
    reading(
        partition,
        reader -> {
          reader.forEachHead(
              action, (id, damage) -> warnings.setOf(id, SeriesWarnings.damaged(id, damage)));
          return true;
        });
  }

  /** What is wrong with a series that is held here, if anything is. */
  public Optional<Warning> warningOf(String id) {
    return Optional.ofNullable(warnings.of(id));
  }

  /** Whether a series that is held here is known to be damaged or frozen. */
  public boolean isSetAside(String id) {
    return warningOf(id).filter(Warning::stopsSeries).isPresent();
  }

  /** How the last run of a derived series ended, if its partition is held here. */
  public Optional<DerivedStatus> status(String id) {
    return reading(partitionOf(id), reader -> Optional.ofNullable(reader.status(id)));
  }

  /** The head of a series whose partition is held here, even of one that is set aside. */
  public Optional<Head> head(String id) {
    return headEvenIfEmpty(id).filter(head -> !head.state().isEmpty());
  }

  /** The same, also of a series that has lost all its values. */
  public Optional<Head> headEvenIfEmpty(String id) {
    return reading(partitionOf(id), reader -> Optional.ofNullable(reader.intactHead(id)));
  }

  /**
   * A series whose partition is held here; empty if it has no values.
   *
   * @throws SetAside if it is damaged or frozen
   */
  public Optional<Copy> read(String id, FilterListener listener) {
    return readEvenIfEmpty(id, rules().ruleFor(id), listener)
        .filter(copy -> !copy.monitor().isEmpty());
  }

  /** The log of a series whose partition is held here; empty if there is no such series. */
  public Optional<LogReader> log(String id) {
    return reading(
        partitionOf(id),
        reader -> Optional.ofNullable(reader.intactHead(id)).map(head -> reader.log(id, head)));
  }

  /** As {@link #read}, under any rule, and also if every value has been withdrawn. */
  public Optional<Copy> readEvenIfEmpty(String id, SeriesRule rule, FilterListener listener) {
    Warning standing = warnings.of(id);
    if (standing != null && standing.stopsSeries()) {
      throw new SetAside(standing);
    }
    for (int attempt = 1; ; attempt++) {
      try {
        return reading(
            partitionOf(id),
            reader ->
                Optional.ofNullable(reader.head(id))
                    .map(
                        head ->
                            new Copy(
                                head,
                                reader.monitor(id, head, rule, listener),
                                () -> reader.log(id, head))));
      } catch (StoreException e) {
        // A head and its chunks disagree for a moment while the stream thread writes them.
        if (!e.isDamage()) {
          throw e;
        } else if (attempt == TRIES) {
          Warning damaged = SeriesWarnings.damaged(id, e);
          warnings.setOf(id, damaged);
          throw new SetAside(damaged);
        }
        LockSupport.parkNanos(attempt * 1_000_000L);
      }
    }
  }

  private <T> T reading(int partition, Function<SeriesReader, T> action) {
    checkRunning();
    try {
      StoreQueryParameters<ReadOnlyKeyValueStore<Bytes, byte[]>> query =
          StoreQueryParameters.fromNameAndType(
              SeriesReader.STORE, QueryableStoreTypes.keyValueStore());
      T result =
          action.apply(new SeriesReader(run.get().streams.store(query.withPartition(partition))));
      checkRunning();
      return result;
    } catch (InvalidStateStoreException e) {
      throw new NotReady();
    }
  }

  private void checkRunning() {
    if (!run.get().isRunning()) {
      throw new NotReady();
    }
  }
}
