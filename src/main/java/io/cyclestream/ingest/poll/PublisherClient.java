package io.cyclestream.ingest.poll;

import com.fasterxml.jackson.databind.JsonNode;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import io.cyclestream.ingest.Downloader;
import io.cyclestream.ingest.Reply;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Table;
import io.cyclestream.table.Tables;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Set;

/** One source's requests to its publisher: paced, bounded, and tried again after passing faults. */
final class PublisherClient {
  private static final Set<Integer> PASSING = Set.of(408, 423, 429, 500, 502, 503, 504);
  private static final RetryPolicy<Reply> RETRIES =
      RetryPolicy.<Reply>builder()
          .handleIf(e -> e instanceof SourceException failure && failure.isPassing())
          .handleResultIf(reply -> reply != null && PASSING.contains(reply.status()))
          .withBackoff(Duration.ofMillis(500), Duration.ofSeconds(10), 3)
          .withJitter(0.3)
          .withMaxAttempts(3)
          .build();

  private final String base;
  private final Downloader downloader;
  private final Throttle throttle;

  /** The base is a scheme and a host, to which paths are added. */
  PublisherClient(String base, Downloader downloader, Throttle throttle) {
    this.base = base;
    this.downloader = downloader;
    this.throttle = throttle;
  }

  /** Text as one part of a path or a query. The marks that keys are made of stay as they are. */
  static String escape(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8)
        .replace("+", "%20")
        .replace("%2B", "+")
        .replace("%2C", ",")
        .replace("%3A", ":")
        .replace("%40", "@");
  }

  URI url(String path) {
    return URI.create(base + path);
  }

  Throttle throttle() {
    return throttle;
  }

  /** The reply, whatever its status. */
  Reply request(String path, Map<String, String> headers) throws InterruptedException {
    try {
      return Failsafe.with(RETRIES)
          .get(() -> throttle.send(() -> downloader.get(url(path), headers)));
    } catch (FailsafeException e) {
      // The only checked exception that it can have wrapped.
      throw new InterruptedException();
    }
  }

  /** A reply with status 200. */
  Reply get(String path) throws InterruptedException {
    return successful(request(path, Map.of()));
  }

  /** A reply's JSON, if it has something at a pointer. */
  JsonNode json(Reply reply, String pointer) {
    JsonNode json = reply.json();
    if (json.at(pointer).isMissingNode()) {
      throw failure(
          reply, json.isMissingNode() ? " It is cut short, or is not JSON." : " It holds no data.");
    }
    return json;
  }

  Reply successful(Reply reply) {
    if (reply.status() != 200) {
      throw failure(reply, "");
    }
    return reply;
  }

  /** Reads a reply as a file of that name would be read. */
  static Table read(byte[] body, String name, ReadOptions options) {
    if (body.length == 0) {
      throw new SourceException("The reply is empty.");
    }
    return Tables.read(body, name, options.forService());
  }

  /** The status, with the publisher's own words if it gave any. */
  SourceException failure(Reply reply, String otherwise) {
    String words =
        Tables.errorText(reply.body()).map(text -> " It says: " + text).orElse(otherwise);
    return new SourceException(
        "%s answered %d.%s".formatted(url("").getHost(), reply.status(), words));
  }
}
