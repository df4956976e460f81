package io.cyclestream.http;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.wire.JsonTrees;
import io.cyclestream.wire.ReleaseJson;
import io.cyclestream.wire.ReleaseRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request body of observations records: one, an array, or several parted by white space. */
final class Records {
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  private Records() {}

  /** Whether a body is meant as records, mistaken ones too, and is not a publisher's JSON file. */
  static boolean isMeant(byte[] body) {
    int start = skipBlank(body, 0);
    if (holds(body, start, '[')) {
      int item = skipBlank(body, start + 1);
      JsonNode first = JsonTrees.parse(Arrays.copyOfRange(body, item, endOfValue(body, item)));
      return first.at("/observations/0").has("period")
          || (first.has("period") && first.has("value") && first.path("series").isTextual());
    }
    if (!holds(body, start, '{')) {
      return false;
    }
    JsonNode first = JsonTrees.parse(body);
    return first.isMissingNode()
        || first.isEmpty()
        || (!first.has("date")
            && !first.path("observations").path(0).has("date")
            && (first.path("series").isTextual()
                || first.path("value").isValueNode()
                || Stream.of("period", "observations").anyMatch(first::has)));
  }

  /**
   * Reads all records, and passes each through {@code check}.
   *
   * @param key the id of the series, if the request names it
   * @throws Rejection for the first record at fault, with its place
   */
  static List<Release> read(byte[] body, @Nullable String key, UnaryOperator<Release> check) {
    List<Release> releases = new ArrayList<>();
    int start = skipBlank(body, 0);
    boolean array = holds(body, start, '[');
    start = array ? skipBlank(body, start + 1) : start;
    try {
      while (true) {
        int end = endOfValue(body, start);
        Release release = check.apply(parse(key, Arrays.copyOfRange(body, start, end)));
        int next = skipBlank(body, end);
        boolean last =
            array
                ? holds(body, next, ']') && skipBlank(body, next + 1) == body.length
                : next == body.length;
        if (array && !last && !holds(body, next, ',')) {
          throw new Rejection(
              Rejection.Code.BAD_JSON, "Expected a comma after it, or a ] that ends the body.");
        }
        releases.add(release);
        if (last) {
          return releases;
        }
        start = array ? skipBlank(body, next + 1) : next;
      }
    } catch (Rejection e) {
      String where = array ? "Record " + (releases.size() + 1) : "Line " + lineOf(body, start);
      throw new Rejection(e.code(), where + ": " + e.getMessage());
    }
  }

  private static Release parse(@Nullable String key, byte[] record) {
    ReleaseRecord message = ReleaseJson.read(key, record);
    if (message.split() != null) {
      throw new Rejection(
          Rejection.Code.BAD_PART,
          "Parts of a release go to Kafka directly. Post a large release as a file.");
    }
    return message.release();
  }

  private static boolean holds(byte[] body, int at, char mark) {
    return at < body.length && body[at] == mark;
  }

  /** Of a broken value, as much as the record's own parser needs to say what is wrong. */
  private static int endOfValue(byte[] body, int start) {
    try (JsonParser parser = JsonTrees.MAPPER.createParser(body, start, body.length - start)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        long length = parser.skipChildren().currentLocation().getByteOffset();
        if (length > 0) {
          return start + (int) length;
        }
      }
      return brokenEnd(body, start);
    } catch (IOException e) {
      return brokenEnd(body, start);
    }
  }

  private static int brokenEnd(byte[] body, int start) {
    return Math.min(body.length, start + ReleaseJson.LARGEST);
  }

  private static int skipBlank(byte[] body, int from) {
    int at =
        from == 0 && body.length >= 3 && Arrays.equals(body, 0, 3, BYTE_ORDER_MARK, 0, 3)
            ? 3
            : from;
    while (at < body.length && " \t\r\n".indexOf(body[at]) >= 0) {
      at++;
    }
    return at;
  }

  private static int lineOf(byte[] body, int offset) {
    int line = 1;
    for (int i = 0; i < offset; i++) {
      line += body[i] == '\n' ? 1 : 0;
    }
    return line;
  }
}
