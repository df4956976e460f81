package io.cyclestream.bench;

/**
 * How much to do. Each part scales its load from these.
 *
 * @param series how many series take appends
 * @param periods and how many each
 * @param warm the rounds of each comparison that are not counted
 * @param rounds those that are
 * @param delayed how many records each round of the delay sends
 */
public record Size(int series, int periods, int warm, int rounds, int delayed) {
  public static final Size FULL = new Size(2000, 200, 2, 3, 4000);
  public static final Size QUICK = new Size(300, 100, 2, 2, 500);

  /** A count of the full run, in proportion. */
  int scaled(int full) {
    return Math.max(2, full * series / FULL.series);
  }
}
