package io.cyclestream.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that choose some of a running service's series. */
final class SelectionOptions {
  @Option(
      names = "--series",
      paramLabel = "ID",
      description = "These series; * and ? are wildcards. Repeatable.")
  private List<String> globs = new ArrayList<>();

  @Option(
      names = "--tags",
      paramLabel = "TAGS",
      description = "Series with any of these tags, separated by commas.")
  private List<String> tags = new ArrayList<>();

  boolean isEmpty() {
    return globs.isEmpty() && tags.isEmpty();
  }

  ServiceClient.Query query() {
    return new ServiceClient.Query().with("match", globs).with("tags", tags);
  }
}
