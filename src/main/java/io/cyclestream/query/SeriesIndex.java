package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.wire.JsonTrees;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The series of this instance, counted and in order. A page costs as much as it is long, and a
 * change the logarithm of their number; only a search looks at each. An order is made when first
 * asked for.
 */
final class SeriesIndex {
  /** So few are sorted for each request, which is quicker than finding them in a kept order. */
  private static final int FEW = 2000;

  private final Map<String, IndexEntry> entries = new HashMap<>();
  private final Map<Order, NavigableSet<IndexEntry>> orders = new HashMap<>();
  private final Counts all = new Counts();

  private record Order(Listing.Sort sort, boolean descending) {}

  /** How many series have each phase and direction, and each tag. */
  private static final class Counts {
    final Map<List<String>, Integer> readings = new HashMap<>();
    final Map<String, Integer> tags = new TreeMap<>();

    void add(IndexEntry entry, int sign) {
      readings.merge(List.of(entry.phase(), entry.direction()), sign, Integer::sum);
      entry.tags().forEach(tag -> tags.merge(tag, sign, (a, b) -> a + b == 0 ? null : a + b));
    }

    int count(Predicate<List<String>> reading) {
      return readings.entrySet().stream()
          .filter(each -> reading.test(each.getKey()))
          .mapToInt(Map.Entry::getValue)
          .sum();
    }
  }

  synchronized @Nullable IndexEntry get(String id) {
    return entries.get(id);
  }

  synchronized void put(IndexEntry entry) {
    remove(entry.id());
    entries.put(entry.id(), entry);
    all.add(entry, 1);
    orders.values().forEach(order -> order.add(entry));
  }

  synchronized void remove(String id) {
    IndexEntry old = entries.remove(id);
    if (old != null) {
      all.add(old, -1);
      orders.values().forEach(order -> order.remove(old));
    }
  }

  /** The ids of a partition. */
  synchronized List<String> idsOf(int partition) {
    return entries.values().stream()
        .filter(entry -> entry.partition() == partition)
        .map(IndexEntry::id)
        .toList();
  }

  /** Those that fit, in no order. */
  synchronized List<IndexEntry> select(Selection selection) {
    Stream<IndexEntry> candidates =
        selection.id().isEmpty()
            ? entries.values().stream()
            : Stream.ofNullable(entries.get(selection.id()));
    return candidates.filter(selection::fits).toList();
  }

  /** Some of the listing's series, in its order. */
  synchronized List<IndexEntry> find(Listing listing, long offset, long limit) {
    Comparator<IndexEntry> order =
        listing.order(IndexEntry::id, entry -> entry.key(listing.sort()));
    List<IndexEntry> chosen =
        listing.selection().equals(Selection.ALL) ? null : select(listing.selection());
    Stream<IndexEntry> sorted =
        chosen != null && chosen.size() <= FEW
            ? chosen.stream().sorted(order)
            : orders
                .computeIfAbsent(
                    new Order(listing.sort(), listing.descending()), unused -> sortedBy(order))
                .stream()
                .filter(listing.selection()::fits);
    return sorted
        .filter(entry -> listing.fits(entry.phase(), entry.direction()))
        .skip(offset)
        .limit(limit)
        .toList();
  }

  /** This instance's counts for a listing. */
  synchronized ObjectNode counts(Listing listing) {
    Counts counts =
        listing.selection().equals(Selection.ALL) ? all : count(select(listing.selection()));
    ObjectNode json =
        JsonTrees.object()
            .put("total", counts.count(reading -> listing.fits(reading.get(0), reading.get(1))));
    Listing.PHASES.forEach(
        phase ->
            json.withObjectProperty("phases")
                .put(phase, counts.count(reading -> reading.contains(phase))));
    Listing.DIRECTIONS.forEach(
        way ->
            json.withObjectProperty("directions")
                .put(way, counts.count(reading -> reading.contains(way))));
    ObjectNode tags = json.putObject("tags");
    counts.tags.forEach(tags::put);
    return json;
  }

  /** The ids and keys of this instance's series, up to the end of a listing's page. */
  ArrayNode places(Listing listing) {
    ArrayNode places = JsonTrees.array();
    find(listing, 0, (long) listing.offset() + listing.limit())
        .forEach(
            entry ->
                JsonTrees.putFinite(
                    places.addObject().put("id", entry.id()), "key", entry.key(listing.sort())));
    return places;
  }

  private static Counts count(List<IndexEntry> some) {
    Counts counts = new Counts();
    some.forEach(entry -> counts.add(entry, 1));
    return counts;
  }

  private NavigableSet<IndexEntry> sortedBy(Comparator<IndexEntry> order) {
    NavigableSet<IndexEntry> sorted = new TreeSet<>(order);
    sorted.addAll(entries.values());
    return sorted;
  }
}
