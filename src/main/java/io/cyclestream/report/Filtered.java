package io.cyclestream.report;

import io.cyclestream.filter.Filter;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import java.util.List;
import java.util.Map;

/**
 * One series of a file, with each filter's cycle along it.
 *
 * @param first the period at index 0 of the values and of each cycle
 * @param values after the transform; NaN where missing
 * @param cycles one for each filter that could be run
 * @param errors bad input that cost the series a filter or a vintage, or all of them
 */
public record Filtered(
    String id,
    Timeline timeline,
    Transform transform,
    Side side,
    long first,
    double[] values,
    List<Cycle> cycles,
    List<String> errors,
    List<String> warnings) {
  /**
   * One filter's answer.
   *
   * @param spec as the user typed it
   * @param values NaN where the period is missing or the filter has no answer
   * @param details of the fit to the whole series if two-sided, otherwise to the newest window
   */
  public record Cycle(
      String label, String spec, Filter filter, double[] values, Map<String, Object> details) {}

  String period(int index) {
    return timeline.format(first + index);
  }

  double trend(Cycle cycle, int index) {
    return values[index] - cycle.values()[index];
  }
}
