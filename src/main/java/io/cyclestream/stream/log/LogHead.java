package io.cyclestream.stream.log;

import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.monitor.RuleSummary;
import java.util.List;

/**
 * The part of a log that is stored in its series' head. It is written as its fields in order, by
 * {@link LogOutput}.
 *
 * @param received when the newest release was applied
 * @param count how many releases have ever been logged
 * @param offset where the newest release's record lies in its partition
 * @param begins for a series that is older than its log, a time from which no release is missing;
 *     else 0
 * @param firstPage the oldest page that is kept
 * @param endPage the page that {@code tail} will begin
 * @param rule the newest release's, as {@link EntryFormat} writes it
 * @param tail the bytes after the last full page
 */
public record LogHead(
    long received,
    long count,
    long offset,
    long begins,
    long firstPage,
    long endPage,
    byte[] rule,
    byte[] tail) {
  /**
   * The bytes in a page. A head carries half of one on average, and a page is a write of its own,
   * for a dozen appends.
   */
  static final int PAGE = 512;

  /** Of a series that has no log. */
  public static final LogHead NONE =
      new LogHead(
          0,
          0,
          -1,
          0,
          0,
          0,
          EntryFormat.write(new RuleSummary("", 0, List.of(), List.of())),
          new byte[0]);

  /** Reads a head's part, which is empty for a series with no log. */
  public static LogHead read(byte[] bytes) {
    if (bytes.length == 0) {
      return NONE;
    }
    LogInput in = new LogInput(bytes);
    return new LogHead(
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        in.sized(),
        in.rest());
  }

  public ReleaseId newest(String series) {
    return new ReleaseId(received, series, count);
  }

  byte[] toBytes() {
    return new LogOutput(72 + rule.length + tail.length)
        .number(received)
        .number(count)
        .number(offset)
        .number(begins)
        .number(firstPage)
        .number(endPage)
        .sized(rule)
        .raw(tail, 0, tail.length)
        .toBytes();
  }
}
