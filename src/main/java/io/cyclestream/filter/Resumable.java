package io.cyclestream.filter;

import io.cyclestream.series.Internal;

/**
 * An estimator whose work grows with the periods that it has yet to read, and which can therefore
 * save where it stands. Its estimate of a window has the same bits whatever windows came before.
 */
@Internal
public interface Resumable extends Estimator {
  /** All that it has worked out from the windows so far. */
  double[] save();

  /**
   * Goes on from what an estimator of the same filter saved. No value that that one had read has
   * changed, and later ones may have.
   */
  void resume(double[] saved);
}
