package io.cyclestream.config;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Internal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code kafka} section.
 *
 * @param bootstrapServers null for the embedded broker
 * @param port of the embedded broker; 0 for any free one
 * @param partitions of topics that have to be made
 * @param replicationFactor of topics that have to be made; -1 for the cluster's default
 */
@Internal
public record KafkaSettings(
    @Nullable String bootstrapServers,
    int port,
    String prefix,
    int partitions,
    int replicationFactor,
    Map<String, String> properties) {
  static KafkaSettings from(Section section) {
    section.allow(
        "bootstrap-servers", "port", "prefix", "partitions", "replication-factor", "properties");
    Map<String, String> properties = Map.copyOf(section.section("properties").texts());
    boolean own = section.has("bootstrap-servers");
    String servers =
        own
            ? String.join(",", section.strings("bootstrap-servers"))
            : properties.get("bootstrap.servers");
    if (servers != null && !servers.matches("([^\\s,]+:\\d{1,5}(, *|$))+")) {
      String expected = "expected host:port, such as localhost:9092.";
      throw own
          ? section.error("bootstrap-servers", expected)
          : section.error("properties", "bootstrap.servers: " + expected);
    }
    if (properties.getOrDefault("num.stream.threads", "").matches("0+|-\\d+")) {
      throw section.error("properties", "num.stream.threads must be 1 or more.");
    }
    String replicas = properties.getOrDefault("replication.factor", "");
    return new KafkaSettings(
        servers,
        section.integer("port", 0, 65_535).orElse(9092),
        section.parsed("prefix", KafkaSettings::checkPrefix).orElse("cyclestream"),
        section.integer("partitions", 1, 10_000).orElse(4),
        section
            .integer("replication-factor", 1, 100)
            .orElse(replicas.matches("\\d{1,3}") ? Integer.parseInt(replicas) : -1),
        properties);
  }

  /** A property that is a number of milliseconds. If it is anything else, Kafka will say so. */
  public long millis(String property, long otherwise) {
    String value = properties.getOrDefault(property, "");
    return value.matches("\\d{1,9}") ? Long.parseLong(value) : otherwise;
  }

  /**
   * Where clients connect: the given servers, or else the embedded broker's port on this machine.
   */
  public String servers() {
    return bootstrapServers != null ? bootstrapServers : "localhost:" + port;
  }

  private static String checkPrefix(String prefix) {
    if (!prefix.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
      throw new BadInputException(
          "prefix must be up to 100 letters, digits, dots, dashes or underscores.");
    }
    return prefix;
  }

  /** Leaves out the properties, which may hold passwords. */
  @Override
  public String toString() {
    return "Kafka at " + servers();
  }
}
