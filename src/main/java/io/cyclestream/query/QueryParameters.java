package io.cyclestream.query;

import io.cyclestream.config.Scalars;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request's query parameters. A mistyped name or value is refused, never ignored. */
public final class QueryParameters {
  private final Map<String, List<String>> values = new LinkedHashMap<>();

  /** Reads a raw query string that may hold only these names. An empty value counts as none. */
  public QueryParameters(@Nullable String raw, List<String> names) {
    for (String pair : raw == null ? List.<String>of() : List.of(raw.split("&", -1))) {
      if (pair.isEmpty()) {
        continue;
      }
      String[] parts = pair.split("=", 2);
      String name = decode(parts[0]);
      if (!names.contains(name)) {
        throw new BadInputException(
            "%s is not a parameter here. Did you mean %s?"
                .formatted(Text.quote(name), Text.nearest(name, names)));
      }
      String value = parts.length == 1 ? "true" : decode(parts[1]);
      if (!value.isEmpty()) {
        values.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
      }
    }
  }

  public static String decode(String encoded) {
    try {
      return URLDecoder.decode(encoded, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(Text.quote(encoded) + " is not percent-encoded. Write % as %25.");
    }
  }

  /** Refuses the other parameters, with a reason that follows the name of one. */
  public void allowOnly(List<String> names, String reason) {
    for (String name : values.keySet()) {
      if (!names.contains(name)) {
        throw new BadInputException(name + " " + reason);
      }
    }
  }

  /** The query as it can be put to another instance, less one parameter. */
  public String without(String left) {
    StringJoiner query = new StringJoiner("&");
    values.forEach(
        (name, given) -> {
          if (!name.equals(left)) {
            given.forEach(value -> query.add(name + "=" + Text.percentEncoded(value)));
          }
        });
    return query.toString();
  }

  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  public @Nullable String text(String name) {
    List<String> given = all(name);
    if (given.size() > 1) {
      throw new BadInputException(name + " is given more than once.");
    }
    return given.isEmpty() ? null : given.get(0);
  }

  public String text(String name, String otherwise) {
    String text = text(name);
    return text == null ? otherwise : text;
  }

  /** One of a few words, or {@code otherwise}. */
  public String choice(String name, String otherwise, List<String> words) {
    String word = text(name);
    return word == null ? otherwise : checked(name, word, words);
  }

  public static String checked(String name, String word, List<String> words) {
    if (!words.contains(word)) {
      throw new BadInputException(
          "%s cannot be %s. Expected one of %s."
              .formatted(name, Text.quote(word), String.join(", ", words)));
    }
    return word;
  }

  /** A date, an instant, or a span such as 1d before now; empty if it is not given. */
  public Optional<Instant> time(String name, Instant now) {
    String text = text(name);
    if (text == null) {
      return Optional.empty();
    }
    try {
      long millis =
          text.matches("\\d+-.*")
              ? Vintage.parse(text).stamp().epochMillis()
              : Math.max(0, now.toEpochMilli() - Scalars.duration(name, text).toMillis());
      return Optional.of(Instant.ofEpochMilli(millis));
    } catch (BadInputException e) {
      throw new BadInputException(
          "%s cannot be %s. Expected a span such as 1d or 6h, a date, or a time such as 2024-10-30T12:30:00Z."
              .formatted(name, Text.quote(text)));
    }
  }

  /** All values of a parameter, in which commas part them too. */
  public List<String> words(String name) {
    return all(name).stream()
        .flatMap(text -> Stream.of(text.split(",", -1)))
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  public boolean flag(String name) {
    return choice(name, "false", List.of("true", "false")).equals("true");
  }

  public int number(String name, int otherwise, int least, int most) {
    String text = text(name, Integer.toString(otherwise));
    int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
    if (number < least || number > most) {
      throw new BadInputException(
          "%s cannot be %s. Expected a whole number from %s to %s."
              .formatted(name, Text.quote(text), least, most));
    }
    return number;
  }
}
