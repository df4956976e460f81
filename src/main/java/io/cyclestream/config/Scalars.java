package io.cyclestream.config;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Internal;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values that several sections have. An error names the key, and never the value. */
@Internal
public final class Scalars {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?) ?([a-z]+)");
  private static final Map<String, Long> MILLIS =
      Map.of(
          "ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L, "w", 604_800_000L);

  private Scalars() {}

  public static URI url(String key, String text) {
    String expected =
        key + " must be a URL such as https://host/path. A host's name cannot hold an underscore.";
    try {
      URI url = new URI(text.strip());
      if (url.getHost() == null
          || url.getPort() > 65_535
          || !text.strip().matches("(?i)https?://.*")) {
        throw new BadInputException(expected);
      }
      return url;
    } catch (URISyntaxException e) {
      throw new BadInputException(expected);
    }
  }

  /** Reads a span such as 15m or 1d. */
  public static Duration duration(String key, String text) {
    Matcher match = DURATION.matcher(text.strip());
    long millis =
        match.matches()
            ? Math.round(
                Double.parseDouble(match.group(1)) * MILLIS.getOrDefault(match.group(2), 0L))
            : 0;
    if (millis == 0) {
      throw new BadInputException(key + " must be a time above zero, such as 30s, 15m, 6h or 1d.");
    }
    return Duration.ofMillis(millis);
  }
}
