package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.config.Config;
import io.cyclestream.monitor.Probe;
import io.cyclestream.stream.Directory;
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
 * The summaries of this instance's series. Each is worked out once for a revision, on request and
 * in the background. A request waits only briefly, and then takes what there is.
 */
final class Summaries implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Summaries.class);
  private static final Duration PATIENCE = Duration.ofMillis(750);

  /** When more series than this have changed, those off the page may lag by {@link #LAG}. */
  private static final int FEW = 300;

  private static final Duration LAG = Duration.ofSeconds(30);

  private final Directory directory;
  private final Config config;
  private final Map<String, Known> known = new ConcurrentHashMap<>();
  private final Lane pages = new Lane("page");
  private final Lane rest = new Lane("sweep");

  private record Known(long revision, long madeAt, JsonNode summary) {}

  Summaries(Directory directory, Config config) {
    this.directory = directory;
    this.config = config;
  }

  /** This instance's share of a listing, which names the partitions that it covers. */
  ObjectNode share(Listing listing) throws InterruptedException {
    Holdings holdings = Holdings.of(directory, listing::matches);
    Map<String, Head> heads = holdings.heads();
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
    holdings.partitions().forEach(share.putArray("partitions")::add);
    return share;
  }

  private List<String> stale(Collection<String> ids, Map<String, Head> heads) {
    return ids.stream()
        .filter(
            id -> {
              Known summary = known.get(id);
              Head head = heads.get(id);
              return summary == null || (head != null && summary.revision() < head.revision());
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
              summary != null ? summary.summary() : Summary.heading(id, head, config.ruleFor(id)));
        });
    return rows;
  }

  private void workOut(String id) {
    try {
      directory
          .read(id, Probe.NONE)
          .map(copy -> new Known(copy.head().revision(), System.nanoTime(), Summary.of(copy)))
          .ifPresent(
              made ->
                  known.merge(
                      id, made, (one, other) -> one.revision() > other.revision() ? one : other));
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
      worker = Executors.newSingleThreadExecutor(Threads.named("summaries-" + name));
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
