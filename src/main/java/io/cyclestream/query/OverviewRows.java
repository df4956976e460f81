package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.client.DaemonThreads;
import io.cyclestream.stream.store.Head;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The summaries of this instance's series. Each is worked out once for each write, on request and
 * in the background. A request waits only briefly, and then takes what there is.
 */
public final class OverviewRows implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OverviewRows.class);
  private static final Duration PATIENCE = Duration.ofMillis(750);

  /** When more series than this have changed, those off the page may lag by {@link #LAG}. */
  private static final int FEW = 300;

  private static final Duration LAG = Duration.ofSeconds(30);

  private final SeriesLocator locator;

  private final Map<String, Known> known = new ConcurrentHashMap<>();
  private final Lane pages = new Lane("page");
  private final Lane rest = new Lane("sweep");

  private record Known(long sequence, long madeAt, JsonNode summary) {}

  public OverviewRows(SeriesLocator locator) {
    this.locator = locator;
  }

  /** This instance's share of a listing, which names the partitions that it covers. */
  public ObjectNode share(Listing listing) throws InterruptedException {
    LocalSeries local = LocalSeries.of(locator, listing::matches);
    Map<String, Head> heads = local.heads();
    known.keySet().removeIf(id -> listing.matches(id) && !heads.containsKey(id));

    List<String> stale = stale(heads.keySet(), heads);
    boolean few = stale.size() <= FEW;
    List<Future<?>> sweep =
        rest.start(few ? stale : stale.stream().filter(this::mayNotLag).toList());
    if (few || listing.needsCycles()) {
      await(sweep);
    }
    // With other instances, any of the rows up to the page's end may turn out to be on it.
    List<String> shown = new ArrayList<>();
    listing
        .share(rows(heads))
        .path("series")
        .forEach(row -> shown.add(row.path("series").asText()));
    await(
        pages.start(
            stale(
                shown.subList(
                    Math.max(0, shown.size() - Math.max(FEW, listing.limit())), shown.size()),
                heads)));

    ObjectNode share =
        listing.share(rows(heads)).put("pending", stale(heads.keySet(), heads).size());
    local.partitions().forEach(share.putArray("partitions")::add);
    return share;
  }

  private List<String> stale(Collection<String> ids, Map<String, Head> heads) {
    return ids.stream()
        .filter(
            id -> {
              Known summary = known.get(id);
              Head head = heads.get(id);
              return summary == null || (head != null && summary.sequence() < head.sequence());
            })
        .toList();
  }

  private boolean mayNotLag(String id) {
    Known summary = known.get(id);
    return summary == null || System.nanoTime() - summary.madeAt() > LAG.toNanos();
  }

  private List<JsonNode> rows(Map<String, Head> heads) {
    List<JsonNode> rows = new ArrayList<>(heads.size());
    heads.forEach(
        (id, head) -> {
          Known summary = known.get(id);
          rows.add(
              summary != null
                  ? summary.summary()
                  : OverviewRow.heading(id, head, locator.rules().ruleFor(id)));
        });
    return rows;
  }

  private void workOut(String id) {
    try {
      locator
          .read(id, FilterListener.NONE)
          .map(copy -> new Known(copy.head().sequence(), System.nanoTime(), OverviewRow.of(copy)))
          .ifPresent(
              made ->
                  known.merge(
                      id, made, (one, other) -> one.sequence() > other.sequence() ? one : other));
    } catch (RuntimeException e) {
      // The series stays pending and keeps its heading, and its own page tells the cause.
      LOG.debug("No summary of a series", e);
    }
  }

  private static void await(List<Future<?>> jobs) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      for (Future<?> job : jobs) {
        job.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (TimeoutException | ExecutionException e) {
      LOG.trace("Answering with some summaries pending", e);
    }
  }

  @Override
  public void close() {
    pages.worker.shutdownNow();
    rest.worker.shutdownNow();
  }

  /** One thread, and a queue in which a series stands once at most. */
  private final class Lane {
    private final ExecutorService worker;
    private final Map<String, Future<?>> queued = new ConcurrentHashMap<>();

    Lane(String name) {
      worker = Executors.newSingleThreadExecutor(DaemonThreads.named("summaries-" + name));
    }

    List<Future<?>> start(List<String> ids) {
      return ids.stream().<Future<?>>map(id -> queued.computeIfAbsent(id, this::submit)).toList();
    }

    private Future<?> submit(String id) {
      return worker.submit(
          () -> {
            queued.remove(id);
            workOut(id);
          });
    }
  }
}
