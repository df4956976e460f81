package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.monitor.ValueChanges;
import io.cyclestream.prepare.Warnings;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.SeriesLocator.Copy;
import io.cyclestream.stream.log.LogHead;
import io.cyclestream.stream.log.Rewind;
import io.cyclestream.wire.JsonTrees;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Releases that are applied to a copy of one stored series, with no filter to run. */
final class Trial {
  private static final int MOST_LISTED = 10;

  private final SeriesRule rule;
  private final @Nullable Copy stored;
  private final ObjectNode json;
  private final ArrayNode rejects = JsonTrees.array();
  private Monitor monitor;
  private int releases;
  private int known;
  private int rejected;
  private long lastSent = Long.MIN_VALUE;

  Trial(SeriesLocator locator, String id) {
    rule = locator.rules().ruleFor(id);
    json = JsonTrees.object().put("series", id);
    stored = read(locator, id);
    monitor = stored == null ? new Monitor(id, bare()) : copyOf(stored.monitor());
    json.put("exists", !monitor.isEmpty() || json.has("setAside"));
  }

  void apply(Release release) {
    releases++;
    try {
      boolean fresh = monitor.isEmpty();
      monitor.apply(release);
      if (fresh && !monitor.isEmpty()) {
        checkFilters();
      }
      release.observations().stream()
          .mapToLong(
              each -> monitor.isEmpty() ? lastSent : monitor.timeline().period(each.period()))
          .forEach(period -> lastSent = Math.max(lastSent, period));
    } catch (Rejection e) {
      if (e.code() == Rejection.Code.STALE_VINTAGE && isKnown(release)) {
        known++;
      } else if (rejected++ < MOST_LISTED) {
        JsonTrees.putText(rejects.addObject(), "vintage", release.vintage())
            .put("code", e.code().toString())
            .put("reason", e.getMessage());
      }
    }
  }

  /** The difference between the series as it is stored and as all the releases would leave it. */
  ObjectNode json() {
    Series before = stored == null ? null : seriesOf(stored.monitor());
    Series after = seriesOf(monitor);
    // A long series sheds its oldest periods as it grows, which withdraws nothing.
    long floor =
        after != null && monitor.prepared().origin() < after.first()
            ? after.first()
            : Long.MIN_VALUE;
    ValueChanges changes =
        ValueChanges.between(
            valuesOf(before),
            valuesOf(after),
            Math.max(floor, Math.min(firstOf(before), firstOf(after))),
            Math.max(lastOf(before), lastOf(after)));
    json.put("added", changes.added())
        .put("revised", changes.revised())
        .put("withdrawn", changes.withdrawn())
        .put("releases", releases)
        .put("known", known)
        .put("rejected", rejected)
        .set("rejects", rejects);
    json.set("suspect", suspects(changes));
    if (before != null && stored != null) {
      outline("before", before, stored.monitor());
      LogHead log = LogHead.read(stored.head().log());
      if (log.count() > 0) {
        json.withObjectProperty("before").put("release", log.newest(monitor.id()).toString());
      }
      json.put("older", changes.revised() > 0 && lastSent < before.last());
    }
    if (after != null) {
      outline("after", after, monitor);
      JsonTrees.putText(json, "title", monitor.state().orElseThrow().labels().title());
      Warnings.of(monitor.prepared()).forEach(json.putArray("warnings")::add);
    }
    return json;
  }

  /** A damaged or frozen series is tried as a new one, since its values cannot be read. */
  private @Nullable Copy read(SeriesLocator locator, String id) {
    try {
      return locator.readEvenIfEmpty(id, bare(), FilterListener.NONE).orElse(null);
    } catch (SeriesLocator.SetAside e) {
      json.put("setAside", e.getMessage());
      return null;
    }
  }

  /** The changed values that look like slips, newest first. */
  private ArrayNode suspects(ValueChanges changes) {
    ArrayNode suspects = JsonTrees.array();
    for (int i = changes.size() - 1; i >= 0 && suspects.size() < MOST_LISTED; i--) {
      long period = changes.periods()[i];
      String reason = monitor.prepared().has(period) ? monitor.estimate(period).suspect() : null;
      if (reason != null) {
        suspects.addObject().put("period", monitor.timeline().format(period)).put("reason", reason);
      }
    }
    return suspects;
  }

  private void outline(String name, Series series, Monitor of) {
    JsonTrees.putText(json.putObject(name), "vintage", series.vintage())
        .put("frequency", series.frequency().toString())
        .put("first", series.timeline().format(of.prepared().origin()))
        .put("last", series.timeline().format(series.last()))
        .put("transform", of.transform().toString());
  }

  /** The rule's own filters must suit a new series. */
  private void checkFilters() {
    try {
      Monitor.of(monitor.series(), rule.withTransform(monitor.transform()), FilterListener.NONE);
    } catch (Rejection e) {
      monitor = new Monitor(monitor.id(), bare());
      throw e;
    }
  }

  private boolean isKnown(Release release) {
    return stored != null && new Rewind(stored.monitor(), stored.log().get()).repeats(release);
  }

  private SeriesRule bare() {
    return rule.withFilters(Map.of(), List.of()).toBuilder().releaseLogKb(0).build();
  }

  private static Monitor copyOf(Monitor of) {
    return Monitor.restore(
        of.id(), of.rule(), FilterListener.NONE, of.state().orElseThrow(), of.prepared().copyRaw());
  }

  private static @Nullable Series seriesOf(Monitor monitor) {
    return monitor.isEmpty() ? null : monitor.series();
  }

  private static LongToDoubleFunction valuesOf(@Nullable Series series) {
    return series == null ? period -> Double.NaN : series::value;
  }

  private static long firstOf(@Nullable Series series) {
    return series == null ? Long.MAX_VALUE : series.first();
  }

  private static long lastOf(@Nullable Series series) {
    return series == null ? Long.MIN_VALUE : series.last();
  }
}
