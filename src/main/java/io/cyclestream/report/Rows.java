package io.cyclestream.report;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.cyclestream.filter.Response;
import io.cyclestream.report.Filtered.Cycle;
import io.cyclestream.table.CsvText;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Every period of filtered series, as CSV or JSON. Numbers read back exactly. */
public final class Rows {
  private static final int BUFFER = 1 << 14;

  private Rows() {}

  /**
   * One row for each series, period and filter, in that order. If any series is seasonally
   * adjusted, two more columns give its values in published units.
   */
  public static void csv(List<Filtered> all, PrintWriter out) {
    boolean adjusted = all.stream().anyMatch(series -> series.published().adjusts);
    StringBuilder text = new StringBuilder("series,period,filter,value,trend,cycle");
    text.append(adjusted ? ",observed,adjusted\n" : "\n");
    for (Filtered series : all) {
      String id = CsvText.cell(series.id());
      List<String> specs = series.cycles().stream().map(each -> CsvText.cell(each.spec())).toList();
      for (int t = 0; t < series.values().length; t++) {
        String period = series.period(t);
        String value = exact(series.values()[t]);
        for (int i = 0; i < specs.size(); i++) {
          Cycle cycle = series.cycles().get(i);
          text.append(id).append(',').append(period).append(',').append(specs.get(i)).append(',');
          text.append(value).append(',').append(exact(series.trend(cycle, t))).append(',');
          text.append(exact(cycle.values()[t]));
          text.append(adjusted ? series.published().cells(t) : "").append('\n');
        }
        if (text.length() > BUFFER) {
          out.append(text);
          text.setLength(0);
        }
      }
    }
    out.append(text);
  }

  /**
   * An array with one object for each series and filter.
   *
   * @param weighed the periods whose rows also give a linear filter's weights
   */
  public static void json(List<Filtered> all, Predicate<String> weighed, PrintWriter out) {
    JsonText.write(
        all.stream()
            .flatMap(
                series -> series.cycles().stream().map(cycle -> result(series, cycle, weighed))),
        out);
  }

  /** The fewest digits that read back as the same number; nothing for NaN. */
  static String exact(double number) {
    return Double.isFinite(number) ? NumberOutput.toString(number + 0.0, true) : "";
  }

  /** What names a result, and how it was made. */
  static Map<String, Object> heading(Filtered series, Cycle cycle) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("series", series.id());
    fields.put("filter", cycle.spec());
    fields.put("label", cycle.label());
    fields.put("spec", cycle.filter().spec());
    fields.put("parameters", cycle.filter().parameters());
    fields.put("frequency", series.timeline().frequency());
    fields.put("transform", series.transform());
    if (series.published().adjusts) {
      fields.put("seasonal", "adjust");
    }
    fields.put("side", series.side());
    fields.put("details", cycle.details());
    fields.put("warnings", cycle.warnings());
    return fields;
  }

  private static Map<String, Object> result(
      Filtered series, Cycle cycle, Predicate<String> weighed) {
    Map<String, Object> fields = heading(series, cycle);
    int length = Math.min(series.window(), series.values().length);
    cycle
        .filter()
        .response()
        .map(response -> new Gains(response, series.timeline().frequency(), length))
        .ifPresent(gains -> fields.putAll(gains.fields()));
    int[] defined = CycleStatistics.defined(cycle.values());
    if (defined.length > 0) {
      fields.put("first", series.period(defined[0]));
      fields.put("last", series.period(defined[defined.length - 1]));
    }
    fields.put(
        "rows",
        IntStream.range(0, series.values().length).mapToObj(t -> row(series, cycle, t, weighed)));
    return fields;
  }

  private static Map<String, Object> row(
      Filtered series, Cycle cycle, int t, Predicate<String> weighed) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("period", series.period(t));
    row.put("value", series.values()[t]);
    row.put("trend", series.trend(cycle, t));
    row.put("cycle", cycle.values()[t]);
    series.published().addTo(row, t);
    if (weighed.test(series.period(t)) && !Double.isNaN(cycle.values()[t])) {
      cycle
          .filter()
          .response()
          .flatMap(response -> weights(series, response, t))
          .ifPresent(weights -> row.put("weights", Arrays.stream(weights)));
    }
    return row;
  }

  private static Optional<double[]> weights(Filtered series, Response response, int t) {
    return series.side() == Side.TWO_SIDED
        ? Optional.of(response.weights(series.values().length, t))
        : response.endWeights(Math.min(series.window(), t + 1));
  }
}
