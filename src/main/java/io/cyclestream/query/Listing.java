package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.series.Text;
import io.cyclestream.wire.JsonTrees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which series a client asks for, and in what order. Every instance sorts alike, so the first rows
 * of each are enough to make any page of the whole.
 *
 * @param search lower-case text that an id must hold; empty for all
 * @param id the one id that is wanted; empty for all
 * @param phase empty for all
 */
public record Listing(
    String search,
    String id,
    String phase,
    String sort,
    boolean descending,
    int offset,
    int limit) {
  public static final List<String> PARAMETERS =
      List.of("q", "id", "phase", "sort", "order", "offset", "limit");
  static final List<String> PHASES = List.of("expansion", "downturn", "slowdown", "recovery");
  static final int LARGEST_PAGE = 1000;

  public static Listing of(QueryParameters query) {
    return new Listing(
        query.text("q", "").toLowerCase(Locale.ROOT),
        query.text("id", ""),
        query.choice("phase", "", PHASES),
        query.choice("sort", "id", List.of("id", "period", "cycle", "phase", "alerts", "due")),
        query.choice("order", "asc", List.of("asc", "desc")).equals("desc"),
        query.number("offset", 0, 0, 1_000_000),
        query.number("limit", 100, 1, LARGEST_PAGE));
  }

  /** The query that asks another instance for the same. */
  public String query() {
    return "?q=%s&id=%s&phase=%s&sort=%s&order=%s&offset=%s&limit=%s"
        .formatted(
            Text.percentEncoded(search),
            Text.percentEncoded(id),
            phase,
            sort,
            descending ? "desc" : "asc",
            offset,
            limit);
  }

  /** Whether the filters decide which series are on the page. */
  boolean needsCycles() {
    return !phase.isEmpty() || sort.equals("cycle") || sort.equals("phase");
  }

  boolean matches(String series) {
    return (id.isEmpty() || id.equals(series))
        && (search.isEmpty() || Text.matches("*" + search + "*", series.toLowerCase(Locale.ROOT)));
  }

  /** One instance's share of the answer: its counts, and its rows up to the end of the page. */
  ObjectNode share(List<JsonNode> summaries) {
    List<JsonNode> rows =
        summaries.stream()
            .filter(row -> phase.isEmpty() || phase.equals(row.path("phase").asText()))
            .toList();
    ObjectNode share = JsonTrees.object().put("total", rows.size());
    ObjectNode phases = share.putObject("phases");
    for (String name : PHASES) {
      phases.put(
          name, summaries.stream().filter(row -> name.equals(row.path("phase").asText())).count());
    }
    rows.stream()
        .sorted(order())
        .limit((long) offset + limit)
        .forEach(share.putArray("series")::add);
    return share;
  }

  public ObjectNode page(List<JsonNode> shares) {
    ObjectNode page = JsonTrees.object().put("offset", offset).put("limit", limit);
    for (String count : List.of("total", "pending")) {
      page.put(count, shares.stream().mapToInt(share -> share.path(count).asInt()).sum());
    }
    ObjectNode phases = page.putObject("phases");
    for (String name : PHASES) {
      phases.put(
          name, shares.stream().mapToInt(share -> share.path("phases").path(name).asInt()).sum());
    }
    List<JsonNode> rows = new ArrayList<>();
    shares.forEach(share -> share.path("series").forEach(rows::add));
    rows.stream().sorted(order()).skip(offset).limit(limit).forEach(page.putArray("series")::add);
    return page;
  }

  private Comparator<JsonNode> order() {
    Comparator<JsonNode> byId =
        Comparator.comparing(
            row -> row.path("series").asText(),
            String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()));
    return switch (sort) {
      case "period" -> by(row -> row.path("periodStart").textValue()).thenComparing(byId);
      case "due" -> by(row -> row.path("due").textValue()).thenComparing(byId);
      case "cycle" ->
          by(row -> row.has("cycle") ? row.path("cycle").asDouble() : null).thenComparing(byId);
      case "phase" ->
          by(row -> row.has("phase") ? PHASES.indexOf(row.path("phase").asText()) : null)
              .thenComparing(byId);
      case "alerts" -> by(row -> row.path("alerts").size()).thenComparing(byId);
      default -> descending ? byId.reversed() : byId;
    };
  }

  /** Rows that lack the key come last in either direction. */
  private <K extends Comparable<K>> Comparator<JsonNode> by(Function<JsonNode, @Nullable K> key) {
    return Comparator.comparing(
        key,
        Comparator.nullsLast(
            descending ? Comparator.<K>reverseOrder() : Comparator.<K>naturalOrder()));
  }
}
