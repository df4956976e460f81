package io.cyclestream.stream.store;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Builds a store that runs the action last put in it before the task's next commit, inside the same
 * transaction. Kafka Streams has no such callback, but it does empty a store's cache before each
 * commit. So the action waits as a cached entry, and runs when that entry is written through.
 */
public final class BeforeCommit implements StoreBuilder<KeyValueStore<String, Runnable>> {
  /** The name of the store. It has no changelog and no files. */
  public static final String STORE = "series-before-commit";

  @Override
  public KeyValueStore<String, Runnable> build() {
    Trigger trigger = new Trigger();
    return Stores.keyValueStoreBuilder(
            trigger, Serdes.String(), Serdes.serdeFrom(trigger::arm, (topic, bytes) -> () -> {}))
        .withCachingEnabled()
        .withLoggingDisabled()
        .build();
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
    return this;
  }

  @Override
  public BeforeCommit withCachingDisabled() {
    throw new UnsupportedOperationException("The cache is what makes it wait");
  }

  @Override
  public BeforeCommit withLoggingEnabled(Map<String, String> config) {
    throw new UnsupportedOperationException("An action cannot be logged");
  }

  @Override
  public BeforeCommit withLoggingDisabled() {
    return this;
  }

  /** The store under the cache, for one task. */
  private static final class Trigger implements KeyValueBytesStoreSupplier {
    private final KeyValueStore<Bytes, byte[]> inner = Stores.inMemoryKeyValueStore(STORE).get();
    private @Nullable Runnable action;

    byte[] arm(String topic, Runnable next) {
      action = next;
      return new byte[0];
    }

    @Override
    @SuppressWarnings("unchecked") // It is the inner store in all but one method.
    public KeyValueStore<Bytes, byte[]> get() {
      return (KeyValueStore<Bytes, byte[]>)
          Proxy.newProxyInstance(
              KeyValueStore.class.getClassLoader(),
              new Class<?>[] {KeyValueStore.class},
              (proxy, method, arguments) -> call(method, arguments));
    }

    @Override
    public String name() {
      return STORE;
    }

    @Override
    public String metricsScope() {
      return "in-memory";
    }

    private @Nullable Object call(Method method, Object @Nullable [] arguments) throws Throwable {
      Runnable due = action;
      if (due != null && method.getName().equals("put")) {
        action = null;
        due.run();
        return null;
      }
      try {
        return method.invoke(inner, arguments);
      } catch (InvocationTargetException e) {
        throw e.getTargetException();
      }
    }
  }
}
