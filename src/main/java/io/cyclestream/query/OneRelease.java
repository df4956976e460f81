package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.ReleaseEffect;
import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.monitor.Undo;
import io.cyclestream.monitor.ValueChanges;
import io.cyclestream.query.LocalReleases.Row;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.SeriesLocator.Copy;
import io.cyclestream.wire.JsonTrees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A logged release of a series that this instance holds. */
public final class OneRelease {
  private final SeriesLocator locator;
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
    this.locator = locator;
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
    ObjectNode json =
        LocalReleases.described(
            row.json(LocalReleases.sizeOf(row.release(), past)), locator, today.id());
    ArrayNode values = json.put("offset", offset).put("limit", limit).putArray("values");
    for (int i = changes.size() - 1 - offset; i >= 0 && values.size() < limit; i--) {
      long period = changes.periods()[i];
      ObjectNode value = values.addObject().put("period", row.release().timeline().format(period));
      JsonTrees.putFinite(value, "previous", changes.previous()[i]);
      JsonTrees.putFinite(value, "observed", past.rewind.value(period));
    }
    return json;
  }

  /**
   * The release that takes it back; empty if a later one has followed.
   *
   * @param backTo an earlier release, if all that came after that one are to be taken back too
   * @throws QueryFailure if the log does not hold that one
   */
  public Optional<Release> undo(@Nullable ReleaseId backTo) {
    if (!row.newest()) {
      return Optional.empty();
    }
    List<ReleaseEffect> effects = new ArrayList<>(List.of(row.release().effect()));
    while (backTo != null) {
      past.rewind.back();
      LoggedRelease earlier = past.rewind.newest();
      if (earlier == null) {
        throw missing(backTo);
      }
      if (earlier.id().equals(backTo)) {
        break;
      }
      effects.add(earlier.effect());
    }
    return Optional.of(Undo.of(effects, today));
  }

  private static QueryFailure missing(ReleaseId id) {
    return new QueryFailure(
        QueryFailure.Reason.NOT_FOUND,
        "The log of " + Text.quote(id.series()) + " does not hold this release.");
  }
}
