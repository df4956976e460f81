package io.cyclestream.stream.log;

import static io.cyclestream.stream.log.LogHead.PAGE;

import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.monitor.RuleSummary;
import io.cyclestream.series.Timeline;
import java.util.Arrays;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives a series' logged releases one by one, newest first, and reads no more pages than it must.
 */
public final class LogReader {
  private final String series;
  private final Timeline timeline;
  private final LogHead head;
  private final LongFunction<byte[]> pages;
  private long position;
  private long number;
  private RuleSummary rule;
  private long pageInHand = -1;
  private byte[] page = {};

  /** The bytes of the entry that comes next; null at the log's beginning. */
  private byte @Nullable [] upcoming;

  public LogReader(String series, Timeline timeline, LogHead head, LongFunction<byte[]> pages) {
    this.series = series;
    this.timeline = timeline;
    this.head = head;
    this.pages = pages;
    position = head.endPage() * PAGE + head.tail().length;
    number = head.count();
    rule = EntryFormat.readRule(head.rule());
    upcoming = entryBytes();
  }

  /** Whether every release that the series has had is kept. */
  public boolean isWhole() {
    return head.begins() == 0 && head.firstPage() == 0 && head.count() > 0;
  }

  public LogHead head() {
    return head;
  }

  /** The next older release; null if none is kept. */
  public @Nullable LoggedRelease next() {
    byte[] bytes = upcoming;
    if (bytes == null) {
      return null;
    }
    upcoming = entryBytes();
    EntryFormat.Entry entry = EntryFormat.read(bytes, rule, this::upcomingAfter);
    rule = entry.earlierRule();
    return new LoggedRelease(
        new ReleaseId(entry.received(), series, number--), timeline, entry.effect());
  }

  private double[] upcomingAfter() {
    if (upcoming != null) {
      return EntryFormat.readAfter(upcoming, rule.labels().size());
    }
    double[] unknown = new double[rule.labels().size()];
    Arrays.fill(unknown, Double.NaN);
    return unknown;
  }

  /** The entry that ends at the position, unless its start has been cut off. */
  private byte @Nullable [] entryBytes() {
    long start = head.firstPage() * PAGE;
    long length = LogInput.number(() -> position > start ? byteAt(--position) : 0);
    if (position == start || position - length < start) {
      position = start;
      return null;
    }
    byte[] bytes = new byte[(int) length];
    for (int i = bytes.length - 1; i >= 0; i--) {
      bytes[i] = byteAt(--position);
    }
    return bytes;
  }

  private byte byteAt(long at) {
    if (at / PAGE != pageInHand) {
      pageInHand = at / PAGE;
      page = pageInHand == head.endPage() ? head.tail() : pages.apply(pageInHand);
    }
    return page[(int) (at % PAGE)];
  }
}
