package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.series.Release;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.wire.JsonTrees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a request's releases would do to the series that this instance holds. Nothing is changed.
 */
public final class DryRun {
  /** Each is compared with every stored id, so a large file has only its first ones checked. */
  private static final int MOST_COMPARED = 200;

  private final SeriesLocator locator;
  private final List<Integer> partitions;
  private final Set<String> ids = new LinkedHashSet<>();
  private final ObjectNode changes = JsonTrees.object();
  private @Nullable Trial trial;

  public DryRun(SeriesLocator locator) {
    this.locator = locator;
    this.partitions = locator.ownPartitions();
  }

  /** Tries a release. All those of one series must come one after another. */
  public void accept(Release release) {
    if (ids.add(release.series())) {
      finishSeries();
      if (partitions.contains(locator.partitionOf(release.series()))) {
        trial = new Trial(locator, release.series());
      }
    }
    if (trial != null) {
      trial.apply(release);
    }
  }

  /** This instance's share of the answer, which names the partitions that it covers. */
  public ObjectNode share() {
    finishSeries();
    ObjectNode share = JsonTrees.object().set("changes", changes);
    ObjectNode similar = share.putObject("similar");
    List<String> unknown =
        ids.stream()
            .limit(MOST_COMPARED)
            .filter(id -> !changes.path(id).path("exists").asBoolean())
            .toList();
    for (int partition : unknown.isEmpty() ? List.<Integer>of() : partitions) {
      locator.forEachSeries(
          partition,
          (stored, head) -> {
            for (String id : unknown) {
              if (!id.equals(stored) && isOneSlipFrom(id, stored)) {
                similar.put(id, stored);
              }
            }
          });
    }
    partitions.forEach(share.putArray("partitions")::add);
    return share;
  }

  /** One entry for each series, in the request's order, from the shares of all instances. */
  public ArrayNode changes(List<JsonNode> shares) {
    Map<String, ObjectNode> entries = new HashMap<>();
    for (JsonNode share : shares) {
      share
          .path("changes")
          .properties()
          .forEach(e -> entries.put(e.getKey(), (ObjectNode) e.getValue()));
    }
    List<JsonNode> ordered = new ArrayList<>();
    for (String id : ids) {
      ObjectNode entry = entries.getOrDefault(id, JsonTrees.object());
      for (JsonNode share : shares) {
        if (!entry.path("exists").asBoolean() && share.path("similar").has(id)) {
          entry.set("similar", share.path("similar").get(id));
        }
      }
      ordered.add(entry);
    }
    return JsonTrees.array().addAll(ordered);
  }

  /** Whether two ids differ only in case, or by one letter that is wrong, extra or out of turn. */
  static boolean isOneSlipFrom(String one, String other) {
    String longer = one.length() >= other.length() ? one : other;
    String shorter = one.length() >= other.length() ? other : one;
    int extra = longer.length() - shorter.length();
    if (extra > 1) {
      return false;
    }
    int at = 0;
    while (at < shorter.length() && longer.regionMatches(true, at, shorter, at, 1)) {
      at++;
    }
    int rest = longer.length() - at - 1;
    return rest < 0
        || longer.regionMatches(true, at + 1, shorter, at + 1 - extra, rest)
        || (extra == 0
            && longer.regionMatches(true, at, shorter, at + 1, 1)
            && longer.regionMatches(true, at + 1, shorter, at, 1)
            && longer.regionMatches(true, at + 2, shorter, at + 2, rest - 1));
  }

  private void finishSeries() {
    if (trial != null) {
      ObjectNode entry = trial.json();
      changes.set(entry.path("series").asText(), entry);
      trial = null;
    }
  }
}
