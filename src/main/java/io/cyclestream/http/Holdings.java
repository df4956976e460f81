package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.stream.Directory;
import io.cyclestream.stream.store.Head;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Some of the series that this instance holds, as their stored heads.
 *
 * @param partitions those that were searched
 */
record Holdings(List<Integer> partitions, Map<String, Head> heads) {
  /**
   * Finds the series whose ids fit.
   *
   * @throws Directory.NotReady during a rebalance
   */
  static Holdings of(Directory directory, Predicate<String> fits) {
    List<Integer> partitions =
        directory.owners().entrySet().stream()
            .filter(owner -> directory.isSelf(owner.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    Map<String, Head> heads = new HashMap<>();
    for (int partition : partitions) {
      directory.forEachSeries(
          partition,
          (id, head) -> {
            if (fits.test(id)) {
              heads.put(id, head);
            }
          });
    }
    return new Holdings(partitions, heads);
  }

  /** The open alerts of all series here; empty during a rebalance. */
  static Optional<List<JsonNode>> openAlerts(Directory directory, Config config) {
    try {
      return Optional.of(
          of(directory, id -> true).heads().entrySet().stream()
              .flatMap(
                  series ->
                      Summary.openAlerts(
                          series.getKey(), series.getValue(), config.ruleFor(series.getKey()))
                          .stream())
              .toList());
    } catch (Directory.NotReady e) {
      return Optional.empty();
    }
  }
}
