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
    String servers = String.join(",", section.strings("bootstrap-servers"));
    if (section.has("bootstrap-servers") && !servers.matches("([^\\s,]+:\\d{1,5}(, *|$))+")) {
      throw section.error("bootstrap-servers", "expected host:port, such as localhost:9092.");
    }
    return new KafkaSettings(
        servers.isEmpty() ? null : servers,
        section.integer("port", 0, 65_535).orElse(9092),
        section.parsed("prefix", KafkaSettings::checkPrefix).orElse("cyclestream"),
        section.integer("partitions", 1, 10_000).orElse(4),
        section.integer("replication-factor", 1, 100).orElse(-1),
        Map.copyOf(section.section("properties").texts()));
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
