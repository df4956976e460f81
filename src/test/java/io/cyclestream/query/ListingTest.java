package io.cyclestream.query;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.wire.JsonTrees;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingTest {
  private static Listing listing(String query) {
    return Listing.of(new QueryParameters(query, Listing.PARAMETERS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sort=id&order=desc",
        "sort=cycle",
        "sort=phase&order=desc",
        "phase=recovery&sort=cycle"
      })
  void pagesMadeOfSharesAreThePagesOfTheWhole(String query) {
    Random random = new Random(1);
    List<JsonNode> rows = new ArrayList<>();
    for (int i = 0; i < 90; i++) {
      ObjectNode row = JsonTrees.object().put("series", random.nextInt(1000) + "." + i);
      rows.add(
          i % 7 == 0
              ? row
              : row.put("cycle", random.nextInt(9))
                  .put("phase", Listing.PHASES.get(random.nextInt(4))));
    }
    for (int offset = 0; offset < 100; offset += 10) {
      Listing listing = listing(query + "&limit=10&offset=" + offset);
      assertThat(
              listing.page(
                  List.of(listing.share(rows.subList(0, 20)), listing.share(rows.subList(20, 90)))))
          .isEqualTo(listing.page(List.of(listing.share(rows))));
    }
  }

  @Test
  void seriesWithNoCycleComeLastInEitherOrder() {
    List<JsonNode> rows =
        List.of(
            JsonTrees.object().put("series", "a"),
            JsonTrees.object().put("series", "b").put("cycle", 10),
            JsonTrees.object().put("series", "c").put("cycle", -2));
    assertThat(listing("sort=cycle").share(rows).get("series").findValuesAsText("series"))
        .containsExactly("c", "b", "a");
    assertThat(
            listing("sort=cycle&order=desc").share(rows).get("series").findValuesAsText("series"))
        .containsExactly("b", "c", "a");
  }

  @Test
  void searchIgnoresCaseAndTakesWildcards() {
    assertThat(List.of("US.GDP.real", "gdp", "Δ gdp/real"))
        .filteredOn(listing("q=Gdp*REAL")::matches)
        .containsExactly("US.GDP.real", "Δ gdp/real");
  }
}
