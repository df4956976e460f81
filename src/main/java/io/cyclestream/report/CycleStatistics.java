package io.cyclestream.report;

import io.cyclestream.filter.UnitRoot;
import io.cyclestream.report.Filtered.Cycle;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The statistics of one cycle, over the periods that have it. What cannot be worked out is NaN, and
 * a period that does not exist is empty.
 *
 * @param sd with n - 1 as the divisor
 * @param autocorrelation at lag 1
 * @param correlation with the same filter's cycle of another series, over the periods they share
 */
record CycleStatistics(
    Filtered series,
    Cycle cycle,
    int count,
    String first,
    String last,
    double mean,
    double sd,
    double min,
    String minPeriod,
    double max,
    String maxPeriod,
    double autocorrelation,
    Optional<UnitRoot.Result> adf,
    Optional<UnitRoot.Result> kpss,
    double correlation) {
  /** Summaries of every cycle, each correlated with that of the first series. */
  static List<CycleStatistics> of(List<Filtered> all) {
    return all.stream()
        .flatMap(series -> series.cycles().stream().map(cycle -> of(series, cycle, all.get(0))))
        .toList();
  }

  /** The indexes of the values that are not NaN. */
  static int[] defined(double[] values) {
    return IntStream.range(0, values.length).filter(t -> !Double.isNaN(values[t])).toArray();
  }

  private static CycleStatistics of(Filtered series, Cycle cycle, Filtered base) {
    int[] at = defined(cycle.values());
    double[] y = Arrays.stream(at).mapToDouble(t -> cycle.values()[t]).toArray();
    DescriptiveStatistics statistics = new DescriptiveStatistics(y);
    return new CycleStatistics(
        series,
        cycle,
        y.length,
        y.length == 0 ? "" : series.period(at[0]),
        y.length == 0 ? "" : series.period(at[y.length - 1]),
        statistics.getMean(),
        y.length < 2 ? Double.NaN : statistics.getStandardDeviation(),
        statistics.getMin(),
        periodOf(statistics.getMin(), series, cycle),
        statistics.getMax(),
        periodOf(statistics.getMax(), series, cycle),
        autocorrelation(cycle.values(), statistics.getMean()),
        UnitRoot.adf(y),
        UnitRoot.kpss(y),
        correlation(series, cycle, base));
  }

  /** The statistics by their names in CSV and JSON. */
  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("n", count);
    fields.put("first", first);
    fields.put("last", last);
    fields.put("mean", mean);
    fields.put("sd", sd);
    fields.put("min", min);
    fields.put("min_period", minPeriod);
    fields.put("max", max);
    fields.put("max_period", maxPeriod);
    fields.put("autocorrelation", autocorrelation);
    fields.put("adf", adf.map(UnitRoot.Result::statistic).orElse(Double.NaN));
    fields.put("adf_p", adf.map(UnitRoot.Result::pValue).orElse(Double.NaN));
    fields.put("kpss", kpss.map(UnitRoot.Result::statistic).orElse(Double.NaN));
    fields.put("kpss_p", kpss.map(UnitRoot.Result::pValue).orElse(Double.NaN));
    fields.put("correlation", correlation);
    return fields;
  }

  private static String periodOf(double value, Filtered series, Cycle cycle) {
    return IntStream.range(0, cycle.values().length)
        .filter(t -> cycle.values()[t] == value)
        .mapToObj(series::period)
        .findFirst()
        .orElse("");
  }

  private static double autocorrelation(double[] y, double mean) {
    double products = 0;
    double squares = 0;
    for (int t : defined(y)) {
      squares += (y[t] - mean) * (y[t] - mean);
      products += t == 0 || Double.isNaN(y[t - 1]) ? 0 : (y[t] - mean) * (y[t - 1] - mean);
    }
    return products / squares;
  }

  private static double correlation(Filtered series, Cycle cycle, Filtered base) {
    double[] other =
        base.cycles().stream()
            .filter(each -> each.spec().equals(cycle.spec()))
            .map(Cycle::values)
            .findFirst()
            .orElse(new double[0]);
    long shift = series.first() - base.first();
    int[] shared =
        Arrays.stream(defined(cycle.values()))
            .filter(t -> t + shift >= 0 && t + shift < other.length)
            .filter(t -> !Double.isNaN(other[(int) (t + shift)]))
            .toArray();
    if (shared.length < 3 || !series.timeline().equals(base.timeline())) {
      return Double.NaN;
    }
    return new PearsonsCorrelation()
        .correlation(
            Arrays.stream(shared).mapToDouble(t -> cycle.values()[t]).toArray(),
            Arrays.stream(shared).mapToDouble(t -> other[(int) (t + shift)]).toArray());
  }
}
