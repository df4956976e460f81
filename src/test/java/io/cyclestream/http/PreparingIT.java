package io.cyclestream.http;

import static io.cyclestream.http.Instance.pathOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestKafka;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ten years of sales, half as large again in December, in the API and on the page. */
class PreparingIT {
  @AutoClose private static Instance service;

  @BeforeAll
  static void load() {
    String yaml =
        """
        series:
          - {match: adjusted, transform: log100, seasonal: adjust, exclude: [2009-10..2009-12]}
        """;
    service = new Instance(TestKafka.config(yaml)).ready();
    for (String id : new String[] {"adjusted", "plain"}) {
      service.publish("", sales(id));
      service.awaitPeriod(id, "2009-12");
    }
  }

  @Test
  void aSeriesGivesItsPublishedAndAdjustedValues() {
    JsonNode series = service.get(pathOf("adjusted")).json();
    JsonNode december = series.at("/estimates/107");
    assertThat(december.get("observed").asDouble() / december.get("adjusted").asDouble())
        .isCloseTo(Math.pow(1.5, 11.0 / 12), within(0.02));
    assertThat(series.get("warnings")).isEmpty();
    assertThat(
            service
                .get(pathOf("adjusted") + "?format=csv")
                .response()
                .body()
                .lines()
                .findFirst()
                .orElseThrow())
        .contains(",observed", ",adjusted");
  }

  @Test
  void hindsightEndsWhereTheExclusionBegins() {
    JsonNode later = service.get(pathOf("adjusted") + "?view=two-sided").json().get("estimates");
    JsonNode then = service.get(pathOf("adjusted")).json().get("estimates");
    assertThat(later.at("/116/filters/hp/cycle").asDouble(Double.NaN))
        .isCloseTo(then.at("/116/filters/hp/cycle").asDouble(), within(1e-7));
    assertThat(later.at("/117/excluded").asBoolean()).isTrue();
    assertThat(later.at("/117/filters")).isEmpty();
  }

  @Test
  void anUnadjustedSeasonIsWarnedOfInADryRunAndInTheApi() {
    assertThat(service.post("?dry-run", sales("new")).json().get("warnings").toString())
        .contains("new", "seasonal: adjust");
    assertThat(service.get(pathOf("plain")).json().at("/warnings/0").asText())
        .contains("seasonal: adjust");
  }

  @Test
  void thePageShowsBothLinesOrTheWarning(@TempDir Path downloads) {
    try (Browser browser = new Browser(downloads)) {
      browser.open(service.address + "/#/series/adjusted");
      browser.awaitText("main", "Seasonally adjusted", "Published", "Adjusted", "Excluded");
      browser.open(service.address + "/#/series/plain");
      browser.awaitText("[role=note]", "seasonal: adjust");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  private static String sales(String id) {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("period," + id + "\n");
    for (int i = 0; i < 120; i++) {
      double value = (1000 + 2 * i + 3 * random.nextGaussian()) * (i % 12 == 11 ? 1.5 : 1);
      csv.append(YearMonth.of(2000, 1).plusMonths(i)).append(',').append(value).append('\n');
    }
    return csv.toString();
  }
}
