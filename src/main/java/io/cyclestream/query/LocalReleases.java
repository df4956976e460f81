package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.monitor.ReleaseSize;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Text;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.log.LogReader;
import io.cyclestream.stream.store.StoreException;
import io.cyclestream.wire.JsonTrees;
import io.cyclestream.wire.LoggedReleaseJson;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists the logged releases of this instance's series. */
public final class LocalReleases {
  private static final Logger LOG = LoggerFactory.getLogger(LocalReleases.class);

  private final SeriesLocator locator;
  private final OverviewRows overview;

  /** Sigma would slow an append, so it is worked out for the releases that someone reads. */
  private final Cache<ReleaseId, ReleaseSize> sizes =
      Caffeine.newBuilder().maximumSize(20_000).build();

  /** A release, and what later ones mean for it. */
  record Row(LoggedRelease release, boolean newest, boolean undone) {
    /** The row of the log's next older release, which follows a later row or none. */
    static @Nullable Row next(@Nullable LoggedRelease release, @Nullable Row later) {
      return release == null
          ? null
          : new Row(
              release,
              later == null,
              later != null && later.release.effect().undo() && !later.undone);
    }

    ObjectNode json(ReleaseSize size) {
      ObjectNode json = LoggedReleaseJson.of(release, size).put("newest", newest);
      return undone ? json.put("undone", true) : json;
    }
  }

  public LocalReleases(SeriesLocator locator, OverviewRows overview) {
    this.overview = overview;
    this.locator = locator;
  }

  /** This instance's share of a page, which names the partitions that it covers. */
  public ObjectNode share(ReleaseQuery query) {
    List<Integer> partitions = locator.ownPartitions();
    NavigableMap<ReleaseId, Row> rows = new TreeMap<>();
    ArrayNode notes = JsonTrees.array();
    Iterator<Map.Entry<String, Long>> candidates = candidates(query, partitions).iterator();
    while (candidates.hasNext()) {
      Map.Entry<String, Long> series = candidates.next();
      if (rows.size() > query.limit() && series.getValue() < rows.firstKey().received()) {
        break;
      }
      try {
        locator.log(series.getKey()).ifPresent(log -> collect(log, query, rows));
      } catch (StoreException e) {
        notes.add(e.getMessage());
      }
    }
    ObjectNode share = JsonTrees.object().put("more", rows.size() > query.limit());
    if (rows.size() > query.limit()) {
      rows.pollFirstEntry();
    }
    rows.keySet().stream()
        .filter(id -> sizes.getIfPresent(id) == null)
        .collect(Collectors.groupingBy(ReleaseId::series, Collectors.toSet()))
        .forEach((series, wanted) -> withPast(series, past -> measure(past, wanted)));
    ArrayNode releases = share.putArray("releases");
    for (Map.Entry<ReleaseId, Row> row : rows.descendingMap().entrySet()) {
      ReleaseSize size =
          Objects.requireNonNullElse(sizes.getIfPresent(row.getKey()), ReleaseSize.UNKNOWN);
      releases.add(described(row.getValue().json(size), locator, row.getKey().series()));
    }
    share.set("notes", notes);
    for (String id : query.namesSeries() ? query.series() : List.<String>of()) {
      if (partitions.contains(locator.partitionOf(id))) {
        withPast(id, past -> past.gap().ifPresent(gap -> notes.add(Text.quote(id) + ": " + gap)));
      }
    }
    partitions.forEach(share.putArray("partitions")::add);
    return share;
  }

  /** Adds to a release what its series is called today, and whether it is derived. */
  static ObjectNode described(ObjectNode release, SeriesLocator locator, String id) {
    locator
        .head(id)
        .ifPresent(head -> JsonTrees.putText(release, "title", head.state().labels().title()));
    return locator.config().derivations().of(id) == null ? release : release.put("derived", true);
  }

  /** The size of the release at which a series' past stands. */
  static ReleaseSize sizeOf(LoggedRelease release, PastSeries past) {
    try {
      return past.here()
          .map(then -> ReleaseSize.of(release.effect(), then))
          .orElse(ReleaseSize.UNKNOWN);
    } catch (Rejection e) {
      // Today's transform cannot take the values of then.
      return ReleaseSize.UNKNOWN;
    }
  }

  /** The series that fit, each with a time that none of its releases is after, latest first. */
  private Stream<Map.Entry<String, Long>> candidates(ReleaseQuery query, List<Integer> partitions) {
    return query.namesSeries()
        ? query.series().stream()
            .filter(id -> partitions.contains(locator.partitionOf(id)))
            .map(id -> Map.entry(id, Long.MAX_VALUE))
        : overview.updatedSince(query.since()).filter(series -> query.matches(series.getKey()));
  }

  /** Adds a series' releases to the rows, of which one more than a page is kept. */
  private static void collect(
      LogReader log, ReleaseQuery query, NavigableMap<ReleaseId, Row> rows) {
    for (Row row = Row.next(log.next(), null);
        row != null;
        row = query.newest() ? null : Row.next(log.next(), row)) {
      ReleaseId id = row.release().id();
      if (id.received() < query.since() || isCrowdedOut(id, rows, query)) {
        return;
      }
      if ((query.before() == null || id.compareTo(query.before()) < 0)
          && (query.backfill() || row.newest() || !row.release().effect().backfill())) {
        rows.put(id, row);
        if (rows.size() > query.limit() + 1) {
          rows.pollFirstEntry();
        }
      }
    }
  }

  private static boolean isCrowdedOut(
      ReleaseId id, NavigableMap<ReleaseId, Row> rows, ReleaseQuery query) {
    return rows.size() > query.limit() && id.compareTo(rows.firstKey()) < 0;
  }

  /** A series that cannot be read is passed over: its own page tells why. */
  private void withPast(String id, Consumer<PastSeries> action) {
    try {
      locator
          .readEvenIfEmpty(id, locator.rules().ruleFor(id), FilterListener.NONE)
          .ifPresent(
              copy -> action.accept(new PastSeries(copy, locator.started(), FilterListener.NONE)));
    } catch (Rejection | SeriesLocator.SetAside | StoreException e) {
      LOG.debug("A series' past cannot be read", e);
    }
  }

  private void measure(PastSeries past, Set<ReleaseId> wanted) {
    int left = wanted.size();
    for (LoggedRelease at = past.rewind.newest();
        at != null && left > 0;
        at = past.rewind.newest()) {
      if (wanted.contains(at.id())) {
        sizes.put(at.id(), sizeOf(at, past));
        left--;
      }
      past.rewind.back();
    }
  }
}
