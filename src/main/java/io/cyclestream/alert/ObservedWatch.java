package io.cyclestream.alert;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Window;
import java.util.Map;
import java.util.stream.LongStream;

/** A threshold on the values as they were published, even those that the filters leave out. */
final class ObservedWatch extends ThresholdWatch {
  private static final int STEPS = 24;

  ObservedWatch(ThresholdRule rule, RuleState state) {
    super(rule, state);
  }

  @Override
  CyclePath path(Map<String, CyclePath> paths) {
    return paths.values().iterator().next();
  }

  @Override
  long last(CyclePath path) {
    return path.lastPublished();
  }

  @Override
  boolean judges(CyclePath path, long period) {
    return !Double.isNaN(path.published(period));
  }

  @Override
  double told(CyclePath path) {
    return path.published(state.judged);
  }

  /** A tenth of an index's level would be years of growth, so a usual step is enough. */
  @Override
  double margin(CyclePath path, double level) {
    double[] steps =
        LongStream.range(state.judged - STEPS, state.judged)
            .mapToDouble(period -> path.published(period + 1) - path.published(period))
            .filter(Double::isFinite)
            .toArray();
    return Math.min(MARGIN * Math.abs(level), Spread.of(steps, steps.length));
  }

  @Override
  double rounding(CyclePath path) {
    return Spread.noise(Window.of(told(path)));
  }
}
