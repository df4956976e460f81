package io.cyclestream.monitor;

import io.cyclestream.series.Rejection;
import io.cyclestream.series.Vintage;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Keeps older data from overwriting newer, and a mistyped vintage from locking out the rest. */
public final class VintageCheck {
  /** A vintage that stands for a month or a quarter may lie a little ahead. */
  private static final int MONTHS_AHEAD = 3;

  private static final int YEARS_AHEAD = 10;

  private VintageCheck() {}

  /** Rejects a vintage that lies far in the future. */
  public static void checkDate(@Nullable Vintage published) {
    if (published != null
        && published.date().isAfter(LocalDate.now(ZoneOffset.UTC).plusYears(YEARS_AHEAD))) {
      throw new Rejection(
          Rejection.Code.BAD_VINTAGE,
          "The vintage %s is over %d years in the future. Give the date of publication."
              .formatted(published, YEARS_AHEAD));
    }
  }

  /**
   * Checks a release's vintage against the series' newest.
   *
   * @throws Rejection if it is older, or far in the future
   */
  static void check(@Nullable Vintage published, @Nullable Vintage newest) {
    if (published == null || published.equals(newest)) {
      return;
    }
    checkDate(published);
    if (newest == null || !published.isBefore(newest)) {
      return;
    }
    LocalDate soon = LocalDate.now(ZoneOffset.UTC).plusMonths(MONTHS_AHEAD);
    boolean mistyped = newest.date().isAfter(soon) && !published.date().isAfter(soon);
    if (!mistyped) {
      throw new Rejection(
          Rejection.Code.STALE_VINTAGE,
          "The vintage %s is older than the series' newest, %s. Send vintages oldest first. If the newest was mistyped, undo its release."
              .formatted(published, newest));
    }
  }
}
