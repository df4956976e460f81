package io.cyclestream.table;

import java.util.List;
import java.util.Map;

/**
 * What a file holds, and how it was understood.
 *
 * @param series in the file's order; never empty
 * @param warnings one line each, for the user to see
 */
public record Table(String name, List<Vintages> series, List<String> warnings) {
  /** What was understood and why, as maps, lists, text and numbers that are fit for JSON. */
  public Map<String, Object> account() {
    return Map.of("file", name, "warnings", warnings);
  }
}
