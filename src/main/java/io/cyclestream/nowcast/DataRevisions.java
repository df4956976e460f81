package io.cyclestream.nowcast;

import java.nio.ByteBuffer;

/**
 * How far revisions of a series' values usually move its newest cycle before the next period comes.
 * The values as they now stand cannot tell, so this is learnt as releases arrive, and stored.
 *
 * <pre>
 * bytes = periods:int revised:int (pending:double usual:double)*    a pair for each filter
 * </pre>
 */
public final class DataRevisions {
  /** Of a series that has never been revised. */
  public static final DataRevisions NONE = new DataRevisions(0, 0, new double[0], new double[0]);

  /** In how many periods revisions must have come to be a habit, and not a correction. */
  private static final int HABIT = 3;

  /** Older periods fade, by one part in this many with each new one. */
  private static final int MEMORY = 60;

  /** The periods since the first revision, and how many of them had one; both up to a limit. */
  private final int periods;

  private final int revised;

  /** For each filter, the move since the newest period came, and the mean size of such moves. */
  private final double[] pending;

  private final double[] usual;

  private DataRevisions(int periods, int revised, double[] pending, double[] usual) {
    this.periods = periods;
    this.revised = revised;
    this.pending = pending;
    this.usual = usual;
  }

  /** Reads what {@link #toBytes} gave. */
  public static DataRevisions of(byte[] bytes) {
    if (bytes.length == 0) {
      return NONE;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int filters = (bytes.length - 2 * Integer.BYTES) / (2 * Double.BYTES);
    DataRevisions read =
        new DataRevisions(in.getInt(), in.getInt(), new double[filters], new double[filters]);
    for (int i = 0; i < filters; i++) {
      read.pending[i] = in.getDouble();
      read.usual[i] = in.getDouble();
    }
    return read;
  }

  /** What to store: nothing for a series that has never been revised. */
  public byte[] toBytes() {
    if (usual.length == 0) {
      return new byte[0];
    }
    ByteBuffer out = ByteBuffer.allocate(2 * Integer.BYTES + 2 * Double.BYTES * usual.length);
    out.putInt(periods).putInt(revised);
    for (int i = 0; i < usual.length; i++) {
      out.putDouble(pending[i]).putDouble(usual[i]);
    }
    return out.array();
  }

  /** After a revision that moved each filter's newest cycle so far. */
  public DataRevisions moved(double[] moves) {
    boolean known = usual.length == moves.length;
    double[] sum = moves.clone();
    boolean any = false;
    for (int i = 0; i < moves.length; i++) {
      any |= moves[i] != 0;
      sum[i] += known ? pending[i] : 0;
    }
    return any
        ? new DataRevisions(periods, revised, sum, known ? usual : new double[sum.length])
        : this;
  }

  /** After a release that brought a new period. */
  public DataRevisions advanced() {
    if (usual.length == 0) {
      return this;
    }
    int count = Math.min(MEMORY, periods + 1);
    double[] means = usual.clone();
    boolean any = false;
    for (int i = 0; i < means.length; i++) {
      any |= pending[i] != 0;
      means[i] += (Math.abs(pending[i]) - means[i]) / count;
    }
    return new DataRevisions(
        count, Math.min(HABIT, revised + (any ? 1 : 0)), new double[means.length], means);
  }

  /**
   * The mean size of a filter's move from one period to the next; 0 until revisions are a habit.
   */
  double usual(int filter) {
    return revised < HABIT || filter >= usual.length ? 0 : usual[filter];
  }
}
