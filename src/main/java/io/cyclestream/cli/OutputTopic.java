package io.cyclestream.cli;

import java.util.Locale;

/** What {@code --topic} chooses. */
enum OutputTopic {
  ESTIMATES,
  ALERTS,
  NOWCASTS,
  REJECTS,
  /** The log of releases, which the service keeps in its store and not in a topic. */
  RELEASES;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
