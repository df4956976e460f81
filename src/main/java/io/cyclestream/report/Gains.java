package io.cyclestream.report;

import io.cyclestream.filter.Response;
import io.cyclestream.series.Frequency;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A linear filter's gain at its cut-offs and at round numbers of years. */
final class Gains {
  private static final double[] YEARS = {0.5, 1, 1.5, 2, 3, 4, 6, 8, 10, 15, 20, 30};

  private final Response response;
  private final Frequency frequency;
  private final Optional<double[]> endWeights;

  /** The one-sided gain is that at the end of {@code window} periods. */
  Gains(Response response, Frequency frequency, int window) {
    this.response = response;
    this.frequency = frequency;
    this.endWeights = response.endWeights(window);
  }

  DoubleStream periods() {
    return DoubleStream.concat(
            Arrays.stream(YEARS).map(years -> years * frequency.periodsPerYear()),
            response.cutoffs().stream().mapToDouble(Double::doubleValue))
        .filter(period -> period >= 2)
        .sorted()
        .distinct();
  }

  /** NaN if the estimate has no fixed weights. */
  double oneSided(double period) {
    return endWeights.map(weights -> Response.gainOf(weights, period)).orElse(Double.NaN);
  }

  /** The cut-offs and the gains by their names in JSON. */
  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("cutoffs", response.cutoffs());
    fields.put("gain", periods().mapToObj(this::at));
    return fields;
  }

  private Map<String, Object> at(double period) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("period", period);
    fields.put("two_sided", response.gain(period));
    fields.put("one_sided", oneSided(period));
    return fields;
  }
}
