package io.cyclestream.stream.store;

import io.cyclestream.monitor.SeriesState;
import io.cyclestream.stream.log.LogWriter;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A series' place in the store: what was last written there, and what is still to be. */
public final class PendingWrite {
  /**
   * The series as it was last saved. It stays so even if later work leaves the monitor
   * half-changed.
   *
   * @param changedFrom the earliest period whose value differs from the one written
   */
  record Unwritten(
      SeriesState state, LongToDoubleFunction values, long changedFrom, long sequence, int logKb) {}

  final String id;
  @Nullable Head written;
  @Nullable Unwritten unwritten;

  /** Null until a release is logged; till then {@code written} has the log. */
  @Nullable LogWriter log;

  /** The place of a series whose stored head is this one; null if it has none. */
  public PendingWrite(String id, @Nullable Head written) {
    this.id = id;
    this.written = written;
  }

  /** What was last saved; null if nothing ever was. */
  public @Nullable SeriesState state() {
    if (unwritten != null) {
      return unwritten.state();
    }
    return written == null ? null : written.state();
  }
}
