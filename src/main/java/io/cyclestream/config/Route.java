package io.cyclestream.config;

import io.cyclestream.series.Internal;
import io.cyclestream.series.Text;
import java.net.URI;
import java.util.Collections;
import java.util.List;

/**
 * One receiver, and the alerts that it gets. An empty list lets all pass.
 *
 * @param name its place in the configuration, such as {@code route-2}, or the name that it was
 *     given
 * @param match patterns of series ids
 * @param tags of which the series must have one
 * @param secrets the keys that each message is signed with, in base64
 */
@Internal
public record Route(
    String name,
    Kind kind,
    URI url,
    List<String> match,
    List<String> tags,
    List<String> rules,
    List<String> statuses,
    List<String> secrets) {

  /** What is at the URL. */
  public enum Kind {
    WEBHOOK,
    /** A webhook that takes one message a second, and only shows its text. */
    SLACK,
    ALERTMANAGER
  }

  /** Whether an alert of a series with these tags goes to this receiver. */
  public boolean takes(String series, List<String> seriesTags, String rule, String status) {
    return (match.isEmpty() || Text.matchesAny(match, series))
        && (tags.isEmpty() || !Collections.disjoint(tags, seriesTags))
        && (rules.isEmpty() || rules.contains(rule))
        && (statuses.isEmpty() || statuses.contains(status));
  }

  /** Leaves out the URL and the secrets. */
  @Override
  public String toString() {
    return name;
  }
}
