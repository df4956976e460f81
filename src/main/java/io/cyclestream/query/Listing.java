package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.wire.JsonTrees;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which page of which series a client asks for. Every instance sorts alike, so the first places of
 * each are enough to say whose rows make any page of the whole.
 *
 * @param phase empty for all
 * @param direction empty for all
 */
public record Listing(
    Selection selection,
    String phase,
    String direction,
    Sort sort,
    boolean descending,
    int offset,
    int limit) {
  public static final List<String> PARAMETERS =
      Stream.concat(
              Selection.PARAMETERS.stream(),
              Stream.of("phase", "direction", "sort", "order", "offset", "limit"))
          .toList();
  static final List<String> PHASES = List.of("expansion", "downturn", "slowdown", "recovery");
  static final List<String> DIRECTIONS = List.of("improving", "worsening");
  private static final int LARGEST_PAGE = 1000;
  private static final Comparator<String> BY_ID =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  /** What the list can be sorted by. */
  public enum Sort {
    ID,
    PERIOD,
    CYCLE,
    PHASE,
    ALERTS,
    DUE,
    SIGMAS,
    CHANGE,
    UPDATED;

    /** Whether the filters must run to know it. */
    boolean needsCycles() {
      return this == CYCLE || this == PHASE || this == SIGMAS || this == CHANGE;
    }

    double keyOf(JsonNode row) {
      return switch (this) {
        case ID -> 0;
        case PERIOD -> time(row.path("periodStart"));
        case DUE, UPDATED -> time(row.path(toString()));
        case CYCLE, SIGMAS, CHANGE -> row.path(toString()).asDouble(Double.NaN);
        case PHASE -> row.has("phase") ? PHASES.indexOf(row.path("phase").asText()) : Double.NaN;
        case ALERTS -> row.path("alerts").size();
      };
    }

    private static double time(JsonNode text) {
      return text.isTextual() ? (double) Instant.parse(text.asText()).toEpochMilli() : Double.NaN;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The rows of one instance that are on a page. */
  public record Slice(int offset, int limit) {}

  private record Place(int share, int rank, String id, double key) {}

  public static Listing of(QueryParameters query) {
    String sort = query.choice("sort", "id", Stream.of(Sort.values()).map(Sort::toString).toList());
    return new Listing(
        Selection.of(query),
        query.choice("phase", "", PHASES),
        query.choice("direction", "", DIRECTIONS),
        Sort.valueOf(sort.toUpperCase(Locale.ROOT)),
        query.choice("order", "asc", List.of("asc", "desc")).equals("desc"),
        query.number("offset", 0, 0, 1_000_000),
        query.number("limit", 100, 1, LARGEST_PAGE));
  }

  /** Whether the filters decide which series are on the page. */
  boolean needsCycles() {
    return !phase.isEmpty() || !direction.isEmpty() || sort.needsCycles();
  }

  boolean fits(String itsPhase, String itsDirection) {
    return (phase.isEmpty() || phase.equals(itsPhase))
        && (direction.isEmpty() || direction.equals(itsDirection));
  }

  /** The order of the list. Rows that lack the key come last in either direction. */
  <T> Comparator<T> order(Function<T, String> id, ToDoubleFunction<T> key) {
    if (sort == Sort.ID) {
      return Comparator.comparing(id, descending ? BY_ID.reversed() : BY_ID);
    }
    double sign = descending ? -1 : 1;
    return Comparator.<T>comparingDouble(row -> sign * key.applyAsDouble(row))
        .thenComparing(id, BY_ID);
  }

  /** For each instance's share, which of its rows are on the page. */
  public List<Slice> slices(List<JsonNode> shares) {
    List<Place> places = new ArrayList<>();
    for (int share = 0; share < shares.size(); share++) {
      int rank = 0;
      for (JsonNode place : shares.get(share).path("places")) {
        places.add(
            new Place(
                share, rank++, place.path("id").asText(), place.path("key").asDouble(Double.NaN)));
      }
    }
    List<Place> page =
        places.stream().sorted(order(Place::id, Place::key)).skip(offset).limit(limit).toList();
    return IntStream.range(0, shares.size())
        .mapToObj(share -> page.stream().filter(place -> place.share() == share).toList())
        .map(own -> new Slice(own.isEmpty() ? 0 : own.get(0).rank(), own.size()))
        .toList();
  }

  /** The answer, from the counts in the instances' shares and the rows of their slices. */
  public ObjectNode page(List<JsonNode> shares, List<JsonNode> rows) {
    ObjectNode page = JsonTrees.object().put("offset", offset).put("limit", limit);
    for (String count : List.of("total", "pending")) {
      page.put(count, shares.stream().mapToInt(share -> share.path(count).asInt()).sum());
    }
    for (String kind : List.of("phases", "directions", "tags")) {
      ObjectNode sums = page.putObject(kind);
      shares.forEach(
          share ->
              share
                  .path(kind)
                  .properties()
                  .forEach(
                      count ->
                          sums.put(
                              count.getKey(),
                              sums.path(count.getKey()).asInt() + count.getValue().asInt())));
    }
    page.putArray("series")
        .addAll(
            rows.stream().sorted(order(row -> row.path("series").asText(), sort::keyOf)).toList());
    return page;
  }
}
