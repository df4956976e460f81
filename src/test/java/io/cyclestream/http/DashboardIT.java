package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestData;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Watching series in real Chromium. */
class DashboardIT extends DashboardPages {
  private static final String IDS = "tbody a.name";
  private static final String LEGEND = "#cycle .legend";

  @Override
  void fill() throws IOException {
    apply("", Files.readString(TestData.sample("us-quarterly.csv")));
  }

  /** A file of one series with so many months from 2000-01. */
  private static String months(String id, int count, double shift) {
    return IntStream.range(0, count)
        .mapToObj(i -> YearMonth.of(2000, 1).plusMonths(i) + "," + (100 + i + i % 7 + shift))
        .collect(Collectors.joining("\n", "period," + id + "\n", "\n"));
  }

  @Test
  void aReleaseDayIsFollowedAndUndoneByKeyboardAlone() {
    apply("", months("jobs", 40, 0));
    open("");
    browser.awaitText("[aria-label=Releases]", "jobs", "40 added");
    browser.tabTo("Mark as seen");
    browser.type(Keys.ENTER);
    browser.awaitText("main", "Nothing new since");

    apply("", months("jobs", 15, 0.5) + "2003-05,150\n");

    browser.awaitText("tr:has(.fresh)", "jobs", "1 added, 15 revised");
    assertThat(browser.texts(".fresh")).hasSize(1);
    browser.tabTo("1 added, 15 revised");
    browser.type(Keys.ENTER);
    browser.awaitText("[aria-label=Values]", "2003-05", "2000-01\t100\t100.5\t+0.5");
    assertThat(browser.texts("[aria-label=Values] tbody tr")).hasSize(16);
    browser.tabTo("Undo this release");
    browser.type(Keys.ENTER);
    browser.tabTo("Undo");
    browser.type(Keys.ENTER);
    browser.awaitText("main .tag", "Undone");
    service.awaitPeriod("jobs", "2003-04");
  }

  @Test
  void theListIsRankedInSigmasAndItsAddressHoldsTheView() {
    open("series");
    browser.awaitText("tbody", "GDPC1", "2022-Q3", "+0.42%", "σ");
    assertThat(browser.texts("tbody")).noneMatch(text -> text.contains("Overdue"));
    browser.type("/g*c1");
    browser.awaitTexts(IDS, "GDPC1", "GPDIC1");
    browser.tabTo("Cycle");
    browser.type(Keys.ENTER);
    browser.awaitTexts(IDS, "GPDIC1", "GDPC1");
    assertThat(address()).contains("q=g*c1", "sort=sigmas");

    browser.press("Heat map");
    browser.driver.navigate().refresh();

    browser.awaitTexts(IDS, "GPDIC1", "GDPC1");
    // Output was far under trend in 2020-Q2, which is nine quarters before the last column.
    browser.awaitText(".heat tbody tr:last-child td.bad-3:nth-last-child(10)", "−");
  }

  @Test
  void pagingBackAndLiveUpdatesKeepTheReadersPlace() {
    apply(
        "",
        IntStream.range(100, 190)
            .mapToObj("{'series': 'row%d', 'period': '2024', 'value': 1}\n"::formatted)
            .collect(Collectors.joining()));
    open("series?q=row1");
    browser.press("Next");
    browser.awaitText(".pager", "51 to 90 of 90");
    assertThat(browser.run("return document.querySelector('th').getBoundingClientRect().top > 0"))
        .isEqualTo("true");
    browser.run("document.querySelector('a[href$=row185]').focus()");

    apply("", "{'series': 'row170b', 'period': '2024', 'value': 1}");

    browser.awaitText(IDS, "row170b");
    assertThat(browser.focused()).isEqualTo("row185");
    String scrolled = browser.run("return scrollY");
    browser.type(Keys.ENTER);
    browser.awaitTexts("h1", "row185");
    browser.driver.navigate().back();
    eventually().until(browser::focused, "row185"::equals);
    assertThat(browser.run("return scrollY")).isEqualTo(scrolled).isNotEqualTo("0");

    browser.press("Delete 91 series");
    answer(true);
    browser.awaitText("main", "No series matches");
  }

  @Test
  void aChartIsReadAndZoomedByKeyboardAndItsLinkOpensTheSameView() throws IOException {
    open("series/GDPC1");
    browser.awaitText(LEGEND, "2022-Q3", "One-sided +0.42%", "Hindsight", "Downturn alert firing");
    browser.awaitText("[aria-label^=Turns]", "Downturn alert\t2008-Q");
    browser.press("hamilton");
    browser.tabTo("The hamilton cycle");
    browser.type(Keys.PAGE_DOWN, Keys.LEFT);
    browser.awaitText(LEGEND, "2019-Q2");
    browser.type("+++");
    assertThat(address()).contains("filter=hamilton", "from=2016-Q", "to=2019-Q4");

    browser.driver.navigate().refresh();

    browser.awaitText(LEGEND, "2019-Q4");
    browser.awaitText(".legend", "Trend (hamilton)");
    browser.press("Save picture");
    eventually().until(() -> Files.exists(folder.resolve("GDPC1.png")));
    assertThat(ImageIO.read(folder.resolve("GDPC1.png").toFile()).getHeight()).isGreaterThan(320);
    browser.press("Reset zoom");
    browser.awaitText(LEGEND, "2022-Q3");
  }

  @Test
  void aSeriesShowsWhatWasKnownThenAndAllThatIsStored() {
    apply("vintage=2004-01-15", months("long", 48, 0));
    apply("vintage=2005-01-15", months("long", 60, 1));
    open("series/long");
    browser.awaitText("#cycle", "First release", "adds 36 older periods");
    browser.press("All");
    browser.awaitText("main", "2000-01 to 2004-12", "Excluded");
    browser.press("Download CSV");
    eventually()
        .untilAsserted(
            () ->
                assertThat(folder.resolve("long.csv"))
                    .content()
                    .contains("observed", "long,2000-01,"));

    open("series/long?as-of=2004-06-30");
    browser.awaitText(".tile", "Value, 2003-12\n152");
    browser.press("Back to today");
    browser.awaitText(".tile", "Value, 2004-12\n163");
    browser.awaitText(".title", "Vintage 2005-01-15");
    service.publish("long", "2005-01", 165);
    browser.awaitText(".title", "to 2005-01");
    assertThat(browser.texts(".title")).noneMatch(text -> text.contains("Vintage"));
    browser.press("100 × log");
    browser.awaitText("#rule", "In place of the configuration's: None");
    browser.press("Delete this series");
    answer(false);
    assertThat(service.get(Instance.pathOf("long")).json().path("transform").asText())
        .isEqualTo("log100");
    browser.press("Delete this series");
    answer(true);
    eventually().until(() -> service.get(Instance.pathOf("long")).status() == 404);
  }

  @Test
  void anIdStaysTextAndAnOpenedRejectStaysOpen() {
    String id = "<img src=x> ВВП/50% #1?";
    service.publish(id, "2024-Q1", 111);
    open("series?q=img");
    browser.find("tbody a[href*=img]").click();
    browser.awaitText(".tile", "111");
    service.publish(id, "2024-Q2", 222);
    browser.awaitText(".tile", "222", "2024-Q2");
    service.publish(id, "2024-07", 1);
    open("rejects?q=img");
    browser.find(".feed summary").click();

    service.publish(id, "2024-08", 2);

    browser.awaitTexts(".feed .name", id, id);
    assertThat(browser.texts(".feed details[open]")).singleElement().asString().contains("2024-07");
    assertThat(browser.texts("main img")).isEmpty();
  }

  @Test
  void pagesHaveNoBarriersAndFitAPhoneInTheDark() throws IOException {
    Map<String, String> pages =
        Map.of(
            "", "table",
            "series?tags=output", ".spark",
            "series?tags=output&layout=heat", ".heat",
            "series/GDPC1", "canvas",
            "alerts?show=all&series=GDPC1", ".feed");
    for (int width : List.of(390, 1360)) {
      browser.driver.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
      open("add");
      browser.find("#theme").click();
      for (Map.Entry<String, String> page : pages.entrySet()) {
        open(page.getKey());
        browser.find(page.getValue());
        assertThat(browser.barriers()).as(page.getKey()).isEmpty();
        assertThat(
                browser.run(
                    "return [...document.querySelectorAll('html, .scroll')].filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.ariaLabel)"))
            .as("What is cut off on %s at %d px", page.getKey(), width)
            .isEqualTo("[]");
      }
    }
    browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
  }

  @Test
  void itAsksForTheTokenAndSaysWhenTheServiceIsAway() {
    Config config = TestKafka.config("http: {token: s3cret, read-token: looker}");
    int port;
    try (Instance secured = new Instance(config, "only").ready()) {
      port = URI.create(secured.address).getPort();
      secured.publish("kept", "2024", 1);
      browser.open(secured.address + "/#/series/kept");
      browser.find("#token").sendKeys("Bearer s3cret", Keys.ENTER);
      browser.awaitText("#sign-in-refused", "no spaces");
      browser.find("#token").clear();
      browser.find("#token").sendKeys("wrong", Keys.ENTER);
      browser.awaitText("#sign-in-refused", "was refused");
      browser.find("#token").sendKeys("looker", Keys.ENTER);
      browser.press("100 × log");
      browser.awaitText("#sign-in-refused", "can only read");
      browser.find("#token").sendKeys("s3cret", Keys.ENTER);
      browser.awaitText("#rule", "In place of the configuration's");
    }
    browser.press("None");
    browser.awaitText("#message", "The service did not answer");
    browser.find("#lost");
    assertThat(browser.run("return scrollY > 0 && lost.getBoundingClientRect().top >= 0"))
        .isEqualTo("true");
    try (Instance again = new Instance(config.withFlag("http.port", port), "only")) {
      again.publish("kept", "2025", 2);
      browser.awaitText("main, #connection", "Value, 2025", "Live");
      assertThat(browser.texts("#lost:not([hidden])")).isEmpty();
      browser.open("about:blank");
    }
  }
}
