package io.cyclestream.backtest;

import io.cyclestream.series.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** A peak or a trough that is taken for the truth. */
record Turn(boolean peak, long period) {
  private static final double SIGMAS_PER_DEVIATION = 1.4826;

  /**
   * Dates the turns of a two-sided cycle. An extreme is a turn once the cycle has moved away from
   * it by one robust standard deviation, at least {@code age} periods later.
   *
   * @param noise a swing that {@link Spread#noise} puts down to rounding
   */
  static List<Turn> date(double[] cycle, long first, int age, double noise) {
    double[] defined = Arrays.stream(cycle).filter(Double::isFinite).toArray();
    double median = new Median().evaluate(defined);
    Arrays.setAll(defined, t -> Math.abs(defined[t] - median));
    double swing = Math.max(noise, SIGMAS_PER_DEVIATION * new Median().evaluate(defined));
    List<Turn> turns = new ArrayList<>();
    int start = 0;
    while (start < cycle.length && !Double.isFinite(cycle[start])) {
      start++;
    }
    int high = start;
    int low = start;
    int sought = 0;
    for (int t = start; t < cycle.length; t++) {
      high = cycle[t] > cycle[high] ? t : high;
      low = cycle[t] < cycle[low] ? t : low;
      if (sought >= 0 && cycle[high] - cycle[t] >= swing && t - high >= age) {
        turns.add(new Turn(true, first + high));
        low = extreme(cycle, -1, high, t);
        sought = -1;
      } else if (sought <= 0 && cycle[t] - cycle[low] >= swing && t - low >= age) {
        turns.add(new Turn(false, first + low));
        high = extreme(cycle, 1, low, t);
        sought = 1;
      }
    }
    long edge = first + start;
    turns.removeIf(turn -> turn.period == edge);
    return turns;
  }

  /** The stretches from each peak to the trough after it, or to {@code end} if there is none. */
  static List<Span> downswings(List<Turn> turns, long end) {
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < turns.size(); i++) {
      long period = turns.get(i).period;
      if (turns.get(i).peak) {
        spans.add(new Span(period, i + 1 < turns.size() ? turns.get(i + 1).period : end));
      }
    }
    return spans;
  }

  static List<Turn> mirrored(List<Turn> turns) {
    return turns.stream().map(turn -> new Turn(!turn.peak, turn.period)).toList();
  }

  private static int extreme(double[] cycle, int sign, int from, int to) {
    int best = from;
    for (int t = from; t <= to; t++) {
      best = sign * cycle[t] > sign * cycle[best] ? t : best;
    }
    return best;
  }
}
