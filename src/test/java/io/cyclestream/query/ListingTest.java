package io.cyclestream.query;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.wire.JsonTrees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingTest {
  private static Listing listing(String query) {
    return Listing.of(new QueryParameters(query, Listing.PARAMETERS));
  }

  private static SeriesIndex index(List<JsonNode> rows) {
    SeriesIndex index = new SeriesIndex();
    rows.forEach(row -> index.put(IndexEntry.of(row, 0, 1)));
    return index;
  }

  private static List<String> ids(SeriesIndex index, String query) {
    return index.find(listing(query), 0, Long.MAX_VALUE).stream().map(IndexEntry::id).toList();
  }

  private static JsonNode row(int number, Random random) {
    ObjectNode row = JsonTrees.object().put("series", number * 7919 % 1000 + "." + number);
    row.putArray("tags").add("t" + random.nextInt(3));
    return random.nextInt(7) == 0
        ? row
        : row.put("cycle", random.nextInt(9)).put("phase", Listing.PHASES.get(random.nextInt(4)));
  }

  /** The page that several instances make together. */
  private static JsonNode page(Listing listing, List<List<JsonNode>> instances) {
    List<SeriesIndex> indexes = instances.stream().map(ListingTest::index).toList();
    List<JsonNode> shares =
        indexes.stream()
            .<JsonNode>map(index -> index.counts(listing).set("places", index.places(listing)))
            .toList();
    List<JsonNode> rows = new ArrayList<>();
    for (int i = 0; i < indexes.size(); i++) {
      Listing.Slice slice = listing.slices(shares).get(i);
      for (IndexEntry entry : indexes.get(i).find(listing, slice.offset(), slice.limit())) {
        instances.get(i).stream()
            .filter(row -> row.get("series").asText().equals(entry.id()))
            .forEach(rows::add);
      }
    }
    return listing.page(shares, rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sort=id&order=desc",
        "sort=cycle",
        "sort=phase&order=desc",
        "phase=recovery&sort=cycle",
        "tags=t0,t1"
      })
  void pagesMadeOfSharesAreThePagesOfTheWhole(String query) {
    Random random = new Random(1);
    List<JsonNode> rows = IntStream.range(0, 90).mapToObj(i -> row(i, random)).toList();
    for (int offset = 0; offset < 100; offset += 10) {
      Listing listing = listing(query + "&limit=10&offset=" + offset);
      JsonNode page = page(listing, List.of(rows.subList(0, 20), rows.subList(20, 90)));
      assertThat(page).isEqualTo(page(listing, List.of(rows)));
      assertThat(page.get("series"))
          .hasSize(Math.max(0, Math.min(10, page.get("total").asInt() - offset)));
    }
  }

  @Test
  void ordersAndCountsFollowEveryChange() {
    Random random = new Random(2);
    Map<String, JsonNode> rows = new HashMap<>();
    SeriesIndex index = new SeriesIndex();
    for (int step = 0; step < 300; step++) {
      JsonNode row = row(random.nextInt(40), random);
      String id = row.get("series").asText();
      if (random.nextInt(4) == 0) {
        rows.remove(id);
        index.remove(id);
      } else {
        rows.put(id, row);
        index.put(IndexEntry.of(row, 0, step));
      }
      List<String> expected =
          rows.keySet().stream()
              .filter(each -> rows.get(each).path("phase").asText().equals("slowdown"))
              .sorted(
                  Comparator.comparing((String each) -> -rows.get(each).get("cycle").asInt())
                      .thenComparing(each -> each))
              .toList();
      assertThat(ids(index, "sort=cycle&order=desc&phase=slowdown")).isEqualTo(expected);
      JsonNode counts = index.counts(listing("phase=slowdown"));
      assertThat(counts.get("total").asInt()).isEqualTo(expected.size());
      assertThat(counts.at("/tags/t1").asLong())
          .isEqualTo(
              rows.values().stream()
                  .filter(each -> each.at("/tags/0").asText().equals("t1"))
                  .count());
    }
  }

  @Test
  void seriesWithNoCycleComeLastInEitherOrder() {
    SeriesIndex index =
        index(
            List.of(
                JsonTrees.object().put("series", "a"),
                JsonTrees.object().put("series", "b").put("cycle", 10),
                JsonTrees.object().put("series", "c").put("cycle", -2)));
    assertThat(ids(index, "sort=cycle")).containsExactly("c", "b", "a");
    assertThat(ids(index, "sort=cycle&order=desc")).containsExactly("b", "c", "a");
  }

  @Test
  void searchIgnoresCaseTakesWildcardsAndReadsTitles() {
    SeriesIndex index =
        index(
            Stream.of("US.GDP.real", "gdp", "Δ gdp/real")
                .<JsonNode>map(
                    id ->
                        JsonTrees.object()
                            .put("series", id)
                            .put("title", id.equals("gdp") ? "Germany" : ""))
                .toList());
    assertThat(ids(index, "q=Gdp*REAL")).containsExactly("US.GDP.real", "Δ gdp/real");
    assertThat(ids(index, "q=german")).containsExactly("gdp");
    assertThat(ids(index, "match=gdp*")).containsExactly("gdp");
  }
}
