package io.cyclestream.nowcast;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Traits;
import io.cyclestream.nowcast.Nowcast.Interval;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Window;
import io.cyclestream.signal.Noise;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far one filter's one-sided cycles of a series have been from its two-sided ones. That takes a
 * two-sided run, so it is measured at periods that the calendar fixes: once a year, and less often
 * once the series is long enough for a year to make little difference.
 */
final class Hindsight {
  private static final int YEARS = 20;
  private static final int FEWEST_PERIODS = 40;
  private static final int FEWEST_REVISIONS = 8;
  private static final int MOST_REVISIONS = 256;
  private static final int LONGEST_EPOCH = 64;
  private static final int EPOCHS_WHEN_LONG = 4;

  /** A few years hold few cycles, and their revisions are not done: this much, over the years. */
  private static final double BRIEF = 2.5;

  /** Revisions follow a rise in a series' volatility, and then the rest of the rise. */
  private static final double ROUGHER = 2;

  private static final long NEVER = Long.MIN_VALUE;

  private final Filter filter;
  private final int year;
  private final ProjectionBudget budget;
  private long measuredAt = NEVER;
  private int measuredEpoch;
  private double reach = Double.NaN;
  private boolean unsaved;

  Hindsight(Filter filter, int year) {
    this.filter = filter;
    this.year = year;
    budget = ProjectionBudget.of(filter, year);
  }

  boolean isOf(Filter other) {
    return filter == other;
  }

  ProjectionBudget budget() {
    return budget;
  }

  boolean isUnsaved() {
    return unsaved;
  }

  void save(DataOutput out) throws IOException {
    out.writeLong(measuredAt);
    out.writeInt(measuredEpoch);
    out.writeDouble(reach);
    unsaved = false;
  }

  void resume(ByteBuffer in) {
    measuredAt = in.getLong();
    measuredEpoch = in.getInt();
    reach = in.getDouble();
  }

  void changedFrom(long period) {
    if (period <= measuredAt) {
      measuredAt = NEVER;
    }
  }

  /**
   * The interval for the newest period; null until enough revisions have been seen.
   *
   * @param revision what one period's revisions of the data add; a year of them is allowed for
   */
  @Nullable Interval of(CyclePath path, double noise, double revision) {
    long last = path.last();
    int span = Math.max(FEWEST_PERIODS, YEARS * year);
    int epoch =
        Math.min(year, LONGEST_EPOCH) * (path.window(last).size() > span ? EPOCHS_WHEN_LONG : 1);
    long start = last - Math.floorMod(last, epoch);
    if (start != measuredAt || epoch != measuredEpoch) {
      long oldest = path.oldest(start + epoch - 1);
      long end = start;
      while (end > oldest && !path.observed(end)) {
        end--;
      }
      reach = end > oldest && path.observed(end) ? measure(path, end, span, oldest) : Double.NaN;
      measuredAt = start;
      measuredEpoch = epoch;
      unsaved = true;
    }
    return Interval.around(
        path.cycle(last), Math.max(Math.hypot(reach, revision * Math.sqrt(year)), noise));
  }

  /**
   * Measures the {@code span} periods up to {@code to}, of which the path has those from {@code
   * oldest}.
   */
  private double measure(CyclePath path, long to, int span, long oldest) {
    Window values = path.window(to);
    double[] later = twoSided(values);
    long start = to - later.length + 1;
    boolean quick = filter.traits().cost() == Traits.Cost.QUICK;
    long first = Math.max(to - span + 1, quick ? start : Math.max(start, oldest));
    // The newest periods have had no time to be revised, and would make revisions look small.
    long settled = to - Math.min(year, (to - first) / 4);
    // A power of two, so that each year reads mostly the cycles that the year before worked out.
    long stride = Math.max(1, 2 * Long.highestOneBit((to - first) / MOST_REVISIONS));
    Estimator estimator = filter.estimator();
    double[] revisions = new double[MOST_REVISIONS + 1];
    int count = 0;
    for (long period = first + Math.floorMod(-first, stride); period <= settled; period += stride) {
      // The path ends where the history does, which for daily data is less than one cycle back.
      int size = values.size() - (int) (to - period);
      double then =
          period >= oldest || !path.observed(period)
              ? path.cycle(period)
              : Projection.cycle(
                  estimator, new Window(values.array(), values.offset(), size, values.start()));
      double revision = later[(int) (period - start)] - then;
      if (!Double.isNaN(revision)) {
        revisions[count++] = revision;
      }
    }
    if (count < FEWEST_REVISIONS) {
      return Double.NaN;
    }
    double years = Math.max(1, (double) count * stride / year);
    double brief = 1 + BRIEF * Math.max(0, 1 / years - 1.0 / YEARS);
    double rougher = 1 + ROUGHER * new Noise(path, to, year).surge();
    return Nowcaster.REACH * Spread.of(revisions, count) * brief * rougher;
  }

  /** The newest two-sided cycles; none if there is no answer. A fitted filter needs all values. */
  private double[] twoSided(Window values) {
    int seen =
        Math.min(values.size(), filter.response().isPresent() ? budget.sight() : values.size());
    int end = values.offset() + values.size();
    try {
      return filter.twoSided(Arrays.copyOfRange(values.array(), end - seen, end)).cycle();
    } catch (ArithmeticException | BadInputException e) {
      return new double[0];
    }
  }
}
