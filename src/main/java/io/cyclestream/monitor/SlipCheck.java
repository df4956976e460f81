package io.cyclestream.monitor;

import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.prepare.Slip;
import io.cyclestream.prepare.Slips;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/** Refuses a release that brings a slip, where the rule says {@code suspect: reject}. */
final class SlipCheck {
  private SlipCheck() {}

  /**
   * Checks each new or changed value against those that would then lie before it.
   *
   * @throws Rejection if one looks like a slip, and the release is not confirmed
   */
  static void check(Release release, PlacedObservations placed, PreparedSeries known) {
    if (!known.preparation().rejectsSlips() || release.confirmed()) {
      return;
    }
    LongToDoubleFunction merged =
        period -> {
          int at = Arrays.binarySearch(placed.periods(), period);
          return at >= 0 ? placed.values()[at] : release.replace() ? Double.NaN : known.raw(period);
        };
    for (long period : placed.changing(known, Long.MIN_VALUE).periods()) {
      boolean dropped = period >= known.origin() && period < known.first();
      Slip slip = dropped || known.isExcluded(period) ? null : Slips.at(merged, period);
      if (slip != null) {
        throw new Rejection(
            Rejection.Code.SUSPECT,
            slip.sentence(known.timeline())
                + " If it is right, send it again with \"confirmed\": true, or with --confirmed.");
      }
    }
  }
}
