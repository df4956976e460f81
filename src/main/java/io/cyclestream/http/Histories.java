package io.cyclestream.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.Probe;
import io.cyclestream.series.Text;
import io.cyclestream.stream.Directory;
import io.cyclestream.stream.Directory.Copy;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Answers for single series of this instance. Filters run for few requests at a time, so that
 * readers cannot starve the stream, and not again until the series has changed.
 */
final class Histories {
  private static final int KEPT_BYTES = 16 << 20;
  private static final int PATIENCE_SECONDS = 20;
  private static final int LONGEST_SECONDS = 55;

  private final Directory directory;
  private final Semaphore turns = new Semaphore(2, true);
  private final Map<Key, byte[]> answers = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  private record Key(String id, long revision, boolean overdue, boolean twoSided, boolean csv) {}

  /** Calls off filters that have run for longer than a client or a proxy would wait. */
  private record Deadline(long began) implements Probe {
    @Override
    public void check() {
      if (System.nanoTime() - began > TimeUnit.SECONDS.toNanos(LONGEST_SECONDS)) {
        throw new Problem(
            504,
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

  Histories(Directory directory) {
    this.directory = directory;
  }

  /**
   * The series as JSON or CSV.
   *
   * @throws Problem if there is no such series
   */
  byte[] answer(String id, boolean twoSided, boolean csv) throws InterruptedException {
    Copy copy =
        directory
            .read(id, new Deadline(System.nanoTime()))
            .orElseThrow(() -> new Problem(404, "There is no series " + Text.quote(id) + "."));
    ObjectNode heading =
        Summary.dated(Summary.heading(id, copy.head(), copy.monitor().rule()), Instant.now());
    Key key =
        new Key(id, copy.head().revision(), heading.path("overdue").asBoolean(), twoSided, csv);
    byte[] answer = recall(key);
    if (answer != null) {
      return answer;
    }
    if (!turns.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw new Problem(503, "The service is busy filtering other series. Try again in a moment.");
    }
    try {
      answer = recall(key);
      if (answer == null) {
        History history = new History(copy.monitor(), twoSided);
        answer = csv ? history.csv() : Json.bytes(history.json(heading));
        keep(key, answer);
      }
      return answer;
    } finally {
      turns.release();
    }
  }

  private synchronized byte @Nullable [] recall(Key key) {
    return answers.get(key);
  }

  private synchronized void keep(Key key, byte[] answer) {
    if (answers.putIfAbsent(key, answer) == null) {
      bytes += answer.length;
    }
    for (var oldest = answers.values().iterator(); bytes > KEPT_BYTES; oldest.remove()) {
      bytes -= oldest.next().length;
    }
  }
}
