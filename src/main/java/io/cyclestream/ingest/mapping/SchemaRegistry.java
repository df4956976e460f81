package io.cyclestream.ingest.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.cyclestream.ingest.Downloader;
import io.cyclestream.ingest.Reply;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.series.Text;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A schema registry with Confluent's API. Schemas are fetched in the background, so a registry that
 * hangs costs its caller a moment at most.
 */
final class SchemaRegistry {
  private static final int UNKNOWN_SCHEMA = 40403;
  private static final int MOST_REFERENCES = 100;
  private static final long FIRST_WAIT_MILLIS = 2000;
  private static final long LATER_WAIT_MILLIS = 50;

  private final URI url;
  private final Downloader downloader = new Downloader(Duration.ofSeconds(10), 8);
  private final Cache<String, FutureTask<PayloadFormat>> lookups =
      Caffeine.newBuilder().maximumSize(1000).build();
  private volatile boolean answering = true;

  SchemaRegistry(URI url) {
    this.url = url;
  }

  /**
   * The format of a schema.
   *
   * @param id such as {@code ids/7} or {@code guids/...}
   * @throws SourceException if the registry has not told it yet
   */
  PayloadFormat format(String id) {
    FutureTask<PayloadFormat> fresh = new FutureTask<>(() -> fetch(id));
    FutureTask<PayloadFormat> lookup = lookups.get(id, unused -> fresh);
    long wait = 0;
    if (lookup == fresh) {
      Thread thread = new Thread(fresh, "cyclestream-schema-registry");
      thread.setDaemon(true);
      thread.start();
      wait = answering ? FIRST_WAIT_MILLIS : LATER_WAIT_MILLIS;
    }
    String reason = url.getHost() + " has not answered yet.";
    try {
      PayloadFormat format = lookup.get(wait, TimeUnit.MILLISECONDS);
      answering = true;
      return format;
    } catch (ExecutionException e) {
      lookups.invalidate(id);
      reason =
          e.getCause() instanceof NoClassDefFoundError
              ? "Add org.apache.avro:avro to the class path."
              : String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (TimeoutException e) {
      answering = false;
    }
    throw new SourceException("Records wait for a schema from the registry. " + reason);
  }

  private PayloadFormat fetch(String id) throws InterruptedException {
    String name = id.substring(id.indexOf('/') + 1);
    Reply reply = get("/schemas/" + id);
    if (reply.json().path("error_code").asInt() == UNKNOWN_SCHEMA) {
      // It may yet be registered, as by an import.
      lookups.invalidate(id);
      return PayloadFormat.refused("The schema registry has no schema " + name + ".");
    }
    JsonNode entry = entry(reply);
    String type = entry.path("schemaType").asText("AVRO");
    if (!type.equals("AVRO") && !type.equals("JSON")) {
      return PayloadFormat.refused(
          "Schema %s is %s, which is not read. Write the topic as Avro or JSON."
              .formatted(name, type.equals("PROTOBUF") ? "Protobuf" : Text.quote(type)));
    }
    List<String> schemas = new ArrayList<>();
    if (type.equals("AVRO")) {
      collect(entry, new HashSet<>(), schemas);
    }
    try {
      if (type.equals("AVRO")) {
        return new AvroFormat(schemas);
      }
      JsonNode schema = PayloadFormat.MAPPER.readTree(entry.path("schema").asText());
      return (bytes, from) ->
          LogicalTypes.byJsonSchema(PayloadFormat.json(bytes, from), schema, schema);
    } catch (IOException | RuntimeException e) {
      return PayloadFormat.refused(
          "Schema %s cannot be read: %s"
              .formatted(name, Text.quote(String.valueOf(e.getMessage()))));
    }
  }

  /** Adds an entry's schema after all those that it refers to. */
  private void collect(JsonNode entry, Set<String> seen, List<String> schemas)
      throws InterruptedException {
    for (JsonNode reference : entry.path("references")) {
      String subject =
          URLEncoder.encode(reference.path("subject").asText(), StandardCharsets.UTF_8);
      String path =
          "/subjects/%s/versions/%d"
              .formatted(subject.replace("+", "%20"), reference.path("version").asInt());
      if (seen.size() < MOST_REFERENCES && seen.add(path)) {
        collect(entry(get(path)), seen, schemas);
      }
    }
    schemas.add(entry.path("schema").asText());
  }

  private Reply get(String path) throws InterruptedException {
    return downloader.get(
        URI.create(url.toString().replaceFirst("/*(\\?.*)?$", path + "$1")),
        Map.of("Accept", "application/vnd.schemaregistry.v1+json, application/json"));
  }

  private JsonNode entry(Reply reply) {
    JsonNode entry = reply.json();
    if (reply.status() != 200 || !entry.path("schema").isTextual()) {
      throw new SourceException(
          "%s answered %d, with no schema.".formatted(url.getHost(), reply.status()));
    }
    return entry;
  }
}
