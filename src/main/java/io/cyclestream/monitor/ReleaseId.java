package io.cyclestream.monitor;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;

/**
 * Names a logged release, in characters that are safe in a URL. Ids sort by time.
 *
 * @param received when it was applied, in milliseconds since 1970; 0 in a replay. It tells apart
 *     the releases of a series that was deleted and sent again
 * @param number counts the series' logged releases, from 1
 */
public record ReleaseId(long received, String series, long number)
    implements Comparable<ReleaseId> {
  private static final int RADIX = 36;
  private static final Comparator<ReleaseId> ORDER =
      Comparator.comparingLong(ReleaseId::received)
          .thenComparing(ReleaseId::series)
          .thenComparingLong(ReleaseId::number);

  /**
   * Reads what {@link #toString} gave.
   *
   * @throws BadInputException if the text is anything else
   */
  public static ReleaseId parse(String text) {
    String[] parts = text.split("\\.", -1);
    try {
      if (parts.length == 3) {
        String series = new String(Base64.getUrlDecoder().decode(parts[2]), StandardCharsets.UTF_8);
        return new ReleaseId(
            Long.parseLong(parts[0], RADIX), Release.checkId(series), Long.parseLong(parts[1]));
      }
      throw new IllegalArgumentException();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          Text.quote(text) + " is not the id of a release. GET /api/v1/releases lists them.");
    }
  }

  @Override
  public int compareTo(ReleaseId other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    byte[] name = series.getBytes(StandardCharsets.UTF_8);
    return Long.toString(received, RADIX)
        + "."
        + number
        + "."
        + Base64.getUrlEncoder().withoutPadding().encodeToString(name);
  }
}
