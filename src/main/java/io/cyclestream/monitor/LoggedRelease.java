package io.cyclestream.monitor;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;

/** An entry of a series' log of releases. */
public record LoggedRelease(ReleaseId id, Timeline timeline, ReleaseEffect effect) {
  /** When its values became known: its vintage, or else the time at which it was applied. */
  public Vintage known() {
    Vintage vintage = effect.vintage();
    return vintage != null ? vintage : new Vintage(new Stamp(Stamp.Unit.INSTANT, id.received()));
  }
}
