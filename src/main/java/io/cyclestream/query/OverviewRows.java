package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.client.DaemonThreads;
import io.cyclestream.wire.JsonTrees;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The rows of this instance's series. Each is worked out once for each write, on request and in the
 * background. A request waits only briefly, and then takes what there is.
 */
public final class OverviewRows implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OverviewRows.class);
  private static final Duration PATIENCE = Duration.ofMillis(750);
  private static final int MOST_KEPT = 5000;

  /** When more series than this have changed, those off the page may lag by {@link #LAG}. */
  private static final int FEW = 300;

  private static final Duration LAG = Duration.ofSeconds(30);

  private final SeriesLocator locator;
  private final Cache<String, Known> known = Caffeine.newBuilder().maximumSize(MOST_KEPT).build();
  private final IndexedSeries series;
  private final ExecutorService pages =
      Executors.newSingleThreadExecutor(DaemonThreads.named("overview-page"));
  private final ExecutorService sweeps =
      Executors.newSingleThreadExecutor(DaemonThreads.named("overview-sweep"));
  private final Map<String, Future<?>> queued = new ConcurrentHashMap<>();
  private Future<?> sweep = CompletableFuture.completedFuture(true);
  private long largeSweepBegan = System.nanoTime() - LAG.toNanos();

  private record Known(long sequence, JsonNode row) {}

  public OverviewRows(SeriesLocator locator) {
    this.locator = locator;
    this.series = new IndexedSeries(locator, known::invalidate);
  }

  /** This instance's counts for a listing, its places, and the partitions that they cover. */
  public ObjectNode share(Listing listing) throws InterruptedException {
    List<Integer> partitions = series.update();
    boolean few = series.stale.size() <= FEW;
    Future<?> running = sweep(few);
    if (few || listing.needsCycles()) {
      await(List.of(running));
    }
    ObjectNode share = series.index.counts(listing);
    share.put(
        "pending",
        listing.selection().equals(Selection.ALL)
            ? series.stale.size()
            : series.index.select(listing.selection()).stream()
                .filter(entry -> series.stale.contains(entry.id()))
                .count());
    share.set("places", series.index.places(listing));
    partitions.forEach(share.putArray("partitions")::add);
    return share;
  }

  /** The rows of a slice of this instance's share. */
  public List<JsonNode> rows(Listing listing, Listing.Slice slice) throws InterruptedException {
    series.update();
    List<IndexEntry> entries = series.index.find(listing, slice.offset(), slice.limit());
    await(
        entries.stream()
            .filter(entry -> !isKnown(entry))
            .<Future<?>>map(entry -> queued.computeIfAbsent(entry.id(), this::submit))
            .toList());
    List<JsonNode> rows = new ArrayList<>();
    for (IndexEntry entry : entries) {
      Known row = known.getIfPresent(entry.id());
      Optional<? extends JsonNode> found =
          row != null && !locator.isSetAside(entry.id())
              ? Optional.of(row.row())
              : heading(entry.id());
      found.ifPresent(each -> rows.add(WarningJson.addTo(each, locator)));
    }
    return rows;
  }

  /** The ids of this instance's series that fit, and the partitions that they cover. */
  public ObjectNode ids(Selection selection) {
    ObjectNode share = JsonTrees.object();
    series.update().forEach(share.putArray("partitions")::add);
    series.index.select(selection).stream().map(IndexEntry::id).forEach(share.putArray("ids")::add);
    return share;
  }

  /** Some of this instance's open alerts, those of the series that changed last first. */
  public ObjectNode openAlerts(Predicate<JsonNode> wanted, int most) {
    ObjectNode share = JsonTrees.object();
    series.update().forEach(share.putArray("partitions")::add);
    lastUpdatedFirst()
        .filter(entry -> entry.key(Listing.Sort.ALERTS) > 0)
        .<JsonNode>mapMulti(
            (entry, out) ->
                heading(entry.id())
                    .ifPresent(
                        heading ->
                            heading
                                .path("alerts")
                                .forEach(
                                    alert ->
                                        out.accept(
                                            JsonTrees.putText(
                                                (ObjectNode) alert,
                                                "updated",
                                                heading.path("updated").textValue())))))
        .filter(wanted)
        .limit(most)
        .forEach(share.putArray("alerts")::add);
    return share;
  }

  /**
   * The series here that may have releases since a time, each with a time that none is after,
   * latest first.
   */
  Stream<Map.Entry<String, Long>> updatedSince(long since) {
    series.update();
    return Stream.concat(
        series.emptied.stream().map(id -> Map.entry(id, Long.MAX_VALUE)),
        lastUpdatedFirst()
            .takeWhile(entry -> entry.key(Listing.Sort.UPDATED) >= (double) since)
            .map(entry -> Map.entry(entry.id(), (long) entry.key(Listing.Sort.UPDATED))));
  }

  private Stream<IndexEntry> lastUpdatedFirst() {
    Listing all = new Listing(Selection.ALL, "", "", Listing.Sort.UPDATED, true, 0, 1);
    return series.index.find(all, 0, Long.MAX_VALUE).stream();
  }

  private Optional<ObjectNode> heading(String id) {
    return locator.head(id).map(head -> OverviewRow.heading(locator, id, head));
  }

  private boolean isKnown(IndexEntry entry) {
    Known row = known.getIfPresent(entry.id());
    return row != null && row.sequence() >= entry.sequence();
  }

  private synchronized Future<?> sweep(boolean few) {
    boolean due = few || System.nanoTime() - largeSweepBegan >= LAG.toNanos();
    if (due && sweep.isDone() && !series.stale.isEmpty()) {
      largeSweepBegan = few ? largeSweepBegan : System.nanoTime();
      sweep =
          sweeps.submit(
              () ->
                  List.copyOf(series.stale).stream()
                      .takeWhile(id -> !sweeps.isShutdown())
                      .filter(series.stale::contains)
                      .forEach(this::workOut));
    }
    return sweep;
  }

  private Future<?> submit(String id) {
    return pages.submit(
        () -> {
          queued.remove(id);
          workOut(id);
        });
  }

  private void workOut(String id) {
    try {
      locator
          .read(id, FilterListener.NONE)
          .ifPresent(
              copy -> {
                JsonNode row = OverviewRow.of(locator, copy);
                if (series.complete(id, copy.head().sequence(), row)) {
                  known.put(id, new Known(copy.head().sequence(), row));
                }
              });
    } catch (SeriesLocator.SetAside e) {
      series.stale.remove(id);
    } catch (RuntimeException e) {
      // The series stays pending and keeps its heading, and its own page tells the cause.
      LOG.debug("No row for a series", e);
    }
  }

  private static void await(List<Future<?>> jobs) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      for (Future<?> job : jobs) {
        job.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (TimeoutException | ExecutionException e) {
      LOG.trace("Answering with some rows pending", e);
    }
  }

  @Override
  public void close() {
    pages.shutdownNow();
    sweeps.shutdownNow();
  }
}
