package io.cyclestream.table.cell;

import java.util.Locale;
import java.util.function.LongPredicate;

/**
 * How large a file may be. Each limit is checked before the work that it bounds.
 *
 * @param bytes of a file, and of the table that it unpacks to
 * @param memory asked for each number of bytes that the reading is about to take; false refuses it.
 *     A negative number gives some back
 */
public record Limits(int bytes, LongPredicate memory) {
  /** The most bytes of any file, and of the parts of a workbook together. */
  public static final int BYTES = 256 << 20;

  /** Rows times columns. */
  public static final long CELLS = 50_000_000;

  /** Periods from first value to last, summed over all series and vintages. */
  public static final long PERIODS = 100_000_000;

  /** What a command may use: the whole heap. */
  public static final Limits DEFAULT = new Limits(BYTES, bytes -> true);

  public static final String NO_MEMORY =
      "It does not fit in memory. Give Java more with -Xmx, or split it.";

  public Limits {
    bytes = Math.min(bytes, BYTES);
  }

  public static void checkBytes(long bytes, int limit, String what, Notes notes) {
    if (bytes > limit) {
      throw past(what + " more than " + (limit >> 20) + " MB", notes);
    }
  }

  public static void checkCells(long cells, Notes notes) {
    if (cells > CELLS) {
      throw past(String.format(Locale.ROOT, "It has more than %,d cells", CELLS), notes);
    }
  }

  public static void checkPeriods(long periods, Notes notes) {
    if (periods > PERIODS) {
      throw past(
          String.format(Locale.ROOT, "Its series and vintages span more than %,d periods", PERIODS),
          notes);
    }
  }

  /** Asks for memory that is about to be taken, or gives it back if the number is negative. */
  public static void reserve(long bytes, Notes notes) {
    if (!notes.limits.memory.test(bytes)) {
      throw notes.fault(
          ReadException.Kind.LIMIT, 0, "Reading it needs more memory than is free for it.");
    }
  }

  private static ReadException past(String fact, Notes notes) {
    return notes.fault(
        ReadException.Kind.LIMIT, 0, fact + ", which is the limit. Split it, or download less.");
  }
}
