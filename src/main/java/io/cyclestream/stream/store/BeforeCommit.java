package io.cyclestream.stream.store;

import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Builds a store that runs the action last put in it before the task's next commit, inside the same
 * transaction. That lets a series be encoded once for each commit, where Kafka Streams' own cache
 * would need it encoded for each record, which costs over a tenth of the throughput.
 *
 * <p>Kafka Streams has no such callback, but it empties every store's cache before it commits any.
 * So the action waits as a cached entry, and runs when that entry is written through. {@code
 * BeforeCommitIT} holds Kafka Streams to that order. With no cache, the action runs at once.
 */
public final class BeforeCommit implements StoreBuilder<KeyValueStore<String, Runnable>> {
  /** The name of the store. It has no changelog and no files. */
  public static final String STORE = "series-before-commit";

  private boolean cached = true;

  @Override
  public KeyValueStore<String, Runnable> build() {
    ActionStore actions = new ActionStore();
    StoreBuilder<KeyValueStore<String, Runnable>> builder =
        Stores.keyValueStoreBuilder(
                actions,
                Serdes.String(),
                Serdes.serdeFrom(actions::hold, (topic, bytes) -> () -> {}))
            .withLoggingDisabled();
    return (cached ? builder.withCachingEnabled() : builder).build();
  }

  @Override
  public String name() {
    return STORE;
  }

  @Override
  public boolean loggingEnabled() {
    return false;
  }

  @Override
  public Map<String, String> logConfig() {
    return Map.of();
  }

  @Override
  public BeforeCommit withCachingEnabled() {
    cached = true;
    return this;
  }

  @Override
  public BeforeCommit withCachingDisabled() {
    cached = false;
    return this;
  }

  @Override
  public BeforeCommit withLoggingEnabled(Map<String, String> config) {
    throw new UnsupportedOperationException("An action cannot be logged");
  }

  @Override
  public BeforeCommit withLoggingDisabled() {
    return this;
  }
}
