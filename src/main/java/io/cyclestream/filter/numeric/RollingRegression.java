package io.cyclestream.filter.numeric;

import io.cyclestream.series.Window;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A regression on the rows of a window that grows and then slides. Rows are only ever added, since
 * removing one from a QR factor is unstable.
 *
 * <p>A pivot splits the rows. Those from the pivot on are added forwards as they arrive. Those
 * before it were added backwards, so dropping the oldest means going back to an earlier state, and
 * O(log n) checkpoints make that cost O(log n) rows on average. The pivot depends only on where the
 * window is, so a fit has the same bits whatever windows came before it.
 */
public final class RollingRegression {
  /** Makes the rows. */
  @FunctionalInterface
  public interface Rows {
    /** Writes the row for {@code y[t]}. Levels in it should be taken less {@code origin}. */
    void fill(double[] y, int t, double origin, double[] row);
  }

  private final int size;
  private final int reach;
  private final Rows rows;
  private final LeastSquares forward;
  private long pivot = Long.MIN_VALUE;
  private long next;
  private @Nullable Backward backward;

  /** A regression on {@code size} regressors, whose rows look {@code reach} periods back. */
  public RollingRegression(int size, int reach, Rows rows) {
    this.size = size;
    this.reach = reach;
    this.rows = rows;
    forward = new LeastSquares(size);
  }

  /**
   * The fit to a window of more than {@code reach} values, with its newest row added last. It holds
   * until the next call.
   *
   * @throws ArithmeticException if the values are too large or too small to be squared
   */
  public LeastSquares fit(Window window) {
    long first = window.start() + reach;
    long last = window.start() + window.size() - 1;
    boolean growing = window.start() == 0;
    long block = Long.highestOneBit(last - first + 1);
    long wanted = growing ? first : (first + block - 1) & -block;
    if (wanted != pivot) {
      movePivot(wanted);
      next = wanted;
      forward.clear();
    }
    while (next < (growing ? last + 1 : last)) {
      add(forward, window, next++);
    }
    if (growing) {
      return forward.checked();
    }
    if (backward == null) {
      backward = new Backward();
    }
    LeastSquares whole = backward.copyAt(window, (int) (pivot - first));
    whole.addAll(forward);
    add(whole, window, last);
    return whole.checked();
  }

  /** How many numbers {@link #save} writes. */
  public int savedLength() {
    return 2 + forward.savedLength();
  }

  /** Writes the rows from the pivot on. Those before it can be added again from any window. */
  public void save(DoubleBuffer out) {
    forward.save(out.put((double) pivot).put((double) next));
  }

  /** Goes on from what was saved, when no value that had been read by then has changed. */
  public void resume(DoubleBuffer in) {
    movePivot((long) in.get());
    next = (long) in.get();
    forward.resume(in);
  }

  private void movePivot(long to) {
    if (to != pivot && backward != null) {
      backward.depth = 0;
    }
    pivot = to;
  }

  private void add(LeastSquares fit, Window window, long position) {
    double[] y = window.array();
    int t = window.offset() + (int) (position - window.start());
    double origin = y[window.offset() + (int) (pivot - window.start())];
    rows.fill(y, t, origin, fit.row());
    fit.add(Math.abs(y[t - reach]) + Math.abs(origin));
  }

  /** The rows just before the pivot, with a checkpoint for each set bit of their number. */
  private final class Backward {
    private final List<LeastSquares> checkpoints = new ArrayList<>();
    private final LeastSquares work = new LeastSquares(size);
    private int depth;

    LeastSquares copyAt(Window window, int wanted) {
      int done = 0;
      int level = 0;
      work.clear();
      for (; done < wanted; level++) {
        int bit = Integer.highestOneBit(wanted - done);
        if (level == checkpoints.size()) {
          checkpoints.add(new LeastSquares(size));
        }
        LeastSquares checkpoint = checkpoints.get(level);
        if ((depth & -bit) != done + bit) {
          checkpoint.copy(level == 0 ? work : checkpoints.get(level - 1));
          for (int back = done + 1; back <= done + bit; back++) {
            add(checkpoint, window, pivot - back);
          }
        }
        done += bit;
      }
      depth = wanted;
      if (level > 0) {
        work.copy(checkpoints.get(level - 1));
      }
      return work;
    }
  }
}
