package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.monitor.Undo;
import io.cyclestream.monitor.ValueChanges;
import io.cyclestream.query.LocalReleases.Row;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.SeriesLocator.Copy;
import io.cyclestream.wire.JsonTrees;
import java.util.Optional;

/** A logged release of a series that this instance holds. */
public final class OneRelease {
  private final Monitor today;
  private final PastSeries past;
  private final Row row;

  /**
   * Finds a release.
   *
   * @throws QueryFailure if the log does not hold it
   */
  public OneRelease(SeriesLocator locator, ReleaseId id) {
    Copy copy =
        locator
            .readEvenIfEmpty(id.series(), locator.rules().ruleFor(id.series()), FilterListener.NONE)
            .orElseThrow(() -> missing(id));
    today = copy.monitor();
    past = new PastSeries(copy, locator.started(), FilterListener.NONE);
    Row at = Row.next(past.rewind.newest(), null);
    while (at != null && at.release().id().number() > id.number()) {
      past.rewind.back();
      at = Row.next(past.rewind.newest(), at);
    }
    if (at == null || !at.release().id().equals(id)) {
      throw missing(id);
    }
    row = at;
  }

  /** Its entry, with a page of the values that it changed, newest period first. */
  public ObjectNode json(int offset, int limit) {
    ValueChanges changes = row.release().effect().values();
    ObjectNode json = row.json(LocalReleases.sizeOf(row.release(), past));
    ArrayNode values = json.put("offset", offset).put("limit", limit).putArray("values");
    for (int i = changes.size() - 1 - offset; i >= 0 && values.size() < limit; i--) {
      long period = changes.periods()[i];
      ObjectNode value = values.addObject().put("period", row.release().timeline().format(period));
      JsonTrees.putFinite(value, "previous", changes.previous()[i]);
      JsonTrees.putFinite(value, "observed", past.rewind.value(period));
    }
    return json;
  }

  /** The release that takes it back; empty if a later one has followed. */
  public Optional<Release> undo() {
    return row.newest() ? Optional.of(Undo.of(row.release().effect(), today)) : Optional.empty();
  }

  private static QueryFailure missing(ReleaseId id) {
    return new QueryFailure(
        QueryFailure.Reason.NOT_FOUND,
        "The log of " + Text.quote(id.series()) + " does not hold this release.");
  }
}
