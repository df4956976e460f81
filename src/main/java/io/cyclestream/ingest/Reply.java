package io.cyclestream.ingest;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** A server's whole answer, unpacked. */
public final class Reply {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final int START = 8192;

  private final int status;
  private final HttpHeaders headers;
  private final byte[] body;

  Reply(int status, HttpHeaders headers, byte[] body) {
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  public int status() {
    return status;
  }

  /** The array is shared, not copied. */
  public byte[] body() {
    return body;
  }

  public Optional<String> header(String name) {
    return headers.firstValue(name);
  }

  /** A header that holds a date; empty if it holds anything else. */
  public Optional<Instant> time(String name) {
    try {
      return header(name)
          .map(text -> DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** The wait that it asks for, by the server's own clock; a day at most. */
  public Optional<Duration> retryAfter() {
    return RetryAfter.of(headers, time("Date").orElseGet(Instant::now), Duration.ofDays(1));
  }

  /** The first few thousand characters, which is enough to tell data from an error. */
  public String start() {
    return new String(body, 0, Math.min(body.length, START), StandardCharsets.UTF_8)
        .replace("\uFEFF", "")
        .strip();
  }

  /** The body as JSON; a missing node if it is not one whole JSON value. */
  public JsonNode json() {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      return JSON.missingNode();
    }
  }
}
