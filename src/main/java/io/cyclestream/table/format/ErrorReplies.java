package io.cyclestream.table.format;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.ReadException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a server's own words in a reply that is an error. */
public final class ErrorReplies {
  private static final int LONGEST = 400;
  private static final int LARGEST_REPLY = 1 << 16;
  private static final int DEEPEST = 4;
  private static final List<String> KEYS =
      List.of(
          "error_message", "errorMessage", "error", "errors", "detail", "message", "Error Message");
  private static final List<String> INNER_KEYS =
      List.of("message", "detail", "label", "value", "title", "description", "msg");
  private static final Pattern PAGE_TITLE = Pattern.compile("(?i)<title>([^<]{1,200})<");

  private ErrorReplies() {}

  /**
   * The words of a reply that is known to be an error, as its status shows; empty if it has none.
   */
  public static Optional<String> textOf(byte[] reply) {
    String text =
        new String(reply, 0, Math.min(reply.length, LARGEST_REPLY), StandardCharsets.UTF_8)
            .replace("\uFEFF", "")
            .strip();
    String words = text;
    try {
      if (text.startsWith("<")) {
        words = XmlFile.isPage(text) ? pageTitle(text) : XmlFile.error(text);
      } else if (text.startsWith("{") || text.startsWith("[")) {
        words = words(JsonTree.parse(text, Notes.scratch()), KEYS, 0);
      }
    } catch (IOException | ReadException e) {
      return Optional.empty();
    }
    return Optional.of(tidy(words)).filter(found -> !found.isEmpty());
  }

  /**
   * Refuses a reply that has an error's words and no data, and passes on any that comes with data.
   *
   * @param whole the reply with its rows
   */
  static void check(Map<?, ?> reply, Object whole, Notes notes) {
    if (reply.containsKey("value") || hasData(whole, 0)) {
      String errors = words(reply.get("errors"), INNER_KEYS, 0);
      if (!errors.isEmpty()) {
        notes.warn(0, "The server sent an error with the data: " + tidy(errors));
      }
    } else if (!words(reply, KEYS, 0).isEmpty()) {
      throw refusal(words(reply, KEYS, 0), notes);
    }
  }

  static ReadException refusal(String words, Notes notes) {
    return notes.fault(
        ReadException.Kind.ERROR_REPLY,
        0,
        "This is an error from a server, not data: \"" + tidy(words) + "\"");
  }

  static ReadException noData(Notes notes) {
    return notes.fault(
        ReadException.Kind.NO_DATA,
        0,
        "This reply has no values. Ask for other periods or other series.");
  }

  static String pageTitle(String page) {
    Matcher title = PAGE_TITLE.matcher(page);
    return title.find() ? tidy(title.group(1)) : "";
  }

  private static String words(@Nullable Object value, List<String> keys, int depth) {
    if (value instanceof String text) {
      return List.of("false", "true", "0").contains(text) ? "" : text;
    }
    if (depth > DEEPEST) {
      return "";
    }
    Stream<String> found =
        value instanceof List<?> items
            ? items.stream().map(item -> words(item, keys, depth + 1))
            : keys.stream()
                .map(key -> words(JsonTree.object(value).get(key), INNER_KEYS, depth + 1));
    return found.filter(text -> !text.isBlank()).findFirst().orElse("");
  }

  /** Whether there is a list with anything in it, other than one of errors. */
  private static boolean hasData(Object value, int depth) {
    if (value instanceof Map<?, ?> object) {
      return depth <= DEEPEST
          && object.entrySet().stream()
              .anyMatch(
                  e ->
                      !KEYS.contains(e.getKey().toString())
                          && !e.getKey().toString().endsWith("meta")
                          && hasData(e.getValue(), depth + 1));
    }
    return !JsonTree.list(value).isEmpty();
  }

  private static String tidy(String words) {
    return Text.shorten(Ids.clean(words), LONGEST);
  }
}
