package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Series;
import io.cyclestream.table.CsvText;
import io.cyclestream.wire.JsonTrees;
import io.cyclestream.wire.NowcastJson;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The last {@code history} periods of one series, in real time or in hindsight. */
final class SeriesView {
  private final Monitor monitor;
  private final Series series;
  private final boolean twoSided;
  private final long first;
  private final int length;
  private final Map<String, double[]> cycles = new LinkedHashMap<>();

  /** Runs the filters. The monitor must hold a value. */
  SeriesView(Monitor monitor, boolean twoSided) {
    this.monitor = monitor;
    this.twoSided = twoSided;
    series = monitor.series();
    first = Math.max(series.first(), series.last() - monitor.rule().history() + 1);
    length = (int) (series.last() - first + 1);
    monitor
        .paths()
        .forEach((label, path) -> cycles.put(label, twoSided ? hindsight(path) : realTime(path)));
  }

  private double[] realTime(CyclePath path) {
    double[] cycle = new double[length];
    Arrays.setAll(cycle, i -> path.cycle(first + i));
    return cycle;
  }

  /** The filter run once on the newest window. One that has no answer is left out, as when live. */
  private double[] hindsight(CyclePath path) {
    double[] whole;
    try {
      whole = path.filter().twoSided(path.window(path.last()).toArray()).cycle();
    } catch (BadInputException | ArithmeticException e) {
      whole = new double[0];
    }
    double[] cycle = new double[length];
    for (int i = 0; i < length; i++) {
      int at = whole.length - length + i;
      cycle[i] = at >= 0 && path.observed(first + i) ? whole[at] : Double.NaN;
    }
    return cycle;
  }

  /** The columns of {@code cyclestream filter}. */
  byte[] csv() {
    StringBuilder csv = new StringBuilder("series,period,filter,value,trend,cycle\n");
    for (int i = 0; i < length; i++) {
      String start = CsvText.cell(series.id()) + ',' + series.timeline().format(first + i) + ',';
      for (Map.Entry<String, double[]> filter : cycles.entrySet()) {
        csv.append(start).append(CsvText.cell(filter.getKey()));
        double cycle = filter.getValue()[i];
        for (double number : new double[] {value(i), value(i) - cycle, cycle}) {
          csv.append(',').append(Double.isFinite(number) ? Double.toString(number) : "");
        }
        csv.append('\n');
      }
    }
    return csv.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** Adds the history to the series' heading. */
  ObjectNode json(ObjectNode heading) {
    ObjectNode json = heading.put("view", twoSided ? "two-sided" : "real-time");
    ObjectNode filters = json.putObject("filters");
    monitor
        .paths()
        .forEach((label, path) -> filters.putObject(label).put("spec", path.filter().spec()));
    if (!twoSided) {
      monitor
          .paths()
          .forEach((label, path) -> OverviewRow.putPhase(filters.withObjectProperty(label), path));
      monitor
          .nowcast()
          .ifPresent(nowcast -> json.set("nowcast", JsonTrees.parse(NowcastJson.write(nowcast))));
      PastAlerts.addTo(json, monitor, first);
    }
    ArrayNode estimates = json.putArray("estimates");
    for (int i = 0; i < length; i++) {
      estimates.add(estimate(i));
    }
    return json;
  }

  private ObjectNode estimate(int i) {
    ObjectNode estimate = JsonTrees.object().put("period", series.timeline().format(first + i));
    JsonTrees.putFinite(estimate, "observed", series.value(first + i));
    ObjectNode filters = JsonTrees.putFinite(estimate, "value", value(i)).putObject("filters");
    cycles.forEach(
        (label, cycle) -> {
          if (Double.isFinite(value(i) - cycle[i])) {
            filters.putObject(label).put("trend", value(i) - cycle[i]).put("cycle", cycle[i]);
          }
        });
    return estimate;
  }

  private double value(int i) {
    return monitor.prepared().value(first + i);
  }
}
