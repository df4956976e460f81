package io.cyclestream.alert;

import io.cyclestream.series.Cause;
import io.cyclestream.series.Vintage;
import org.jspecify.annotations.Nullable;

/**
 * Why a series is being judged, which decides whether it is too late to act on what is found.
 *
 * @param vintage of the release, if it has one
 * @param cause new if the release adds a newest period, whatever else it does
 * @param first whether this is the series' first load
 * @param bulk whether it is that, or holds over a year of new periods
 * @param backfill whether the sender says that the release is a load of the past
 */
public record Occasion(
    @Nullable Vintage vintage, Cause cause, boolean first, boolean bulk, boolean backfill) {
  /** A whole series that is judged at once. */
  public static Occasion load(@Nullable Vintage vintage) {
    return new Occasion(vintage, Cause.NEW, true, true, false);
  }
}
