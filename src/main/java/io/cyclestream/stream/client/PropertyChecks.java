package io.cyclestream.stream.client;

import io.cyclestream.config.Config;
import io.cyclestream.series.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** Finds the entries of {@code kafka.properties} that have no effect, or that Kafka refuses. */
public final class PropertyChecks {
  private static final Pattern CLIENT =
      Pattern.compile("^((main\\.|restore\\.|global\\.)?consumer|producer|admin)\\.");

  /** Families of names that Kafka hands on unread. */
  private static final Pattern OPEN =
      Pattern.compile("(topic|client\\.tag|config\\.providers)\\..*");

  /** The one value that the service works with, where it has one. */
  private static final Map<String, String> FIXED =
      Map.of(
          "auto.offset.reset", "earliest",
          "enable.auto.commit", "false",
          "isolation.level", "read_committed",
          "enable.idempotence", "true",
          "partition.assignment.strategy", "",
          "group.id", "",
          "transactional.id", "",
          "topic.cleanup.policy", "");

  private PropertyChecks() {}

  public static List<Warning> of(Config config) {
    List<Warning> found = new ArrayList<>();
    new TreeMap<>(config.kafka().properties())
        .forEach(
            (name, value) -> {
              String why = whyIgnored(config, CLIENT.matcher(name).replaceFirst(""), value);
              if (why != null) {
                String message =
                    "%s under kafka.properties has no effect: %s. Remove it."
                        .formatted(Text.quote(name), why);
                found.add(new Warning("property-ignored", null, message, null));
              }
            });
    return found;
  }

  /** The property that an error of Kafka's speaks of, by its name, in words or by its value. */
  static Optional<String> blamedIn(String message, Config config) {
    String text = message.toLowerCase(Locale.ROOT);
    return new TreeMap<>(config.kafka().properties())
        .entrySet().stream()
            .filter(
                entry -> {
                  String name = CLIENT.matcher(entry.getKey()).replaceFirst("");
                  String words = name.replaceAll("^topic\\.|\\.ms$", "").replace('.', ' ');
                  boolean classOrPath = entry.getValue().matches("/.+|[a-z]+\\.\\S+");
                  return text.replace('.', ' ')
                          .matches("(?s).*\\b" + Pattern.quote(words) + "\\b.*")
                      || (classOrPath && message.contains(entry.getValue()));
                })
            .map(Map.Entry::getKey)
            .findFirst();
  }

  private static @Nullable String whyIgnored(Config config, String name, String value) {
    if (name.equals("bootstrap.servers")) {
      return value.equals(config.kafka().servers())
          ? null
          : "every client connects to " + config.kafka().servers();
    }
    if (FIXED.containsKey(name)) {
      return value.equals(FIXED.get(name)) ? null : "the service chooses it";
    }
    boolean known =
        OPEN.matcher(name).matches()
            || Stream.of(
                    StreamsConfig.configDef().names(),
                    ConsumerConfig.configNames(),
                    ProducerConfig.configNames(),
                    AdminClientConfig.configNames())
                .anyMatch(names -> names.contains(name));
    // A plug-in, which is named by its class, may have properties of its own.
    boolean plugIns =
        config.kafka().properties().keySet().stream()
            .anyMatch(each -> each.matches(".*(\\.class|\\.classes|\\.reporters|\\.setter)"));
    return known || plugIns ? null : "Kafka has no such property";
  }
}
