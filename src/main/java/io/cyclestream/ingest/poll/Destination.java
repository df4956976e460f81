package io.cyclestream.ingest.poll;

import io.cyclestream.ingest.ReleaseValidator;
import io.cyclestream.series.Release;
import java.util.List;
import java.util.Map;

/** Where polls send their releases, and keep what they need to know next time. */
public interface Destination {
  /** Checks a release before it is sent. One that it refuses is the source's failure. */
  default ReleaseValidator validator() {
    return ReleaseValidator.forAnyService();
  }

  /** Returns once the releases are safe, and throws if they may not be. */
  void send(List<Release> releases);

  /** A source's notes, by its {@link PolledSource#key}. */
  Map<String, String> notes(String source);

  /** Changes some of a source's notes. Empty text removes one. */
  void save(String source, Map<String, String> changes);
}
