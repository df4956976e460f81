package io.cyclestream;

import io.cyclestream.broker.EmbeddedBroker;
import io.cyclestream.config.Config;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One real broker for all integration tests of a JVM. Each test takes a topic prefix of its own.
 */
public final class TestKafka {
  private static final AtomicInteger PREFIXES = new AtomicInteger();
  private static EmbeddedBroker broker;

  private TestKafka() {}

  public static synchronized String address() {
    if (broker == null) {
      broker = EmbeddedBroker.start(folder(), 0);
      Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    }
    return broker.address();
  }

  /** The configuration in this YAML, on the broker, with new topics and a new data folder. */
  public static Config config(String yaml) {
    return anotherInstance(Config.parse(yaml))
        .withFlag("kafka.bootstrap-servers", address())
        .withFlag("kafka.prefix", "test" + PREFIXES.incrementAndGet());
  }

  /** The same topics with another data folder. */
  public static Config anotherInstance(Config config) {
    return config.withFlag("data-dir", folder());
  }

  private static Path folder() {
    try {
      return Files.createTempDirectory(Files.createDirectories(Path.of("target/test-kafka")), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
