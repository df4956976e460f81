package io.cyclestream.ingest.poll;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.FakeServer;
import io.cyclestream.config.Config;
import io.cyclestream.ingest.poll.PolledSource.Outcome;
import io.cyclestream.series.Release;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;

/** Polls one source on a fake server. Only the notes last from poll to poll, as over a restart. */
abstract class Polling implements Destination {
  static final String KEY = "0123456789abcdef0123456789abcdef";

  final FakeServer server = new FakeServer();
  final List<Release> sent = new CopyOnWriteArrayList<>();
  final Map<String, Map<String, String>> notes = new ConcurrentHashMap<>();
  Instant now = Instant.parse("2025-03-01T12:00:00Z");
  String source;

  @AfterEach
  void stopServer() {
    server.close();
  }

  /** Takes the keys of a source, and points it at the server. */
  void source(String keys) {
    source = "{" + keys + ", base-url: '" + server.url() + "'}";
  }

  static List<PolledSource> sources(String list) {
    return new PolledSources(Map.of("FRED_API_KEY", KEY))
        .of(Config.parse("sources: [" + list + "]"));
  }

  Outcome poll() throws InterruptedException {
    sent.clear();
    server.requests.clear();
    now = now.plusSeconds(60);
    return sources(source).get(0).poll(this, now);
  }

  /** What a poll that succeeds sends. */
  List<Release> releases() throws InterruptedException {
    assertThat(poll().errors()).isEmpty();
    return List.copyOf(sent);
  }

  Release release() throws InterruptedException {
    assertThat(releases()).hasSize(1);
    return sent.get(0);
  }

  /** The error of a poll that sends nothing. */
  String error() throws InterruptedException {
    List<String> errors = poll().errors();
    assertThat(sent).isEmpty();
    assertThat(errors).hasSize(1);
    return errors.get(0);
  }

  static String values(Release release) {
    return release.observations().stream()
        .map(each -> each.period() + "=" + each.value())
        .collect(Collectors.joining(" "));
  }

  @Override
  public void send(List<Release> releases) {
    sent.addAll(releases);
  }

  @Override
  public Map<String, String> notes(String key) {
    return notes.computeIfAbsent(key, unused -> new ConcurrentHashMap<>());
  }

  @Override
  public void save(String key, Map<String, String> changes) {
    changes.forEach(
        (name, text) -> notes(key).compute(name, (n, old) -> text.isEmpty() ? null : text));
  }
}
