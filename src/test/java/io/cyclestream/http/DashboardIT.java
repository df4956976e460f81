package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestData;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The dashboard in real Chromium. No test may leave an error in the console. */
class DashboardIT {
  private static final String IDS = "tbody a.name";

  @TempDir private static Path folder;
  private static Browser browser;
  private static Instance service;

  /** Not before all, so that without a browser each test is reported as skipped. */
  @BeforeEach
  void start() throws IOException {
    if (browser == null) {
      browser = new Browser(folder);
      service = new Instance(TestKafka.config("")).ready();
      service.post("?transform=log100", BodyPublishers.ofFile(TestData.sample("us-quarterly.csv")));
      List.of("GDPC1", "GPDIC1", "PCECC96").forEach(id -> service.awaitPeriod(id, "2022-Q3"));
    }
  }

  @AfterEach
  void consoleIsClean() {
    if (browser != null) {
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      service.close();
    }
  }

  private static void open(String page) {
    browser.open(service.address + "/#/" + page);
    browser.awaitText("#connection", "Live");
  }

  @Test
  void theOverviewIsSearchedSortedAndLeftByKeyboard() {
    open("");
    browser.awaitText("tbody", "GDPC1", "2022-Q3", "+0.42%", "Expansion", "overdue");
    browser.find("svg[aria-label$=GDPC1] polyline");
    new Actions(browser.driver).sendKeys("/g*c1").perform();
    browser.awaitTexts(IDS, "GDPC1", "GPDIC1");
    browser.find("th.number button").sendKeys(Keys.ENTER);
    browser.awaitTexts(IDS, "GPDIC1", "GDPC1");
    new Actions(browser.driver).sendKeys(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER).perform();
    browser.awaitTexts("h1", "GPDIC1");
  }

  @Test
  void aSeriesOpensFromItsLinkWithChartsAndADownload() {
    open("series/GDPC1");
    browser.awaitText(
        ".legend", "hp +0.42%", "hamilton", "Trend (hp)", "Hindsight", "Forecast", "90%");
    browser.awaitText("[aria-label=Turns]", "Peak", "Trough");
    assertThat(browser.texts("canvas")).hasSize(4);
    browser.press("hamilton");
    browser.awaitText(".legend", "Trend (hamilton)");
    browser.press("Download CSV");
    eventually()
        .untilAsserted(
            () -> assertThat(folder.resolve("GDPC1.csv")).content().contains("GDPC1,2022-Q3,hp,"));
  }

  @Test
  void postedValuesAppearWithNoReloadAndAnIdStaysText() {
    String id = "<img src=x> ВВП/50% #1";
    open("");
    browser.driver.executeScript("window.neverReloaded = true");
    service.publish(id, "2024-Q1", 111);
    browser.awaitText(IDS, id);
    browser.find("tbody a[href*=img]").click();
    browser.awaitText(".tile", "111");
    service.publish(id, "2024-Q2", 222);
    browser.awaitText(".tile", "222", "2024-Q2");
    service.publish(id, "2024-Q1", 333);
    browser.awaitText("[aria-label=Revisions]", "111", "333");
    service.publish(id, "2024-07", 1);
    browser.find("nav a[data-page=rejects]").click();
    browser.awaitText(".feed", id, "bad-frequency");
    assertThat(browser.texts("main img")).isEmpty();
    assertThat(browser.driver.executeScript("return window.neverReloaded")).isEqualTo(true);
  }

  @Test
  void aDroppedFileIsExplainedTransformedAndSeenToArrive() throws IOException {
    open("alerts");
    browser.awaitText(".feed", "GDPC1");
    browser.drop(
        Files.writeString(
            folder.resolve("mine.csv"),
            "Quartal;Umsatz\n2023-Q1;1,5\n2023-Q2;2,5\n2023-Q3;2,0\n2023-Q4;4,5\n"));
    browser.awaitText("#reading", "Umsatz", "quarterly", "2023-Q4", "comma");
    assertThat(service.get(Instance.pathOf("Umsatz")).status()).isEqualTo(404);
    browser.find("input[value=log100]").click();
    browser.find("#send:enabled").click();
    browser.awaitText("#arrivals", "Umsatz", "Arrived", "%");
  }

  @Test
  void aSeriesIsDeletedOnceThatIsConfirmed() {
    service.publish("mistake", "2024", 1);
    service.awaitPeriod("mistake", "2024");
    open("series/mistake");
    browser.press("Delete this series");
    browser.driver.switchTo().alert().dismiss();
    assertThat(service.get(Instance.pathOf("mistake")).status()).isEqualTo(200);
    browser.press("Delete this series");
    browser.driver.switchTo().alert().accept();
    eventually()
        .untilAsserted(
            () -> assertThat(browser.texts(IDS)).contains("GDPC1").doesNotContain("mistake"));
    // The page may have asked for the series once more before it left.
    assertThat(browser.complaints()).allMatch(line -> line.contains("status of 404"));
  }

  @Test
  void pagesFitAPhoneInTheDark() {
    browser.driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 700, "deviceScaleFactor", 2, "mobile", false));
    try {
      Map.of("", IDS, "series/GDPC1", "canvas", "alerts", ".feed", "add", ".drop")
          .forEach(
              (page, content) -> {
                open(page);
                browser.find(content);
                assertThat(
                        browser.driver.executeScript(
                            "return document.documentElement.scrollWidth <= innerWidth"))
                    .as(page)
                    .isEqualTo(true);
              });
      String light = browser.find("body").getCssValue("background-color");
      browser.find("#theme").click();
      assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(light);
    } finally {
      browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void itAsksForTheTokenAndSaysWhenTheServiceIsAway() {
    Config config = TestKafka.config("http: {token: s3cret}");
    int port;
    try (Instance secured = new Instance(config, "only").ready()) {
      port = URI.create(secured.address).getPort();
      browser.open(secured.address);
      browser.find("#token").sendKeys("wrong", Keys.ENTER);
      browser.find("#sign-in-refused");
      browser.find("#token").sendKeys("s3cret", Keys.ENTER);
      browser.awaitText("main, #connection", "No series yet", "Live");
    }
    browser.find("#lost");
    try (Instance again = new Instance(config.withFlag("http.port", port), "only")) {
      again.publish("back", "2024", 1);
      browser.awaitText("main, #connection", "back", "Live");
      assertThat(browser.texts("#lost:not([hidden])")).isEmpty();
      browser.open("about:blank");
    }
    assertThat(browser.complaints()).allMatch(line -> line.contains("Failed to load resource"));
  }
}
