package io.cyclestream.stream.log;

import static io.cyclestream.stream.log.LogHead.PAGE;

import io.cyclestream.monitor.ReleaseEffect;
import io.cyclestream.monitor.RuleSummary;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Adds to one series' log. A release is encoded as it comes, and stored with the series' head. */
public final class LogWriter {
  /** Room for a page and a few entries more, so that appends seldom need a new array. */
  private static final int CAPACITY = PAGE + 256;

  /** Where full pages go. */
  @FunctionalInterface
  public interface Pages {
    /** Stores a page, or deletes it if its bytes are null. */
    void put(long page, byte @Nullable [] bytes);
  }

  private final LogOutput tail = new LogOutput(CAPACITY);
  private long received;
  private long count;
  private long offset;
  private long begins;
  private long firstPage;
  private long endPage;
  private byte[] ruleBytes = {};
  private @Nullable RuleSummary rule;
  private double @Nullable [] after;

  /** Where in the tail the newest entry begins. */
  private int newestAt;

  /** Goes on with a stored log. */
  public LogWriter(LogHead stored) {
    this(stored.begins());
    received = stored.received();
    count = stored.count();
    firstPage = stored.firstPage();
    endPage = stored.endPage();
    ruleBytes = stored.rule();
    tail.raw(stored.tail(), 0, stored.tail().length);
  }

  /** Starts a log; see {@link LogHead#begins}. */
  public LogWriter(long begins) {
    this.begins = begins;
  }

  /** Adds a release. Times in a log never go back, even if the clock does. */
  public void add(ReleaseEffect effect, long now, long recordOffset) {
    byte[] earlierRule = null;
    if (!effect.rule().equals(rule)) {
      byte[] bytes = EntryFormat.write(effect.rule());
      earlierRule = count == 0 || Arrays.equals(bytes, ruleBytes) ? null : ruleBytes;
      rule = effect.rule();
      ruleBytes = bytes;
    }
    received = Math.max(received, now);
    offset = recordOffset;
    count++;
    newestAt = tail.size();
    EntryFormat.write(tail, effect, received, Arrays.equals(effect.before(), after), earlierRule);
    tail.backwardNumber(tail.size() - newestAt);
    after = effect.after();
  }

  /**
   * Stores the pages that have filled up, and deletes the oldest beyond a limit, but none that the
   * newest release needs. Call it only after {@link #add}.
   *
   * @return the part for the series' head
   */
  public byte[] write(Pages pages, long limitBytes) {
    int full = tail.size() / PAGE;
    if (full > 0) {
      long keepFrom = Math.min(endPage + newestAt / PAGE, endPage + full - limitBytes / PAGE);
      for (; firstPage < keepFrom; firstPage++) {
        if (firstPage < endPage) {
          pages.put(firstPage, null);
        }
      }
      for (int i = (int) Math.max(0, firstPage - endPage); i < full; i++) {
        pages.put(endPage + i, tail.copy(i * PAGE, (i + 1) * PAGE));
      }
      endPage += full;
      tail.drop(full * PAGE, CAPACITY);
    }
    return new LogHead(
            received, count, offset, begins, firstPage, endPage, ruleBytes, tail.toBytes())
        .toBytes();
  }
}
