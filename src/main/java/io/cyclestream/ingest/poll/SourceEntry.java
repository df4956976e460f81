package io.cyclestream.ingest.poll;

import io.cyclestream.config.Section;
import io.cyclestream.config.SourceSettings;
import io.cyclestream.ingest.Downloader;
import io.cyclestream.ingest.Secrets;
import io.cyclestream.ingest.poll.PolledSource.Subject;
import io.cyclestream.table.ReadOptions;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One entry of {@code sources} as a fetcher reads it, with the keys that all kinds share. */
final class SourceEntry {
  private static final List<String> SHARED = List.of("every", "id", "prefix", "live");
  private static final List<String> REMOTE = List.of("base-url", "timeout", "max-mb");

  private final SourceSettings settings;
  private final Map<String, Throttle> throttles;

  SourceEntry(SourceSettings settings, Map<String, Throttle> throttles) {
    this.settings = settings;
    this.throttles = throttles;
  }

  /** The entry, which may have these keys besides the shared ones. */
  Section allow(List<String> keys) {
    List<String> remote = settings.kind().equals("folder") ? List.of() : REMOTE;
    return settings
        .section()
        .allow(
            Stream.of(List.of(settings.kind()), SHARED, remote, keys)
                .flatMap(List::stream)
                .toList());
  }

  String required(String key, String example) {
    return settings.required(key, example).strip();
  }

  /** One value or several, each of which fits a pattern. */
  List<String> list(String key, String pattern, String example) {
    List<String> values = settings.section().strings(key).stream().map(String::strip).toList();
    if (values.isEmpty() || !values.stream().allMatch(value -> value.matches(pattern))) {
      throw settings
          .section()
          .error(key, "this source needs %s, such as %s.".formatted(key, example));
    }
    return values;
  }

  /** The reader's flags among its keys, in order of name. */
  Map<String, String> readFlags() {
    Map<String, String> flags = new TreeMap<>();
    for (String name : ReadOptions.NAMES) {
      if (!SHARED.contains(name)) {
        settings
            .section()
            .parsed(name, text -> ReadOptions.of(Map.of(name, text)))
            .ifPresent(checked -> flags.put(name, settings.section().string(name).orElseThrow()));
      }
    }
    return flags;
  }

  /** A client that shares its pace with the publisher's other sources. */
  PublisherClient client(Publisher publisher) {
    String base = base(publisher.host);
    int atOnce = publisher == Publisher.EUROSTAT ? 1 : Integer.MAX_VALUE;
    return client(
        base,
        throttles.computeIfAbsent(
            publisher + " " + base,
            unused -> new Throttle(publisher.requests, publisher.window, atOnce)));
  }

  /** A client for a server that is no known publisher. */
  PublisherClient client(String host) {
    return client(base(host), new Throttle(10, Duration.ofSeconds(1), 1));
  }

  /** Series of a publisher that needs no key. */
  static Subject subject(
      String name, String request, Fetcher fetcher, Publisher publisher, PublisherClient client) {
    return new Subject(name, request, fetcher, publisher, client, Secrets.of(client.url("")));
  }

  private PublisherClient client(String base, Throttle throttle) {
    Section section = settings.section();
    Downloader downloader =
        new Downloader(
            section.duration("timeout").orElse(Duration.ofSeconds(60)),
            section.integer("max-mb", 1, 256).orElse(64));
    return new PublisherClient(base, downloader, throttle);
  }

  private String base(String usual) {
    URI given = settings.section().url("base-url").orElse(null);
    if (given != null && (given.getRawQuery() != null || given.getRawFragment() != null)) {
      throw settings.section().error("base-url", "base-url is a scheme and a host, with no query.");
    }
    return given == null ? usual : given.toString().replaceFirst("/+$", "");
  }
}
