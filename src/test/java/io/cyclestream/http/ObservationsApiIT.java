package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestKafka;
import io.cyclestream.http.Instance.Reply;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Topics;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Posting observations, and what follows on the feeds. */
@Timeout(180)
class ObservationsApiIT {
  private static final String PATH = "/api/v1/observations";

  @AutoClose private static Instance service;

  @BeforeAll
  static void start() {
    String yaml =
        """
        http: {max-body-mb: 1, max-event-clients: 1}
        series: [{match: log.*, transform: log}]
        """;
    service = new Instance(TestKafka.config(yaml)).ready();
  }

  /** The keys on the input topic at this moment. */
  private static List<String> inKafka() {
    List<String> keys = new ArrayList<>();
    try (Follower follower =
        new Follower(service.config, Topics.of(service.config).observations())) {
      follower.drain(record -> keys.add(new String(record.key(), UTF_8)));
    }
    return keys;
  }

  @Test
  void acceptedMeansThatKafkaHasEveryRecord() {
    Reply reply =
        service.post(
            "",
            "{'series':'one','period':'2024','value':1}\n{'series':'two','period':'2024','value':2}");
    assertThat(reply.status()).isEqualTo(202);
    assertThat(reply.json().path("observations").asInt()).isEqualTo(2);
    assertThat(inKafka()).contains("one", "two");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          bad-json      | {'series':'x','period':
          bad-id        | {'period':'2024','value':1}
          bad-value     | {'series':'x','period':'2024','value':'1'}
          bad-value     | {'series':'x','period':'2024','value':0,'transform':'log100'}
          bad-value     | {'series':'log.new','period':'2024','value':-1}
          bad-period    | {'series':'x','period':'2024-13','value':1}
          bad-period    | {'series':'x','period':'2024-07-06','value':1,'frequency':'business-daily'}
          bad-frequency | {'series':'x','period':'2024-Q1','value':1,'frequency':'monthly'}
          """)
  void oneBadRecordKeepsTheWholeBodyOut(String code, String record) {
    Reply reply = service.post("", "{'series':'innocent','period':'2024','value':1}\n" + record);
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().path("code").asText()).isEqualTo(code);
    assertThat(reply.json().path("detail").asText()).startsWith("Line 2: ");
    assertThat(inKafka()).doesNotContain("innocent");
  }

  @Test
  void aTransformThatWasChosenOutlastsItsRequest() {
    service.publish("?transform=none", "{'series':'log.rate','period':'2023','value':-1}");
    service.awaitPeriod("log.rate", "2023");
    service.publish("log.rate", "2024", -2);
    assertThat(service.awaitPeriod("log.rate", "2024").path("transform").asText())
        .isEqualTo("none");
  }

  @Test
  void aDryRunSaysHowAFileReadsAndSendsNothing() {
    Reply reply =
        service.post(
            "?dry-run&name=de.csv", "Datum;dry\n01.01.2024;1,5\n01.02.2024;2,5\n01.03.2024;3,5\n");
    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.json().at("/series/0/frequency").asText()).isEqualTo("monthly");
    assertThat(reply.json().at("/series/0/sparkline").toString()).isEqualTo("[1.5,2.5,3.5]");
    assertThat(reply.json().path("guesses")).isNotEmpty();
    assertThat(inKafka()).doesNotContain("dry");
  }

  @Test
  void aFileMayComeInAFormOrCompressed() throws IOException {
    String form =
        "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\nyear,form\n2023,1\n2024,2\n\r\n--b--\r\n";
    Instance.send(
        service
            .request(PATH)
            .header("Content-Type", "multipart/form-data; boundary=b")
            .POST(BodyPublishers.ofString(form)));
    Instance.send(
        gzipped("year,zipped,left\n2023,1,1\n2024,2,2\n".getBytes(UTF_8), "?series=zip*"));
    assertThat(inKafka()).contains("form", "zipped").doesNotContain("left");
  }

  @Test
  void aBodyPastTheLimitIsRefusedHoweverItComes() throws IOException {
    byte[] large = new byte[(1 << 20) + 1];
    assertThat(
            service
                .post("", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))
                .status())
        .isEqualTo(413);
    assertThat(Instance.send(gzipped(large, "")).status()).isEqualTo(413);
    assertThat(service.post("", "").json().path("detail").asText()).contains("empty");
  }

  @Test
  void aPackedFileIsHeldToTheSameLimit() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(new byte[2 << 20]);
    }
    Reply reply = service.post("", BodyPublishers.ofByteArray(bytes.toByteArray()));
    assertThat(reply.status()).isEqualTo(413);
    assertThat(reply.text()).contains("unpacks to more than 1 MB");
  }

  @Test
  void aDoubtComesWithTheParameterThatSettlesIt() {
    assertThat(service.post("?dry-run", "d,x\n01/02/2024,1\n").json().path("choice"))
        .hasToString("{\"parameter\":\"date-order\",\"values\":[\"dmy\",\"mdy\"]}");
    String fiscal = "d,x\nFY2022 Q1,1\nFY2022 Q2,2\n";
    assertThat(service.post("?dry-run", fiscal).json().at("/choices/0/parameter").asText())
        .isEqualTo("fiscal-year");
    assertThat(
            service
                .post("?dry-run&fiscal-year=ends-september", fiscal)
                .json()
                .at("/series/0/first")
                .asText())
        .isEqualTo("2021-Q4");
  }

  @Test
  void whoeverStoresASeriesCalledValueIsToldOfTheFilesNewId() {
    String file = "date,value\n2022,1\n2023,2\n";
    assertThat(service.post("?dry-run&name=sales.csv", file).json().path("warnings")).isEmpty();
    service.publish("?id=value", file);
    service.awaitPeriod("value", "2023");
    assertThat(service.post("?dry-run&name=sales.csv", file).json().path("warnings").toString())
        .contains("sales", "--id");
  }

  private static HttpRequest.Builder gzipped(byte[] body, String query) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(body);
    }
    return service
        .request(PATH + query)
        .header("Content-Encoding", "gzip")
        .POST(BodyPublishers.ofByteArray(bytes.toByteArray()));
  }

  @Test
  void anotherSitesPageCannotWrite() {
    HttpRequest.Builder request =
        service
            .request(PATH)
            .header("Origin", "http://other.example")
            .POST(BodyPublishers.ofString("year,foreign\n2023,1\n2024,2\n"));
    assertThat(Instance.send(request).status()).isEqualTo(403);
    assertThat(inKafka()).doesNotContain("foreign");
  }

  @Test
  void revisionsAndWhatOnlyTheStreamCanRejectShowInTheirFeeds() {
    service.publish(
        "?id=revised",
        """
        {'vintage':'2025-01-01','observations':[{'period':'2023','value':1},{'period':'2024','value':2}]}
        {'vintage':'2025-02-01','period':'2023','value':5}
        {'vintage':'2020-01-01','period':'2023','value':9}
        """);
    JsonNode rejects =
        service.await("/api/v1/rejects?series=revised", feed -> !feed.path("rejects").isEmpty());
    assertThat(rejects.findValuesAsText("code")).containsExactly("stale-vintage");
    JsonNode revisions =
        service
            .await("/api/v1/revisions?series=revised", feed -> !feed.path("revisions").isEmpty())
            .path("revisions");
    assertThat(revisions).hasSize(1);
    assertThat(revisions.at("/0/previous").asInt()).isEqualTo(1);
    assertThat(revisions.at("/0/observed").asInt()).isEqualTo(5);
  }

  @Test
  void eventsCarryWatchedSeriesToALimitedNumberOfClients() throws Exception {
    HttpRequest follow = service.request("/api/v1/events?topics=estimates&series=live*").build();
    try (Stream<String> stream = Instance.CLIENT.send(follow, BodyHandlers.ofLines()).body()) {
      Iterator<String> lines = stream.filter(line -> line.length() > 1).iterator();
      assertThat(List.of(lines.next(), lines.next())).containsExactly("event: ready", "data: {}");
      assertThat(service.get("/api/v1/events").status()).isEqualTo(503);
      service.publish("unwatched", "2024", 1);
      service.publish("live", "2024", 7);
      assertThat(lines.next()).isEqualTo("event: estimate");
      assertThat(lines.next()).startsWith("data: {\"series\":\"live\"").contains("\"observed\":7");
    }
    eventually()
        .until(
            () -> {
              // Only a write shows that a client has gone.
              service.publish("live", "2024", System.nanoTime());
              return service.get("/metrics").text().contains("cyclestream_event_clients 0");
            });
  }
}
