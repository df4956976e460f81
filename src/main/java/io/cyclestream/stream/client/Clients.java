package io.cyclestream.stream.client;

import io.cyclestream.config.Config;
import io.cyclestream.series.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Makes plain Kafka clients with the configured properties. */
public final class Clients {
  /** How long a command waits for a broker that does not answer. */
  static final int PATIENCE_MILLIS = 10_000;

  /** These name one member of the service's own group, and would get it fenced. */
  private static final Set<String> STREAMS_ONLY =
      Set.of("group.id", "group.instance.id", "group.protocol", "transactional.id");

  /** No broker answered in time. */
  public static final class NoAnswer extends IllegalStateException {
    NoAnswer(String message, Throwable cause) {
      super(message, cause);
    }
  }

  private Clients() {}

  public static Admin admin(Config config) {
    Map<String, Object> defaults =
        Map.of(
            "default.api.timeout.ms", PATIENCE_MILLIS, "request.timeout.ms", PATIENCE_MILLIS / 2);
    Map<String, Object> settings = settings(config, "admin.", defaults);
    // The client refuses a timeout for a whole call that is shorter than the one for a request.
    if (!Objects.equals(defaults.get("request.timeout.ms"), settings.get("request.timeout.ms"))) {
      settings.remove("default.api.timeout.ms", PATIENCE_MILLIS);
    }
    return open(config, settings, Admin::create);
  }

  public static Producer<byte[], byte[]> producer(Config config) {
    Map<String, Object> settings =
        settings(
            config,
            "producer.",
            Map.of("max.block.ms", PATIENCE_MILLIS, "batch.size", 1 << 17, "linger.ms", 2));
    settings.put("acks", "all");
    return open(
        config,
        settings,
        s -> new KafkaProducer<>(s, new ByteArraySerializer(), new ByteArraySerializer()));
  }

  /** A consumer of committed records only, which commits no offsets by itself. */
  public static Consumer<byte[], byte[]> consumer(Config config, @Nullable String group) {
    Map<String, Object> settings = settings(config, "consumer.", Map.of("max.poll.records", 5000));
    settings.put("auto.offset.reset", "earliest");
    settings.put("isolation.level", "read_committed");
    settings.put("enable.auto.commit", false);
    settings.put("allow.auto.create.topics", false);
    if (group != null) {
      settings.put("group.id", group);
      // After a crash, the next member waits this long for the dead one.
      long heartbeat = config.kafka().millis("heartbeat.interval.ms", 1000);
      settings.putIfAbsent("session.timeout.ms", (int) Math.max(10_000, 3 * heartbeat));
      settings.putIfAbsent("heartbeat.interval.ms", 1000);
    }
    return open(
        config,
        settings,
        s -> new KafkaConsumer<>(s, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  /** The partitions of a topic, as a consumer knows them. */
  public static List<TopicPartition> partitions(Consumer<byte[], byte[]> consumer, String topic) {
    return consumer.partitionsFor(topic, Duration.ofMillis(PATIENCE_MILLIS)).stream()
        .map(each -> new TopicPartition(topic, each.partition()))
        .toList();
  }

  /** Whether one of the configured brokers takes connections, though it may be slow to answer. */
  public static boolean isListening(Config config) {
    return Arrays.stream(config.kafka().servers().split(", *")).anyMatch(Clients::isListening);
  }

  private static boolean isListening(String server) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(Utils.getHost(server), Utils.getPort(server)), 2000);
      return true;
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  /** Turns what a client threw into one line that says what to check. */
  public static RuntimeException explain(Config config, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof ConfigException)) {
      cause = cause.getCause();
    }
    String servers = config.kafka().servers();
    if (cause instanceof org.apache.kafka.common.errors.TimeoutException
        || cause instanceof java.util.concurrent.TimeoutException
        || String.valueOf(cause.getMessage()).contains("resolvable bootstrap")) {
      return new NoAnswer(
          "No Kafka broker answers at "
              + servers
              + ". Start one with cyclestream serve, or check --bootstrap-servers and kafka.properties.",
          failure);
    }
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof RecordTooLargeException) {
      return new IllegalStateException(
          "Kafka at %s refused a record as too large. Raise the topics' max.message.bytes to Kafka's default, 1048588."
              .formatted(servers),
          failure);
    }
    Optional<String> blamed = PropertyChecks.blamedIn(message, config);
    if (cause instanceof ConfigException
        || cause instanceof IllegalArgumentException
        || (blamed.isPresent() && !(cause instanceof RetriableException))) {
      // The parser of this setting quotes the word that it stumbled on, which may be the password.
      String name =
          blamed.filter(each -> !message.contains(each)).map(each -> each + ": ").orElse("");
      return new BadInputException(
          "kafka.properties: "
              + (message.contains("JAAS")
                  ? "sasl.jaas.config is missing or malformed."
                  : name + message));
    }
    return new IllegalStateException("Kafka at " + servers + ": " + message, failure);
  }

  private static Map<String, Object> settings(
      Config config, String prefix, Map<String, Object> defaults) {
    Map<String, Object> settings = new HashMap<>(defaults);
    settings.put("enable.metrics.push", false);
    Map<String, String> given = config.kafka().properties();
    settings.putAll(given);
    given.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            settings.put(key.substring(prefix.length()), value);
          }
        });
    settings.keySet().removeAll(STREAMS_ONLY);
    settings.put("bootstrap.servers", config.kafka().servers());
    return settings;
  }

  private static <T> T open(
      Config config, Map<String, Object> settings, Function<Map<String, Object>, T> make) {
    try {
      return make.apply(settings);
    } catch (KafkaException e) {
      throw explain(config, e);
    }
  }
}
