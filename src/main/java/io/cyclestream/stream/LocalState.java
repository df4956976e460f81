package io.cyclestream.stream;

import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.ClusterChecks;
import io.cyclestream.stream.client.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Whether the stores on this instance's disk can still be brought up to date. They learn of a
 * deletion only from its tombstone in the changelog, which Kafka drops after a while. So a file
 * says which changelog they follow, and when they last did.
 */
record LocalState(Path file, String changelog) {
  private static final Logger LOG = LoggerFactory.getLogger(LocalState.class);

  static LocalState of(Properties streams) {
    String application = streams.getProperty(StreamsConfig.APPLICATION_ID_CONFIG);
    return new LocalState(
        Path.of(streams.getProperty(StreamsConfig.STATE_DIR_CONFIG), application + ".followed"),
        Topics.changelogOf(application));
  }

  /** False if tombstones that the stores have not read may be gone, or if nothing says. */
  boolean isCurrent(Cluster cluster) {
    List<String> lines;
    Duration away;
    try {
      lines = Files.readAllLines(file);
      away = Duration.between(Instant.parse(lines.get(1)), Instant.now());
    } catch (IOException | DateTimeException | IndexOutOfBoundsException e) {
      return false;
    }
    Duration allowed =
        ClusterChecks.tombstoneLife(cluster.settings(changelog))
            .minus(ClusterChecks.LEAST_TOMBSTONE_LIFE);
    return cluster.topicId(changelog).equals(Optional.of(lines.get(0)))
        && !away.isNegative()
        && away.compareTo(allowed) < 0;
  }

  /** Notes that the stores follow the changelog now. */
  void confirm(Cluster cluster) {
    Optional<String> id = cluster.topicId(changelog);
    try {
      if (id.isPresent()) {
        Files.write(file, List.of(id.get(), Instant.now().toString()));
      }
    } catch (IOException e) {
      LOG.debug("The next start will restore the stores from their changelogs", e);
    }
  }
}
