package io.cyclestream.ingest.poll;

import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Vintage;
import io.cyclestream.wire.ReleaseJson;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * What was last sent of a series, in a few bytes.
 *
 * @param values a digest of its labels and values
 * @param withdrawals a digest of the periods that it withdrew; {@code -} if there were none
 */
record SentSeries(Vintage vintage, String values, String withdrawals) {
  private static final String NONE = "-";

  static SentSeries of(Release release, Vintage vintage) {
    List<Observation> values = only(release, false);
    List<Observation> withdrawals = only(release, true);
    Release undated = release.toBuilder().vintage(null).backfill(false).build();
    return new SentSeries(
        vintage,
        digest(ReleaseJson.write(undated.withObservations(values))),
        withdrawals.isEmpty()
            ? NONE
            : digest(ReleaseJson.write(undated.withObservations(withdrawals))));
  }

  static Optional<SentSeries> parse(String note) {
    String[] parts = note.split(" ", -1);
    return parts.length == 3
        ? Optional.of(new SentSeries(Vintage.parse(parts[0]), parts[1], parts[2]))
        : Optional.empty();
  }

  /** A short name for some text, which does not give the text away. */
  static String digest(String text) {
    return digest(text.getBytes(StandardCharsets.UTF_8));
  }

  private static String digest(byte[] bytes) {
    return UUID.nameUUIDFromBytes(bytes).toString().replace("-", "");
  }

  /** Whether this says nothing that an earlier one did not. */
  boolean repeats(SentSeries earlier) {
    return values.equals(earlier.values)
        && (withdrawals.equals(NONE) || withdrawals.equals(earlier.withdrawals));
  }

  String note() {
    return vintage + " " + values + " " + withdrawals;
  }

  private static List<Observation> only(Release release, boolean withdrawn) {
    return release.observations().stream()
        .filter(o -> Double.isNaN(o.value()) == withdrawn)
        .toList();
  }
}
