package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.Rules;
import io.cyclestream.wire.JsonTrees;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which records of a topic a client asks for, and which page of them. */
public record RecordSearch(Predicate<JsonNode> fits, int offset, int limit) {
  private static final List<String> COMMON =
      List.of("series", "q", "tags", "since", "until", "offset", "limit");

  /** The parameters of a list whose records can also be chosen by these fields. */
  public static List<String> parameters(Collection<String> fields) {
    return Stream.concat(COMMON.stream(), fields.stream()).toList();
  }

  /** Reads a query. {@code fields} gives the words that each field can hold. */
  public static RecordSearch of(
      QueryParameters query, Map<String, List<String>> fields, Rules rules) {
    Predicate<JsonNode> fits = has("series", query.text("series", ""));
    for (Map.Entry<String, List<String>> field : fields.entrySet()) {
      fits = fits.and(has(field.getKey(), query.choice(field.getKey(), "", field.getValue())));
    }
    String search = query.text("q", "").toLowerCase(Locale.ROOT);
    List<String> tags = query.words("tags");
    Instant now = Instant.now();
    Instant since = query.time("since", now).orElse(Instant.MIN);
    Instant until = query.time("until", now).orElse(Instant.MAX);
    fits =
        fits.and(record -> search.isEmpty() || Selection.holds(search, words(record)))
            .and(
                record ->
                    tags.isEmpty()
                        || !Collections.disjoint(
                            tags, rules.ruleFor(record.path("series").asText()).tags()))
            .and(record -> !time(record).isBefore(since) && !time(record).isAfter(until));
    return new RecordSearch(
        fits, query.number("offset", 0, 0, 1_000_000), query.number("limit", 100, 1, 1000));
  }

  /** When a record was published; for an open alert, when its series last changed. */
  public static Instant time(JsonNode record) {
    JsonNode time = record.has("time") ? record.path("time") : record.path("updated");
    return time.isTextual() ? Instant.parse(time.asText()) : Instant.EPOCH;
  }

  /** The page under a name, and whether there are {@code more}. */
  public ObjectNode page(String name, Stream<JsonNode> records) {
    List<JsonNode> found = records.filter(fits).skip(offset).limit(limit + 1L).toList();
    ObjectNode page =
        JsonTrees.object()
            .put("offset", offset)
            .put("limit", limit)
            .put("more", found.size() > limit);
    found.stream().limit(limit).forEach(page.putArray(name)::add);
    return page;
  }

  private static String words(JsonNode record) {
    return Stream.of("series", "message", "reason")
        .map(field -> record.path(field).asText())
        .collect(Collectors.joining("\n"))
        .toLowerCase(Locale.ROOT);
  }

  private static Predicate<JsonNode> has(String field, String value) {
    return record -> value.isEmpty() || record.path(field).asText().equals(value);
  }
}
