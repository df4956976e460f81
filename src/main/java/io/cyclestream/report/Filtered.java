package io.cyclestream.report;

import io.cyclestream.filter.Filter;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One series of a file, with each filter's cycle along it.
 *
 * @param window the most periods that an estimate sees
 * @param first the period at index 0 of the values and of each cycle
 * @param values after the transform and the adjustment; NaN where missing
 * @param cycles one for each filter that could be run
 * @param errors bad input that cost the series a filter or a vintage, or all of them
 */
public record Filtered(
    String id,
    Labels labels,
    Timeline timeline,
    Transform transform,
    Side side,
    int window,
    long first,
    double[] values,
    Published published,
    List<Cycle> cycles,
    List<String> errors,
    List<String> warnings) {
  /**
   * One filter's answer.
   *
   * @param spec as the user typed it
   * @param values NaN where the period is missing or the filter has no answer
   * @param details of the fit to the whole series if two-sided, otherwise to the newest window
   * @param warnings the reasons to doubt that fit
   */
  public record Cycle(
      String label,
      String spec,
      Filter filter,
      double[] values,
      Map<String, Object> details,
      List<String> warnings) {}

  /** Whether a period, written as it is printed, has a row. */
  public boolean hasPeriod(String period) {
    return IntStream.range(0, values.length).anyMatch(t -> period(t).equals(period));
  }

  String period(int index) {
    return timeline.format(first + index);
  }

  double trend(Cycle cycle, int index) {
    return values[index] - cycle.values()[index];
  }
}
