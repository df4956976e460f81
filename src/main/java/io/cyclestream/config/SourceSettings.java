package io.cyclestream.config;

import io.cyclestream.series.Internal;
import io.cyclestream.series.Text;
import java.util.List;

/**
 * One entry of {@code sources}. Its keys depend on its kind, and are read by the class that fetches
 * that kind.
 */
@Internal
public record SourceSettings(String kind, Section section) {
  private static final List<String> KINDS =
      List.of("fred", "sdmx", "dbnomics", "worldbank", "url", "folder", "topic");

  static SourceSettings from(Section section) {
    List<String> kinds = KINDS.stream().filter(section::has).toList();
    if (kinds.size() > 1) {
      throw section.error(
          kinds.get(1),
          "a source is either %s or %s. Begin each source with a dash."
              .formatted(kinds.get(0), kinds.get(1)));
    }
    if (kinds.isEmpty()) {
      String first = section.keys().stream().findFirst().orElse("");
      throw section.error(
          first,
          "a source needs a value for one of %s. Did you mean %s?"
              .formatted(String.join(", ", KINDS), Text.nearest(first, KINDS)));
    }
    return new SourceSettings(kinds.get(0), section);
  }

  /** Whether a configuration reads some topic of the user's. */
  public static boolean anyTopic(Config config) {
    return config.sources().stream().anyMatch(SourceSettings::isTopic);
  }

  /** Whether it is a Kafka topic. All other kinds are polled. */
  public boolean isTopic() {
    return kind.equals("topic");
  }

  /** The value of a key that this kind cannot do without. */
  public String required(String key, String example) {
    return section
        .string(key)
        .filter(text -> !text.isBlank())
        .orElseThrow(
            () -> section.error(key, "this source needs %s, such as %s.".formatted(key, example)));
  }
}
