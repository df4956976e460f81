package io.cyclestream.ingest.poll;

import static io.cyclestream.FakeServer.json;
import static io.cyclestream.FakeServer.ok;
import static io.cyclestream.FakeServer.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.FakeServer;
import io.cyclestream.series.Release;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A URL, and with it what holds for every request: limits, retries and secrets. */
class WebFileTest extends Polling {
  private static final String SALES = "month,sales\n2024-01,10\n2024-02,11\n";
  private static final String PASSWORD = "open/sesame";
  private static final String TOKEN = "t0ken-of-some-length";

  @BeforeEach
  void start() {
    withKeys("");
  }

  @Test
  void aFileIsReadWithItsFlagsAndATagSparesTheDownload() throws Exception {
    withKeys(", decimal: comma, id: shop");
    server.answer(
        r ->
            "\"1\"".equals(r.header("If-None-Match"))
                ? status(304, "")
                : ok("m;x\n2024-01;1,234\n2024-02;2,345\n").header("ETag", "\"1\""));
    Release release = release();
    assertThat(release.series() + " " + values(release))
        .isEqualTo("shop 2024-01=1.234 2024-02=2.345");
    assertThat(server.requests.get(0).header("Authorization")).isEqualTo("Basic " + credentials());
    assertThat(releases()).isEmpty();
    assertThat(server.requests.get(0).header("If-None-Match")).isEqualTo("\"1\"");
  }

  @Test
  void ofAFileOfVintagesOnlyTheNewOnesAreSent() throws Exception {
    server.always(ok("date,X_20240425,X_20240725\n2023-10-01,1,\n2024-01-01,2,2\n2024-04-01,,3\n"));
    assertThat(releases())
        .extracting(r -> r.replace() + " " + r.backfill() + " " + values(r))
        .containsExactly(
            "false true 2023-Q4=1.0 2024-Q1=2.0", "false true 2024-Q1=2.0 2024-Q2=3.0 2023-Q4=NaN");
    withKeys(", live: true");
    server.always(
        ok(
            "date,X_20240425,X_20240725,X_20241025\n2023-10-01,1,,\n2024-01-01,2,2,2\n2024-04-01,,3,4\n"));
    Release next = release();
    assertThat(next.vintage() + " " + next.backfill()).isEqualTo("2024-10-25 false");
  }

  @Test
  void anOlderVintageIsReportedAndOneFromTheFutureLocksNothingOut() throws Exception {
    String record = "{'series':'s','vintage':'%s','period':'2024-01','value':%d}";
    server.always(json(record.formatted("2025-02-01", 1)));
    release();
    server.always(json(record.formatted("2025-01-01", 2)));
    assertThat(error()).contains("as of 2025-01-01", "not sent");
    server.always(json(record.formatted("2205-03-01", 3)));
    poll();
    server.always(json(record.formatted("2025-03-01", 4)));
    assertThat(values(release())).isEqualTo("2024-01=4.0");
  }

  @Test
  void aRecordsNullWithdrawsOnce() throws Exception {
    server.always(
        json(
            "{'series':'s','period':'2024-01','value':1}\n{'series':'s','period':'2024-02','value':null}"));
    assertThat(values(release())).isEqualTo("2024-01=1.0 2024-02=NaN");
    assertThat(releases()).isEmpty();
  }

  @Test
  void aReplyThatIsCutIsTriedAgainAndNeverRead() throws Exception {
    server.answer(
        r ->
            server.requests.size() > 1
                ? ok(SALES)
                : exchange -> {
                  exchange.sendResponseHeaders(200, SALES.length());
                  exchange
                      .getResponseBody()
                      .write(
                          SALES.substring(0, SALES.length() - 2).getBytes(StandardCharsets.UTF_8));
                  exchange.getResponseBody().flush();
                });
    assertThat(values(release())).isEqualTo("2024-01=10.0 2024-02=11.0");
  }

  @Test
  void retryAfterIsWaitedOut() throws Exception {
    server.answer(
        r -> server.requests.size() > 1 ? ok(SALES) : status(429, "").header("Retry-After", "1"));
    release();
    assertThat(Duration.between(server.requests.get(0).time(), server.requests.get(1).time()))
        .isGreaterThanOrEqualTo(Duration.ofSeconds(1));
  }

  @Test
  void timeAndSizeAreBounded() throws Exception {
    withKeys(", timeout: 300ms");
    server.always(FakeServer.hanging());
    assertThat(error()).contains("no whole reply");

    withKeys(", max-mb: 1");
    server.always(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          while (true) {
            exchange.getResponseBody().write(new byte[1 << 16]);
          }
        });
    assertThat(error()).contains("over 1 MB");

    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(new byte[2 << 20]);
    }
    server.always(status(200, packed.toByteArray()));
    assertThat(error()).contains("over 1 MB");
  }

  @Test
  void noSecretFollowsARedirectToAnotherServer() throws Exception {
    try (FakeServer other = new FakeServer()) {
      other.always(ok(SALES));
      server.answer(r -> status(302, "").header("Location", other.url() + r.uri()));
      assertThat(error()).contains("redirects to another server");
      assertThat(other.requests).isEmpty();

      server.always(status(302, "").header("Location", other.url() + "/copy.csv"));
      release();
      assertThat(other.requests).singleElement().matches(r -> r.header("Authorization") == null);
    }
    server.answer(r -> status(307, "").header("Location", r.uri().toString()));
    assertThat(error()).contains("more than 5 times");
    assertThat(server.requests).allMatch(r -> r.header("Authorization") != null);
  }

  @Test
  void noSecretIsInANameANoteOrAnErrorThatRepeatsIt() throws Exception {
    StringBuilder shown = new StringBuilder(sources(source).get(0).name());
    for (int padding = 0; padding < 90; padding += 11) {
      String echo = "x".repeat(padding) + " " + TOKEN + " " + PASSWORD + " " + credentials();
      server.always(status(401, echo));
      shown.append(error());
      server.always(ok("month,sales\n2024-01,1\n2024-02,2\n2024-02," + echo + "\n2024-02,3\n"));
      shown.append(error());
    }
    server.always(ok(SALES));
    shown.append(release()).append(notes);
    assertThat(shown)
        .contains("***")
        .doesNotContain("t0ke", "open", "sesa", credentials().substring(0, 5));
  }

  private void withKeys(String keys) {
    source =
        "{url: '%s/sales.csv?token=%s'%s}"
            .formatted(server.url().replace("//", "//ann:open%2Fsesame@"), TOKEN, keys);
  }

  private static String credentials() {
    return Base64.getEncoder().encodeToString(("ann:" + PASSWORD).getBytes(StandardCharsets.UTF_8));
  }
}
