package io.cyclestream.monitor;

import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Resumable;
import io.cyclestream.prepare.PreparedSeries;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One filter's estimator along a series, which may be asked for periods in any order. If it is
 * {@link Resumable}, two recent checkpoints spare it from reading the series again.
 */
final class RunningEstimator {
  /** The periods between checkpoints. A revision that goes no further back always finds one. */
  private static final int STEP = 8;

  private static final long NOWHERE = Long.MIN_VALUE;

  /** What the estimator saved when it had read up to a period. */
  private record Checkpoint(long period, double[] saved) {}

  private final Filter filter;
  private final PreparedSeries values;
  private final int window;
  private @Nullable Estimator estimator;
  private long position = NOWHERE;
  private @Nullable Checkpoint older;
  private @Nullable Checkpoint newer;
  private long work;

  RunningEstimator(Filter filter, PreparedSeries values, int window) {
    this.filter = filter;
    this.values = values;
    this.window = window;
  }

  /** Takes over from one whose values before {@code end} were the same. That one can still run. */
  void inherit(RunningEstimator other, long end) {
    adopt(other.older, end);
    adopt(other.newer, end);
    work = other.work;
    if (newer != null && other.estimator instanceof Resumable resumable) {
      // A window that slides has more to it than is saved, which this keeps.
      resumable.resume(newer.saved());
      estimator = resumable;
      position = newer.period();
      other.estimator = null;
    }
  }

  void save(DataOutputStream out) throws IOException {
    List<Checkpoint> checkpoints = Stream.of(older, newer).filter(Objects::nonNull).toList();
    out.writeByte(checkpoints.size());
    for (Checkpoint checkpoint : checkpoints) {
      out.writeLong(checkpoint.period());
      Snapshot.writeDoubles(out, checkpoint.saved(), 0, checkpoint.saved().length);
    }
    work = 0;
  }

  /** Takes the saved checkpoints that lie before {@code end}. */
  void resume(ByteBuffer in, long end) {
    for (int left = in.get(); left > 0; left--) {
      adopt(new Checkpoint(in.getLong(), Snapshot.readDoubles(in)), end);
    }
  }

  /** How many periods it has read or estimated since it was last saved. */
  long work() {
    return work;
  }

  boolean hasCheckpoint() {
    return newer != null;
  }

  long weight() {
    return newer == null ? 0 : 80 + 16L * newer.saved().length;
  }

  /** The cycle of a period. Whatever the filter throws is passed on. */
  double cycle(long period) {
    Estimator running = seek(period);
    estimator = null;
    if (running instanceof Resumable resumable) {
      work += period - Math.max(position, Math.max(values.start(), period - window));
      long mark = values.end() - Math.floorMod(values.end(), STEP);
      pass(resumable, mark - STEP, period);
      pass(resumable, mark, period);
    } else {
      work++;
    }
    position = period;
    double cycle = running.cycle(values.window(period, window));
    estimator = running;
    return cycle;
  }

  /** Another estimator, for windows of these values that end at the newest period or later. */
  Estimator fork() {
    Estimator fork = filter.estimator();
    if (newer != null && fork instanceof Resumable resumable) {
      resumable.resume(newer.saved());
    }
    return fork;
  }

  /** Keeps a checkpoint that is newer than the others, if it lies before {@code end}. */
  private void adopt(@Nullable Checkpoint checkpoint, long end) {
    if (checkpoint != null && checkpoint.period() < end) {
      older = newer;
      newer = checkpoint;
    }
  }

  /** The estimator, put as near before a period as it can be at no cost. */
  private Estimator seek(long period) {
    Estimator running = estimator;
    if (running == null || period < position) {
      running = filter.estimator();
      position = NOWHERE;
    }
    Checkpoint nearest = newer != null && newer.period() <= period ? newer : older;
    if (nearest != null
        && nearest.period() > position
        && nearest.period() <= period
        && running instanceof Resumable resumable) {
      resumable.resume(nearest.saved());
      position = nearest.period();
    }
    return running;
  }

  /** Makes a checkpoint at a mark, if that lies on the way to a period and has none. */
  private void pass(Resumable running, long mark, long period) {
    if (mark >= Math.max(position, values.start())
        && mark <= period
        && (newer == null || mark > newer.period())) {
      try {
        running.cycle(values.window(mark, window));
        adopt(new Checkpoint(mark, running.save()), Outcome.NEVER);
      } catch (ArithmeticException e) {
        // The mark has no estimate. The period may still have one.
      }
    }
  }
}
