package io.cyclestream.ingest;

import io.cyclestream.series.Release;
import io.cyclestream.series.Vintage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** Marks old vintages as loads of the past, so that nobody is paged about what they held. */
public final class Backfill {
  private static final int DAYS = 90;

  private Backfill() {}

  /** The release, as a backfill if its vintage is over 90 days old. */
  public static Release ifOld(Release release, Instant now) {
    Vintage vintage = release.vintage();
    boolean old =
        vintage != null
            && vintage.date().plusDays(DAYS).isBefore(LocalDate.ofInstant(now, ZoneOffset.UTC));
    return old ? release.toBuilder().backfill(true).build() : release;
  }
}
