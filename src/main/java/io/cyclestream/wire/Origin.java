package io.cyclestream.wire;

import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Where a record was first read. */
public record Origin(String topic, int partition, long offset) {
  /** On a rerouted record: its origin, as {@code 2:117} or, from a source, {@code 2:117:sales}. */
  public static final String HEADER = "cyclestream.origin";

  /** Reads a header, which leaves out the topic if it is the usual one. */
  public static Optional<Origin> ofHeader(byte[] header, String usualTopic) {
    String[] parts = new String(header, StandardCharsets.US_ASCII).split(":", 3);
    try {
      return parts.length < 2 || (parts.length == 3 && !parts[2].matches("[\\w.-]{1,249}"))
          ? Optional.empty()
          : Optional.of(
              new Origin(
                  parts.length == 3 ? parts[2] : usualTopic,
                  Integer.parseInt(parts[0]),
                  Long.parseLong(parts[1])));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** The header that {@link #ofHeader} reads. */
  public byte[] header(String usualTopic) {
    return (partition + ":" + offset + (topic.equals(usualTopic) ? "" : ":" + topic))
        .getBytes(StandardCharsets.US_ASCII);
  }
}
