package io.cyclestream.derive.formula;

import io.cyclestream.derive.Input;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.util.Arrays;

/**
 * A part of a formula, bound to its inputs. Its values are worked out when they are asked for.
 *
 * @param name the input that gave it its timeline, for messages
 * @param first no earlier period has a value
 * @param end no later period has a value. A lag puts it beyond its input's newest period
 * @param newest the newest period that any of its inputs has reached
 * @param changedFrom no earlier period has changed
 */
record Term(
    String name,
    Timeline timeline,
    long first,
    long end,
    long newest,
    long changedFrom,
    Values values) {

  /** A run of values. */
  @FunctionalInterface
  interface Values {
    /** A new array with those of {@code count} periods: each finite, or NaN. */
    double[] from(long period, int count);
  }

  static Term of(Input input) {
    Series series = input.series();
    return new Term(
        series.id(),
        series.timeline(),
        series.first(),
        series.last(),
        series.last(),
        input.changedFrom(),
        (period, count) -> {
          double[] values = new double[count];
          Arrays.setAll(values, i -> series.value(period + i));
          return values;
        });
  }

  /** The last period to give: a lag makes none that has yet to come. */
  long last() {
    return Math.min(end, newest);
  }

  /** A term of the same inputs, whose values begin and end so many periods later. */
  Term with(int laterStart, int laterEnd, Values others) {
    return new Term(
        name, timeline, first + laterStart, end + laterEnd, newest, changedFrom, others);
  }

  static double finite(double value) {
    return Double.isFinite(value) ? value + 0.0 : Double.NaN;
  }
}
