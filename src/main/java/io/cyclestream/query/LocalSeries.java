package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.stream.SeriesLocator;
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
public record LocalSeries(List<Integer> partitions, Map<String, Head> heads) {
  /**
   * Finds the series whose ids fit.
   *
   * @throws SeriesLocator.NotReady during a rebalance
   */
  public static LocalSeries of(SeriesLocator locator, Predicate<String> fits) {
    List<Integer> partitions =
        locator.owners().entrySet().stream()
            .filter(owner -> locator.isSelf(owner.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    Map<String, Head> heads = new HashMap<>();
    for (int partition : partitions) {
      locator.forEachSeries(
          partition,
          (id, head) -> {
            if (fits.test(id)) {
              heads.put(id, head);
            }
          });
    }
    return new LocalSeries(partitions, heads);
  }

  /** The open alerts of all series here; empty during a rebalance. */
  public static Optional<List<JsonNode>> openAlerts(SeriesLocator locator) {
    try {
      return Optional.of(
          of(locator, id -> true).heads().entrySet().stream()
              .flatMap(
                  series ->
                      OverviewRow.heading(locator, series.getKey(), series.getValue())
                          .path("alerts")
                          .valueStream())
              .toList());
    } catch (SeriesLocator.NotReady e) {
      return Optional.empty();
    }
  }
}
