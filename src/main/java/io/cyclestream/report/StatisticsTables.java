package io.cyclestream.report;

import io.cyclestream.filter.UnitRoot;
import io.cyclestream.series.Text;
import io.cyclestream.table.CsvText;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Prints the {@link CycleStatistics} of each cycle. There is at least one. */
public final class StatisticsTables {
  /** A longer list of details is left to JSON. */
  private static final int LONGEST_LIST = 13;

  private StatisticsTables() {}

  public static void json(List<Filtered> all, PrintWriter out) {
    JsonText.write(CycleStatistics.of(all).stream().map(StatisticsTables::object), out);
  }

  public static void csv(List<Filtered> all, PrintWriter out) {
    List<CycleStatistics> summaries = CycleStatistics.of(all);
    out.print("series,filter,spec," + String.join(",", summaries.get(0).fields().keySet()) + "\n");
    for (CycleStatistics each : summaries) {
      StringBuilder row = new StringBuilder(CsvText.cell(each.series().id()));
      row.append(',').append(CsvText.cell(each.cycle().spec()));
      row.append(',').append(CsvText.cell(each.cycle().filter().spec()));
      for (Object value : each.fields().values()) {
        row.append(',').append(value instanceof Double number ? Rows.exact(number) : value);
      }
      out.print(row.append('\n'));
    }
  }

  /** A table for each filter, under its resolved parameters. */
  public static void text(List<Filtered> all, PrintWriter out) {
    CycleStatistics.of(all).stream()
        .collect(
            Collectors.groupingBy(StatisticsTables::title, LinkedHashMap::new, Collectors.toList()))
        .forEach((title, summaries) -> table(title, summaries, out));
    out.println(
        "AC(1) is the autocorrelation, and Corr. the correlation with the cycle of "
            + Text.quote(all.get(0).id())
            + ".");
    out.println("A small ADF p says that a cycle is stationary; a small KPSS p, that it is not.");
  }

  private static Map<String, Object> object(CycleStatistics summary) {
    Map<String, Object> fields = Rows.heading(summary.series(), summary.cycle());
    fields.putAll(summary.fields());
    fields.values().removeIf(""::equals);
    return fields;
  }

  private static String title(CycleStatistics summary) {
    Filtered series = summary.series();
    return "%s (%s, %s, transform %s)"
        .formatted(
            summary.cycle().filter().spec(),
            series.side().title(),
            series.timeline().frequency(),
            series.transform());
  }

  private static void table(String title, List<CycleStatistics> summaries, PrintWriter out) {
    Columns table = new Columns(1);
    table.add("Series|N|From|To|Mean|SD|Min|at|Max|at|AC(1)|ADF|p|KPSS|p|Corr.".split("\\|", -1));
    Columns fits = new Columns(3);
    for (CycleStatistics each : summaries) {
      double scale = each.sd() > 0 ? each.sd() : Math.abs(each.mean());
      table.add(
          each.series().id(),
          Integer.toString(each.count()),
          each.first(),
          each.last(),
          Columns.scaled(each.mean(), scale),
          Columns.scaled(each.sd(), scale),
          Columns.scaled(each.min(), scale),
          each.minPeriod(),
          Columns.scaled(each.max(), scale),
          each.maxPeriod(),
          Columns.fixed(each.autocorrelation(), 2),
          statistic(each.adf()),
          pValue(each.adf()),
          statistic(each.kpss()),
          pValue(each.kpss()),
          Columns.fixed(each.correlation(), 2));
      String fit = fit(each.cycle().details());
      if (!fit.isEmpty()) {
        fits.add(
            each.series().side() == Side.TWO_SIDED ? "Fit:" : "Newest fit:",
            each.series().id(),
            fit);
      }
    }
    out.println(Text.printable(title));
    table.print(out);
    fits.print(out);
    out.println();
  }

  private static String fit(Map<String, Object> details) {
    return details.entrySet().stream()
        .filter(detail -> !detail.getKey().equals("drift_adjusted"))
        .filter(detail -> !(detail.getValue() instanceof List<?> list) || isShort(list))
        .map(detail -> detail.getKey() + "=" + Columns.brief(detail.getValue()))
        .collect(Collectors.joining(" "));
  }

  private static boolean isShort(List<?> list) {
    return list.size() <= LONGEST_LIST && list.stream().allMatch(Number.class::isInstance);
  }

  private static String statistic(Optional<UnitRoot.Result> test) {
    return test.map(result -> Columns.fixed(result.statistic(), 2)).orElse("-");
  }

  private static String pValue(Optional<UnitRoot.Result> test) {
    return test.map(
            result ->
                List.of("<", "", ">").get(result.beyond() + 1) + Columns.fixed(result.pValue(), 2))
        .orElse("-");
  }
}
