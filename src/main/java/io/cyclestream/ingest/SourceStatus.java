package io.cyclestream.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.wire.JsonTrees;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * How a source has fared.
 *
 * @param failures how many times in a row it has failed
 * @param errors how many times it has failed in all
 * @param lastError stays after the source has recovered
 */
public record SourceStatus(
    int failures,
    long errors,
    @Nullable Instant lastSuccess,
    @Nullable Instant lastChange,
    @Nullable String lastError,
    @Nullable Instant lastErrorAt,
    @Nullable Instant nextPoll) {
  /** Of a source that has not been tried. */
  public static final SourceStatus NEW = new SourceStatus(0, 0, null, null, null, null, null);

  public SourceStatus succeeded(Instant now) {
    return new SourceStatus(0, errors, now, lastChange, lastError, lastErrorAt, nextPoll);
  }

  /** What held it up is gone, though nothing has come of it yet. */
  public SourceStatus recovered() {
    return new SourceStatus(0, errors, lastSuccess, lastChange, lastError, lastErrorAt, nextPoll);
  }

  public SourceStatus changed(Instant now) {
    return new SourceStatus(failures, errors, lastSuccess, now, lastError, lastErrorAt, nextPoll);
  }

  public SourceStatus failed(Instant now, String error) {
    return new SourceStatus(
        failures + 1, errors + 1, lastSuccess, lastChange, error, now, nextPoll);
  }

  public SourceStatus withNextPoll(Instant next) {
    return new SourceStatus(
        failures, errors, lastSuccess, lastChange, lastError, lastErrorAt, next);
  }

  public boolean isFailing() {
    return failures > 0;
  }

  /** As the API gives it. */
  public ObjectNode toJson() {
    ObjectNode json = JsonTrees.object();
    json.put("status", isFailing() ? "failing" : lastSuccess == null ? "waiting" : "ok");
    json.put("failures", failures).put("errors", errors);
    put(json, "lastSuccess", lastSuccess);
    put(json, "lastChange", lastChange);
    if (lastError != null) {
      json.put("lastError", lastError);
    }
    put(json, "lastErrorAt", lastErrorAt);
    put(json, "nextPoll", nextPoll);
    return json;
  }

  /** Reads the text of {@link #toJson}. Any other text is {@link #NEW}. */
  public static SourceStatus parse(String text) {
    JsonNode json = JsonTrees.parse(text.getBytes(StandardCharsets.UTF_8));
    return new SourceStatus(
        json.path("failures").asInt(),
        json.path("errors").asLong(),
        time(json, "lastSuccess"),
        time(json, "lastChange"),
        json.path("lastError").textValue(),
        time(json, "lastErrorAt"),
        time(json, "nextPoll"));
  }

  private static void put(ObjectNode json, String name, @Nullable Instant time) {
    if (time != null) {
      json.put(name, time.truncatedTo(ChronoUnit.MILLIS).toString());
    }
  }

  private static @Nullable Instant time(JsonNode json, String name) {
    return json.has(name) ? Instant.parse(json.get(name).asText()) : null;
  }
}
