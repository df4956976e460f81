package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Adding data in real Chromium. */
class UploadPageIT extends DashboardPages {
  private static final String PLAN = "[aria-label='Series in the file']";
  private static final String OUTCOME = "#outcome";

  @BeforeEach
  void openAnotherPage() {
    open("rejects");
  }

  private static void drop(String name, String text) throws IOException {
    browser.drop(Files.writeString(folder.resolve(name), text));
    browser.awaitText("h2", "How " + name + " was read");
  }

  private static void send() {
    browser.find("#send:not([aria-disabled])").click();
  }

  private static JsonNode stored(String id) {
    return service.get(Instance.pathOf(id)).json();
  }

  /** The rows of one vintage, for the years from one to another. */
  private static String vintage(String id, String date, int from, int to) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(year -> "%s,%s,%d,%d\n".formatted(id, date, year, year - 1900))
        .collect(Collectors.joining());
  }

  private static String vintages(String... rows) {
    return "series,vintage,period,value\n" + String.join("", rows);
  }

  @Test
  void aFileThatRemovesValuesAsksFirstAndAllItsVintagesAreUndone() throws IOException {
    apply(
        "",
        vintages(
            vintage("cut", "2020-03-01", 2000, 2019), vintage("cut", "2021-03-01", 2000, 2020)));
    drop(
        "late.csv",
        vintages(
            vintage("cut", "2022-03-01", 2017, 2021), vintage("cut", "2023-03-01", 2018, 2022)));
    browser.awaitText(PLAN, "2 added, 18 removed", "2000 to 2020 becomes 2018 to 2022");
    assertThat(browser.barriers()).isEmpty();
    send();
    answer(false);
    assertThat(stored("cut").get("estimates")).hasSize(21);
    send();
    answer(true);
    browser.awaitText(OUTCOME, "1 series applied");
    assertThat(stored("cut").get("estimates")).hasSize(5);

    browser.press("Undo this upload");
    answer(true);

    browser.awaitText(OUTCOME, "Undone");
    assertThat(stored("cut").get("estimates").findValuesAsText("period"))
        .hasSize(21)
        .startsWith("2000");
    assertThat(stored("cut").get("vintage").asText()).isEqualTo("2021-03-01");
  }

  @Test
  void knownVintagesAreNoRejects() throws IOException {
    String known =
        vintage("again", "2020-03-01", 2010, 2019) + vintage("again", "2021-03-01", 2010, 2020);
    apply("", vintages(known));
    drop("more.csv", vintages(known, vintage("again", "2022-03-01", 2010, 2021)));
    send();
    browser.awaitText(OUTCOME, "Applied", "1 added");
    assertThat(browser.texts(OUTCOME)).noneMatch(text -> text.contains("ejected"));
  }

  @Test
  void anOlderDownloadAsksFirst() throws IOException {
    apply("", "period,old\n2020,1\n2021,2\n2022,3\n");
    drop("old.csv", "period,old\n2020,1\n2021,2.5\n");
    send();
    browser.awaitText("#question", "older download", "overwrites 1 value");
    answer(false);
  }

  @Test
  void aRejectedFileShowsItsOwnRejectsOnly() throws IOException {
    apply("", "period,sales,other\n2024-01,1,1\n2024-02,2,2\n");
    service.publish("other", "2024-Q1", 1);
    drop("sales.csv", "period,sales\n2024-Q1,1\n2024-Q2,2\n");
    browser.awaitText(PLAN, "would be rejected");
    send();
    browser.awaitText(OUTCOME, "1 series rejected");
    browser.awaitTexts(OUTCOME + " .feed .name", "sales");
  }

  @Test
  void seriesArePickedByTitleAndOneIsRenamed() throws IOException {
    String rows =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    "%s,C%02d,GDP,NY.GDP,1,2,%d\n"
                        .formatted(i == 57 ? "Germany" : "Land " + i, i, 3 + i))
            .collect(Collectors.joining());
    drop(
        "bank.csv",
        "Country Name,Country Code,Indicator Name,Indicator Code,2020,2021,2022\n" + rows);
    browser.awaitText("#total", "Tick the series");
    browser.type("/germany");
    browser.press("Tick the 1 found");
    browser.find("#id").sendKeys("de");
    browser.find("input[value=log100]").click();
    send();
    browser.awaitText(OUTCOME, "1 series applied");
    assertThat(stored("de").get("observed").asDouble()).isEqualTo(60);
    assertThat(stored("de").get("transform").asText()).isEqualTo("log100");

    drop("pair.csv", "period,p1,p2,p3\n2020,1,2,3\n2021,2,3,4\n");
    browser.find("input[value=p2]").click();
    browser.awaitTexts("#send", "Send 2 series");
    send();
    browser.awaitTexts(OUTCOME + " a.name", "p1", "p3");
    assertThat(stored("p1").get("transform").asText()).isEqualTo("none");
    browser.press("Undo this upload");
    answer(true);
    eventually().until(() -> service.get("/api/v1/ids?match=p?").json().get("series").isEmpty());
  }

  @Test
  void ambiguousDatesAreSettledByAButton() throws IOException {
    drop("dates.csv", "date,x\n01/04/2024,1\n01/05/2024,2\n01/06/2024,3\n");
    browser.awaitText("main", "Day first", "Month first");
    assertThat(browser.texts("#reading .error")).noneMatch(text -> text.contains("--"));
    browser.press("Month first");
    browser.awaitText(PLAN, "2024-01-04 to 2024-01-06");
    browser.press("Day first");
    browser.awaitText(PLAN, "2024-04 to 2024-06");

    browser.find("#flags").sendKeys("dmy");

    browser.awaitText("#reading", "begins with its flag");
    browser.awaitTexts("#send[aria-disabled]", "Send");
  }
}
