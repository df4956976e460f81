package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.series.Text;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.SeriesLocator.Copy;
import io.cyclestream.wire.JsonTrees;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Answers for single series of this instance. Filters run for few requests at a time, so that
 * readers cannot starve the stream, and not again until the series has changed.
 */
public final class SeriesViews {
  private static final int KEPT_BYTES = 16 << 20;
  private static final int PATIENCE_SECONDS = 20;
  private static final int LONGEST_SECONDS = 55;

  private final SeriesLocator locator;
  private final Semaphore turns = new Semaphore(2, true);
  private final Cache<Key, byte[]> answers =
      Caffeine.newBuilder()
          .maximumWeight(KEPT_BYTES)
          .<Key, byte[]>weigher((key, answer) -> answer.length)
          .build();

  private record Key(String id, long sequence, boolean overdue, boolean twoSided, boolean csv) {}

  /** Calls off filters that have run for longer than a client or a proxy would wait. */
  private record Deadline(long began) implements FilterListener {
    @Override
    public void check() {
      if (System.nanoTime() - began > TimeUnit.SECONDS.toNanos(LONGEST_SECONDS)) {
        throw new QueryFailure(
            QueryFailure.Reason.TOO_SLOW,
            "This series' filters take over "
                + LONGEST_SECONDS
                + " seconds for its history. Lower history in its rule.");
      }
    }

    @Override
    public long begin() {
      check();
      return 0;
    }
  }

  public SeriesViews(SeriesLocator locator) {
    this.locator = locator;
  }

  /**
   * The series as JSON or CSV.
   *
   * @throws QueryFailure if there is no such series
   */
  public byte[] answer(String id, boolean twoSided, boolean csv) throws InterruptedException {
    Copy copy =
        locator
            .read(id, new Deadline(System.nanoTime()))
            .orElseThrow(
                () ->
                    new QueryFailure(
                        QueryFailure.Reason.NOT_FOUND,
                        "There is no series " + Text.quote(id) + "."));
    ObjectNode heading =
        OverviewRow.dated(
            OverviewRow.heading(id, copy.head(), copy.monitor().rule()), Instant.now());
    Key key =
        new Key(id, copy.head().sequence(), heading.path("overdue").asBoolean(), twoSided, csv);
    byte[] answer = answers.getIfPresent(key);
    if (answer != null) {
      return answer;
    }
    if (!turns.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw new QueryFailure(
          QueryFailure.Reason.UNAVAILABLE,
          "The service is busy filtering other series. Try again in a moment.");
    }
    try {
      answer = answers.getIfPresent(key);
      if (answer == null) {
        SeriesView history = new SeriesView(copy.monitor(), twoSided);
        answer = csv ? history.csv() : JsonTrees.bytes(history.json(heading));
        answers.put(key, answer);
      }
      return answer;
    } finally {
      turns.release();
    }
  }
}
