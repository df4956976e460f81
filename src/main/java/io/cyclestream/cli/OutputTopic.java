package io.cyclestream.cli;

import java.util.Locale;

/** What {@code --topic} chooses. */
enum OutputTopic {
  ESTIMATES,
  ALERTS,
  NOWCASTS,
  REJECTS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
