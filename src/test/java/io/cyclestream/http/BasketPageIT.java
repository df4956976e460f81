package io.cyclestream.http;

import static io.cyclestream.derive.basket.Economy.SLUMP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestKafka;
import io.cyclestream.derive.basket.Economy;
import io.cyclestream.series.Series;
import io.cyclestream.wire.ReleaseJson;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A basket in the API, and on its page in real Chromium. */
class BasketPageIT {
  private static final Economy ECONOMY = new Economy();

  private static void send(Instance service, Series series) {
    assertThat(
            service
                .post("", BodyPublishers.ofByteArray(ReleaseJson.write(series.release(false))))
                .status())
        .isEqualTo(202);
  }

  @Test
  void thePageShowsTheRecessionAndFollowsEachRelease(@TempDir Path folder) throws IOException {
    try (Instance service =
        new Instance(TestKafka.config(Economy.CONFIG + "settle: 100ms")).ready()) {
      List.of("a", "b").forEach(id -> send(service, ECONOMY.member(id, SLUMP + 4)));
      send(service, ECONOMY.member("c", SLUMP + 3));
      send(service, ECONOMY.gdp(SLUMP + 2));

      JsonNode basket =
          service
              .await(
                  Instance.pathOf("eco"),
                  series ->
                      series.at("/basket/members").size() == 3
                          && series.at("/nowcast/target").size() == 2)
              .get("basket");

      assertThat(basket.get("recession").asBoolean()).isTrue();
      assertThat(basket.at("/recessions/0/from").asText()).startsWith("1998-0");
      assertThat(basket.get("omitted").findValuesAsText("series")).containsExactly("jobless", "c");
      service.awaitPeriod("eco.breadth", "1998-05");
      try (Browser browser = new Browser(folder)) {
        browser.open(service.address + "/#/series/eco");
        browser.awaitText(".tile", "Since 1998-0", "100%", "gdp growth, 1998-Q2", "Output gap");
        browser.awaitText(".members", "Late", "Left out: jobless has no values.");

        service.publish("c", "1998-05", 0.98 * ECONOMY.member("c", SLUMP + 3).value(SLUMP + 3));

        browser.awaitText("[aria-label^=Releases] tbody tr:first-child", "c −");
        browser.press("1998-Q3");
        browser.find("[aria-label^='The nowcast of 1998-Q3']");
        assertThat(browser.barriers()).isEmpty();

        browser.find("nav a[data-page=today]").click();
        browser.awaitText("main", "Basket eco", "Since 1998-0", "gdp growth, 1998-Q2");
        browser.awaitText("#open", "Recession alert");
        assertThat(browser.complaints()).isEmpty();
      }
    }
  }
}
