package io.cyclestream.ingest.poll;

import static io.cyclestream.FakeServer.ok;
import static io.cyclestream.FakeServer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cyclestream.FakeServer;
import io.cyclestream.ingest.SourceStatus;
import io.cyclestream.series.Release;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SchedulerTest extends Polling {
  private final Scheduler scheduler = new Scheduler(this);
  private final AtomicBoolean kafkaIsDown = new AtomicBoolean();

  @AfterEach
  void stop() {
    scheduler.close();
  }

  @Override
  public void send(List<Release> releases) {
    if (kafkaIsDown.get()) {
      throw new IllegalStateException("No broker answers.");
    }
    super.send(releases);
  }

  @Test
  void aSourceThatHangsOrFailsDelaysNoOther() {
    server.answer(
        r ->
            switch (r.path()) {
              case "/slow" -> FakeServer.hanging();
              case "/gone" -> status(404, "");
              default -> ok("month,x\n2024-01,1\n2024-02," + server.requests.size() + "\n");
            });
    List<PolledSource> sources =
        sources(url("slow", "50ms") + url("gone", "50ms") + url("good", "50ms"));
    scheduler.poll(sources);
    await().until(() -> sent.size() >= 3 && statusOf(sources.get(1)).failures() >= 2);
    assertThat(statusOf(sources.get(0))).isEqualTo(SourceStatus.NEW);
    assertThat(statusOf(sources.get(1)).lastError()).contains("answered 404");
    assertThat(statusOf(sources.get(2)).lastChange()).isNotNull();
  }

  @Test
  void aNewListStartsAndStopsSourcesAndLeavesTheRestTheirTurn() {
    server.answer(r -> ok("month," + r.path().substring(1) + "\n2024-01,1\n2024-02,2\n"));
    List<PolledSource> first = sources(url("kept", "1h") + url("dropped", "20ms"));
    scheduler.poll(first);
    await().until(() -> first.stream().allMatch(each -> statusOf(each).lastSuccess() != null));
    scheduler.poll(sources(url("kept", "1h") + url("added", "20ms")));
    await().until(() -> count("/added") >= 2);
    long dropped = count("/dropped");
    await().until(() -> count("/added") >= 8);
    assertThat(count("/dropped")).isEqualTo(dropped);
    assertThat(count("/kept")).isEqualTo(1);
    assertThat(sent)
        .extracting(Release::series)
        .containsExactlyInAnyOrder("kept", "dropped", "added");
  }

  @Test
  void aReleaseThatKafkaDidNotTakeIsSentLater() {
    kafkaIsDown.set(true);
    server.answer(
        r ->
            r.header("If-None-Match") != null
                ? status(304, "")
                : ok("month,x\n2024-01,1\n2024-02,2\n").header("ETag", "a"));
    List<PolledSource> sources = sources(url("x", "50ms"));
    scheduler.poll(sources);
    await().until(() -> statusOf(sources.get(0)).isFailing());
    kafkaIsDown.set(false);
    await().until(() -> !statusOf(sources.get(0)).isFailing());
    assertThat(sent).hasSize(1);
  }

  @Test
  void aLongRetryAfterPutsOffTheNextPollAlsoOverARestart() {
    server.always(status(503, "").header("Retry-After", "3600"));
    PolledSource busy = sources(url("busy", "10ms")).get(0);
    scheduler.poll(List.of(busy));
    await().until(() -> statusOf(busy).isFailing());
    assertThat(statusOf(busy).nextPoll()).isAfter(Instant.now().plusSeconds(3500));
    scheduler.close();
    scheduler.poll(sources(url("busy", "10ms")));
    await().until(() -> statusOf(busy).failures() == 2);
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void failuresBackOffWithJitterUpToTheUsualPace() {
    Duration hour = Duration.ofHours(1);
    assertThat(Scheduler.pause(hour, 0)).isEqualTo(hour);
    assertThat(Scheduler.pause(hour, 1).toSeconds()).isBetween(22L, 30L);
    assertThat(Scheduler.pause(hour, 3).toSeconds()).isBetween(90L, 120L);
    assertThat(IntStream.range(0, 20).mapToObj(i -> Scheduler.pause(hour, 1000)).distinct())
        .hasSizeGreaterThan(1)
        .allMatch(pause -> pause.toMinutes() >= 45 && pause.compareTo(hour) <= 0);
  }

  @Test
  void aPublishersSourcesShareItsRateLimit() throws Exception {
    server.always(status(404, "NoResultsFound"));
    String oecd = "{sdmx: oecd, flow: F, key: %s, base-url: '" + server.url() + "'},";
    List<PolledSource> sources = sources(oecd.formatted("A") + oecd.formatted("B"));
    for (int i = 0; i < 30; i++) {
      assertThat(sources.get(i % 2).poll(this, now).errors())
          .singleElement()
          .asString()
          .contains("NoResultsFound");
    }
    assertThat(sources.get(0).poll(this, now).errors())
        .singleElement()
        .asString()
        .contains("rate limit");
    assertThat(server.requests).hasSize(30);
  }

  @Test
  void aMistakeInASourceNamesItsKeyAndNoSecret() {
    for (String[] each :
        new String[][] {
          {"{fred: [A, B], id: x}", "id names one series"},
          {"{fred: A, vintage: true}", "Did you mean vintages?"},
          {"{fred: [A, A]}", "fred:A is given twice"},
          {"{fred: A, api-key-file: s3cret}", "api-key-file"},
          {"{fred: A, every: 15}", "every must be a time"},
          {"{frd: A}", "Did you mean fred?"},
          {"{fred: A, folder: x}", "either fred or folder"},
          {"{sdmx: ons, flow: A, key: B}", "sdmx must be"},
          {"{sdmx: ecb, key: B}", "needs flow"},
          {"{worldbank: A.B}", "needs countries"},
          {"{url: 'ftp://ann:s3cret@localhost/x'}", "url must be a URL"},
          {"{folder: x, decimal: dot}", "decimal cannot be"}
        }) {
      assertThatThrownBy(() -> sources(each[0]))
          .hasMessageContainingAll("line 1", each[1])
          .hasMessageNotContaining("s3cret");
    }
  }

  private String url(String path, String every) {
    return "{url: '%s/%s', every: %s},".formatted(server.url(), path, every);
  }

  private long count(String path) {
    return server.paths().stream().filter(path::equals).count();
  }

  private SourceStatus statusOf(PolledSource each) {
    return Scheduler.status(notes(each.key()));
  }
}
