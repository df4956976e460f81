package io.cyclestream.prepare.seasonal;

/**
 * Finds the seasonal part of each value from that value and earlier ones. The same values give the
 * same bits, on every machine and in every copy.
 */
public interface Adjuster {
  /**
   * Reads a transformed value, of a later period than any before.
   *
   * @return its seasonal part, which is to be subtracted; NaN in the warm-up
   */
  double next(long period, double value);

  /**
   * The seasonal part that is expected in any period, from what has been read; NaN in the warm-up.
   */
  double expected(long period);

  /** An adjuster that goes on from here by itself. */
  Adjuster copy();

  /** Writes all that a copy would have, or has an adjuster that has read nothing take that up. */
  void transfer(Transfer fields);

  /** Roughly how many bytes of heap this holds. */
  long weight();
}
