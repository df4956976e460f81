package io.cyclestream.ingest;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** How long a server has asked to be left alone. */
public final class RetryAfter {

  private RetryAfter() {}

  /** The wait in a {@code Retry-After} header, in seconds or as a date, up to a longest. */
  public static Optional<Duration> of(HttpHeaders headers, Instant now, Duration longest) {
    String text = headers.firstValue("Retry-After").orElse("").strip();
    try {
      Duration wait =
          text.matches("\\d{1,18}")
              ? Duration.ofSeconds(Long.parseLong(text))
              : Duration.between(
                  now, DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
      return Optional.of(
          wait.isNegative() ? Duration.ZERO : wait.compareTo(longest) > 0 ? longest : wait);
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
