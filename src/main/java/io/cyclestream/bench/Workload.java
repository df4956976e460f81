package io.cyclestream.bench;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Made-up monthly series, each a drifting random walk plus a cycle of about five years. It deals
 * out a period of every series before the next period of any, as publishers do.
 */
final class Workload {
  static final Timeline MONTHS = Timeline.of(Frequency.MONTHLY);
  static final long FIRST = MONTHS.period(Stamp.of(LocalDate.of(1850, 1, 1)));

  private final SplittableRandom random = new SplittableRandom(1);
  private final String name;
  private final double[] trend;
  private final double[] cycle;
  private final double[] cycleBefore;
  private final int[] periods;
  private int turn;

  /** Workloads of one size have the same values, whatever their series are named. */
  Workload(String name, int series) {
    this.name = name;
    trend = new double[series];
    cycle = new double[series];
    cycleBefore = new double[series];
    periods = new int[series];
  }

  /** The next values of the series whose turn it is. */
  Release next(int values) {
    int series = turn;
    turn = (turn + 1) % periods.length;
    List<Observation> observations = new ArrayList<>(values);
    for (int i = 0; i < values; i++) {
      double swing = 1.85 * cycle[series] - 0.86 * cycleBefore[series];
      cycleBefore[series] = cycle[series];
      cycle[series] = swing + 0.1 * random.nextGaussian();
      trend[series] += 0.2 + 0.2 * random.nextGaussian();
      double value = Math.rint(1000 * (500 + trend[series] + cycle[series])) / 1000;
      observations.add(new Observation(MONTHS.stamp(FIRST + periods[series]++), value));
    }
    return new Release(name + "." + series, null, null, false, observations);
  }
}
