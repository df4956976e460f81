package io.cyclestream.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestKafka;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** One service and one Chromium for a class of tests. No test may leave an error in the console. */
abstract class DashboardPages {
  private static final String CONFIG =
      """
      series:
        - {match: [GDPC1, GPDIC1, PCECC96], transform: log100, tags: [output]}
        - {match: long, history: 24, exclude: ["2001-03..2001-05"]}
      """;

  @TempDir static Path folder;
  static Browser browser;
  static Instance service;

  /** Not before all, so that without a browser each test is reported as skipped. */
  @BeforeEach
  void start() throws IOException {
    if (browser == null) {
      browser = new Browser(folder);
      service = new Instance(TestKafka.config(CONFIG)).ready();
      fill();
    }
  }

  /** Sends what all the tests of the class share. */
  void fill() throws IOException {}

  /** The browser notes each refused request, and some tests provoke those. */
  @AfterEach
  void consoleIsClean() {
    if (browser != null) {
      assertThat(browser.complaints()).allMatch(line -> line.contains("Failed to load resource"));
    }
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      service.close();
      browser = null;
    }
  }

  /** Goes to a page as a link would, which is much quicker than loading the dashboard afresh. */
  static void open(String page) {
    if (!service.address.equals(browser.run("return location.origin"))) {
      browser.open(service.address + "/#/" + page);
    } else {
      browser.run(
          "history.pushState(null, '', '#/%s'); dispatchEvent(new HashChangeEvent('hashchange'))"
              .formatted(page));
    }
    browser.awaitText("#connection", "Live");
  }

  static String address() {
    return browser.run("return location.hash");
  }

  /** Posts a body, and waits until all of it is applied. */
  static void apply(String query, String body) {
    Instance.Reply reply = service.post("?wait&" + query, body);
    assertThat(reply.json().path("rejected").asInt(-1)).as(reply.text()).isZero();
  }

  /** Answers the question that the page has put. */
  static void answer(boolean yes) {
    browser.find("#question[open] [value=" + (yes ? "yes" : "no") + "]").click();
  }
}
