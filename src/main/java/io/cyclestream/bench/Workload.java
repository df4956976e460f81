package io.cyclestream.bench;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Made-up monthly series, each a drifting random walk plus a cycle of about five years. It deals
 * out a period of every series before the next period of any, as publishers do.
 */
final class Workload {
  static final Timeline MONTHS = Timeline.of(Frequency.MONTHLY);
  static final YearMonth FIRST_MONTH = YearMonth.of(1850, 1);
  static final long FIRST = MONTHS.period(Stamp.of(FIRST_MONTH.atDay(1)));

  /** What one release holds: how many of the last values it revises, two at most, and adds. */
  record Change(int revised, int added) {
    static final Change APPEND = adding(1);
    static final Change REVISION = new Change(1, 0);
    static final Change PUBLISHED = new Change(2, 1);

    static Change adding(int values) {
      return new Change(0, values);
    }
  }

  private final SplittableRandom random = new SplittableRandom(1);
  private final String name;
  private final double season;
  private final double[] trend;
  private final double[] cycle;
  private final double[] cycleBefore;
  private final int[] periods;

  /** Each series' last two values, at the parity of their periods. */
  private final double[][] recent;

  private int turn;

  /** Workloads of one size have the same values, whatever their series are named. */
  Workload(String name, int series) {
    this(name, series, 0);
  }

  /** Series with a yearly wave of some height. */
  Workload(String name, int series, double season) {
    this.name = name;
    this.season = season;
    trend = new double[series];
    cycle = new double[series];
    cycleBefore = new double[series];
    periods = new int[series];
    recent = new double[2][series];
  }

  int series() {
    return periods.length;
  }

  /** Gives the next turn to the first series. */
  void rewind() {
    turn = 0;
  }

  /** The next release of the series whose turn it is. */
  Release next(Change change) {
    int series = turn;
    turn = (turn + 1) % periods.length;
    List<Observation> observations = new ArrayList<>(change.revised() + change.added());
    for (int period = periods[series] - change.revised(); period < periods[series]; period++) {
      double by = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.01, 0.1);
      observations.add(observe(series, period, recent[period % 2][series] + by));
    }
    for (int i = 0; i < change.added(); i++) {
      double swing = 1.85 * cycle[series] - 0.86 * cycleBefore[series];
      cycleBefore[series] = cycle[series];
      cycle[series] = swing + 0.1 * random.nextGaussian();
      trend[series] += 0.2 + 0.2 * random.nextGaussian();
      int period = periods[series]++;
      double wave = season * Math.sin(period % 12 * Math.PI / 6);
      observations.add(observe(series, period, 500 + trend[series] + cycle[series] + wave));
    }
    return new Release(name + "." + series, null, null, false, observations);
  }

  private Observation observe(int series, int period, double value) {
    double rounded = Math.rint(1000 * value) / 1000;
    recent[period % 2][series] = rounded;
    return new Observation(MONTHS.stamp(FIRST + period), rounded);
  }
}
