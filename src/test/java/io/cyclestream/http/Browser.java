package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, from the PATH. Nothing is downloaded. */
final class Browser implements AutoCloseable {
  private static final int MOST_TABS = 80;

  final ChromeDriver driver;

  Browser(Path downloads) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Programs.find("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1360,1000")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", downloads.toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.find("chromedriver").toFile())
                .build(),
            options);
    driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
  }

  /** Loads a page afresh. */
  void open(String url) {
    driver.get("about:blank");
    driver.get(url);
  }

  WebElement find(String selector) {
    return eventually()
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .until(() -> driver.findElement(By.cssSelector(selector)), WebElement::isDisplayed);
  }

  void press(String text) {
    eventually()
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(
            () -> driver.findElement(By.xpath("//button[contains(., '" + text + "')]")).click());
  }

  /** Types into whatever has the focus. */
  void type(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Presses Tab until the focus is on something whose label or text holds this. */
  void tabTo(String text) {
    for (int i = 0; i < MOST_TABS; i++) {
      type(Keys.TAB);
      if (focused().contains(text)) {
        return;
      }
    }
    throw new AssertionError("Tab does not reach " + text);
  }

  /** The label or the first line of what has the focus. */
  String focused() {
    return run(
        "const it = document.activeElement; return it.ariaLabel ?? it.innerText.split('\\n')[0]");
  }

  String run(String script) {
    return String.valueOf(driver.executeScript(script));
  }

  /** What axe-core finds to be serious or critical on the page as it stands. */
  List<String> barriers() throws IOException {
    if (run("return typeof axe").equals("undefined")) {
      try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
        run(new String(axe.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    Object found =
        driver.executeScript(
            """
            return axe.run({resultTypes: ["violations"], preload: false}).then(({violations}) => violations
              .filter(({impact}) => impact === "serious" || impact === "critical")
              .map(({id, nodes}) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`))""");
    return ((List<?>) found).stream().map(String::valueOf).toList();
  }

  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map((each) => each.innerText)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  void awaitText(String selector, String... parts) {
    eventually()
        .untilAsserted(() -> assertThat(String.join("\n", texts(selector))).contains(parts));
  }

  void awaitTexts(String selector, String... all) {
    eventually().untilAsserted(() -> assertThat(texts(selector)).containsExactly(all));
  }

  /** Drags a file over the page and lets it go, as the browser's own input. */
  void drop(Path file) {
    Map<String, Object> data =
        Map.of("items", List.of(), "files", List.of(file.toString()), "dragOperationsMask", 1);
    for (String type : List.of("dragEnter", "dragOver", "drop")) {
      driver.executeCdpCommand(
          "Input.dispatchDragEvent", Map.of("type", type, "x", 300, "y", 100, "data", data));
    }
  }

  /** The console's errors and warnings since the last call. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
