package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.series.Text;
import io.cyclestream.wire.JsonTrees;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which releases a client asks for. The newest of each instance are enough to make a page of all.
 *
 * @param since the earliest time of arrival, in milliseconds since 1970
 * @param series patterns of ids; empty for all
 * @param newest whether only each series' newest release is wanted
 * @param backfill whether backfills are wanted even where a later release has followed
 * @param before where the last page ended
 */
public record ReleaseQuery(
    long since,
    List<String> series,
    boolean newest,
    boolean backfill,
    @Nullable ReleaseId before,
    int limit) {
  public static final List<String> PARAMETERS =
      List.of("since", "series", "newest", "backfill", "before", "limit");

  public static ReleaseQuery of(QueryParameters query, Instant now) {
    String before = query.text("before");
    return new ReleaseQuery(
        query.time("since", now).orElse(Instant.EPOCH).toEpochMilli(),
        query.all("series"),
        query.flag("newest"),
        query.text("backfill") == null || query.flag("backfill"),
        before == null ? null : ReleaseId.parse(before),
        query.number("limit", 100, 1, 1000));
  }

  /** The query that asks another instance for the same. */
  public String query() {
    return "?since=%s&newest=%s&backfill=%s&before=%s&limit=%s%s"
        .formatted(
            Instant.ofEpochMilli(since),
            newest,
            backfill,
            before == null ? "" : before,
            limit,
            series.stream()
                .map(each -> "&series=" + Text.percentEncoded(each))
                .collect(Collectors.joining()));
  }

  /** One page, from the shares of all instances. */
  public ObjectNode page(List<JsonNode> shares) {
    SortedMap<ReleaseId, JsonNode> all = new TreeMap<>(Comparator.reverseOrder());
    ObjectNode page = JsonTrees.object();
    ArrayNode releases = page.putArray("releases");
    ArrayNode notes = page.putArray("notes");
    boolean more = false;
    for (JsonNode share : shares) {
      share.path("releases").forEach(row -> all.put(ReleaseId.parse(row.path("id").asText()), row));
      share.path("notes").forEach(notes::add);
      more |= share.path("more").asBoolean();
    }
    all.entrySet().stream().limit(limit).map(Map.Entry::getValue).forEach(releases::add);
    return more || all.size() > limit ? page.set("next", releases.get(limit - 1).get("id")) : page;
  }

  boolean matches(String id) {
    return series.isEmpty() || series.stream().anyMatch(glob -> Text.matches(glob, id));
  }

  /** Whether the patterns are plain ids, which need no search. */
  boolean namesSeries() {
    return !series.isEmpty() && series.stream().noneMatch(glob -> glob.matches(".*[*?].*"));
  }
}
