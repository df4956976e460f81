package io.cyclestream.query;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.table.CsvText;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** One series as CSV: a row for each period and filter, and then for each forecast. */
final class SeriesCsv {
  private static final Map<String, String> HEADINGS =
      Map.of(
          "observed",
          ",observed,observed_trend",
          "adjusted",
          ",adjusted",
          "hindsight",
          ",hindsight_trend,hindsight_cycle",
          "forecast",
          ",forecast,cycle_low,cycle_high");

  private final Monitor monitor;
  private final List<String> columns;
  private final StringBuilder text = new StringBuilder("series,period,filter,value,trend,cycle");

  SeriesCsv(Monitor monitor, List<String> columns) {
    this.monitor = monitor;
    this.columns = columns;
    columns.forEach(column -> text.append(HEADINGS.get(column)));
    text.append('\n');
  }

  /** Adds a period that has passed. {@code hindsight} is its two-sided cycle. */
  void add(
      long period,
      String filter,
      double value,
      double cycle,
      double observed,
      double adjusted,
      double hindsight) {
    double later = monitor.prepared().value(period) - hindsight;
    row(
        period,
        filter,
        value,
        cycle,
        column ->
            switch (column) {
              case "observed" -> new double[] {observed, monitor.transform().undo(value - cycle)};
              case "adjusted" -> new double[] {adjusted};
              case "hindsight" -> new double[] {later, hindsight};
              default -> none(3);
            });
  }

  byte[] finish() {
    if (columns.contains("forecast")) {
      monitor.nowcast().ifPresent(this::addForecasts);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void addForecasts(Nowcast nowcast) {
    for (int h = 0; h < nowcast.ahead().size(); h++) {
      for (Map.Entry<String, Nowcast.Outlook> filter : nowcast.filters().entrySet()) {
        if (h < filter.getValue().ahead().size()) {
          addForecast(filter.getKey(), filter.getValue().ahead().get(h));
        }
      }
    }
  }

  private void addForecast(String filter, Nowcast.Forecast forecast) {
    double value = forecast.trend() + forecast.cycle();
    row(
        forecast.period(),
        filter,
        value,
        forecast.cycle(),
        column ->
            switch (column) {
              case "observed" ->
                  new double[] {Double.NaN, monitor.transform().undo(forecast.trend())};
              case "forecast" ->
                  new double[] {
                    monitor.prepared().published(forecast.period(), value),
                    forecast.interval().low(),
                    forecast.interval().high()
                  };
              default -> none(column.equals("adjusted") ? 1 : 2);
            });
  }

  private void row(
      long period, String filter, double value, double cycle, Function<String, double[]> more) {
    text.append(CsvText.cell(monitor.id()))
        .append(',')
        .append(monitor.timeline().format(period))
        .append(',')
        .append(CsvText.cell(filter));
    append(value, value - cycle, cycle);
    columns.forEach(column -> append(more.apply(column)));
    text.append('\n');
  }

  private void append(double... numbers) {
    for (double number : numbers) {
      text.append(',').append(Double.isFinite(number) ? Double.toString(number) : "");
    }
  }

  private static double[] none(int count) {
    return DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
  }
}
