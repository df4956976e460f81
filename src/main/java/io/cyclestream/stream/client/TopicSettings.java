package io.cyclestream.stream.client;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import io.cyclestream.config.Config;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** The settings with which each kind of topic is created. */
public enum TopicSettings {
  INPUT(CLEANUP_POLICY_DELETE, Map.of(RETENTION_MS_CONFIG, "-1", RETENTION_BYTES_CONFIG, "-1")),
  OUTPUT(CLEANUP_POLICY_DELETE, Map.of()),
  /** Only the newest record of each key matters. */
  TABLE(CLEANUP_POLICY_COMPACT, Map.of()),
  /** An instance that is away for less than tombstones last can keep its local state. */
  CHANGELOG(
      CLEANUP_POLICY_COMPACT,
      Map.of(DELETE_RETENTION_MS_CONFIG, String.valueOf(Duration.ofDays(30).toMillis())));

  private static final String PREFIX = "topic.";

  private final String cleanupPolicy;

  @SuppressWarnings("ImmutableEnumChecker") // Made by Map.of.
  private final Map<String, String> defaults;

  TopicSettings(String cleanupPolicy, Map<String, String> defaults) {
    this.cleanupPolicy = cleanupPolicy;
    this.defaults = defaults;
  }

  /** The defaults under the {@code topic.*} properties. No one policy suits every kind of topic. */
  public Map<String, String> of(Config config) {
    Map<String, String> settings = new HashMap<>(defaults);
    config
        .kafka()
        .properties()
        .forEach(
            (name, value) -> {
              if (name.startsWith(PREFIX)) {
                settings.put(name.substring(PREFIX.length()), value);
              }
            });
    settings.put(CLEANUP_POLICY_CONFIG, cleanupPolicy);
    return settings;
  }
}
