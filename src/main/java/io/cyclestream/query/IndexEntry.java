package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a series is found, counted and sorted by.
 *
 * @param sequence of the write that this was made from
 * @param searched its id and title, in lower case
 * @param keys its value under each {@link Listing.Sort}, or NaN
 */
record IndexEntry(
    String id,
    int partition,
    long sequence,
    String searched,
    List<String> tags,
    String phase,
    String direction,
    double[] keys) {
  /** From a row of the overview, or its heading alone. */
  static IndexEntry of(JsonNode row, int partition, long sequence) {
    String id = row.path("series").asText();
    List<String> tags = new ArrayList<>();
    row.path("tags").forEach(tag -> tags.add(tag.asText()));
    return new IndexEntry(
        id,
        partition,
        sequence,
        (row.has("title") ? id + "\n" + row.path("title").asText() : id).toLowerCase(Locale.ROOT),
        List.copyOf(tags),
        row.path("phase").asText(),
        row.path("direction").asText(),
        Stream.of(Listing.Sort.values()).mapToDouble(sort -> sort.keyOf(row)).toArray());
  }

  /** This entry of a heading, with what an older one knew of the cycle. */
  IndexEntry withCycleOf(IndexEntry older) {
    double[] merged =
        Stream.of(Listing.Sort.values())
            .mapToDouble(
                sort -> sort.needsCycles() && Double.isNaN(key(sort)) ? older.key(sort) : key(sort))
            .toArray();
    return new IndexEntry(
        id, partition, sequence, searched, tags, older.phase, older.direction, merged);
  }

  @SuppressWarnings("EnumOrdinal") // The keys are laid out in that order, and never stored.
  double key(Listing.Sort sort) {
    return keys[sort.ordinal()];
  }
}
