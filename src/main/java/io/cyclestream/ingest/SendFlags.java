package io.cyclestream.ingest;

import io.cyclestream.series.Release;
import io.cyclestream.series.Vintage;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a sender says of all the releases of a file or a request.
 *
 * @param vintage for releases that have none
 * @param live whether old vintages are to be taken as news, and not as a backfill
 * @param replace whether each is the whole of its series
 * @param confirmed whether values that look like slips are right
 */
public record SendFlags(
    @Nullable Vintage vintage, boolean live, boolean replace, boolean confirmed, Instant now) {
  public Release apply(Release release) {
    Release flagged =
        release.toBuilder()
            .vintage(release.vintage() != null ? release.vintage() : vintage)
            .replace(replace || release.replace())
            .confirmed(confirmed || release.confirmed())
            .build();
    return live ? flagged : Backfill.ifOld(flagged, now);
  }

  /** What to tell the sender of a release that keeps a vintage other than the one asked for. */
  public Optional<String> warning(Release applied) {
    return vintage == null || vintage.equals(applied.vintage())
        ? Optional.empty()
        : Optional.of(
            "The data has vintages of its own, which are kept in place of " + vintage + ".");
  }
}
