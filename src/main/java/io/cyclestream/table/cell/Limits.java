package io.cyclestream.table.cell;

import io.cyclestream.series.BadInputException;
import java.util.Locale;

/** How large a file may be. Each limit is checked before the work that it bounds. */
public final class Limits {
  /** Bytes of a file, and bytes that it unpacks to. */
  public static final int BYTES = 256 << 20;

  /** Rows times columns. */
  public static final long CELLS = 50_000_000;

  /** Periods from first value to last, summed over all series and vintages. */
  static final long PERIODS = 100_000_000;

  private Limits() {}

  public static void checkBytes(long bytes, String what, Notes notes) {
    if (bytes > BYTES) {
      throw past(what + " more than " + (BYTES >> 20) + " MB", notes);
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

  private static BadInputException past(String fact, Notes notes) {
    return new Exceeded(notes.at(0, fact + ", which is the limit. Split it, or download less."));
  }

  /** A limit was passed, so no other part of the file is tried. */
  public static final class Exceeded extends BadInputException {
    Exceeded(String message) {
      super(message);
    }
  }
}
