package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.monitor.Estimate;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.query.FirstReleases.First;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Series;
import io.cyclestream.table.CsvText;
import io.cyclestream.wire.JsonTrees;
import io.cyclestream.wire.NowcastJson;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The last {@code history} periods of one series, one-sided, as first released, or in hindsight.
 */
final class SeriesView {
  private final Monitor monitor;
  private final Series series;
  private final SeriesQuery query;
  private final long first;
  private final int length;
  private final Map<String, double[]> cycles = new LinkedHashMap<>();

  /** By period; null unless the view is of first releases. */
  private final @Nullable Map<Long, First> firsts;

  /** Runs the filters. The monitor must hold a value. */
  SeriesView(Monitor monitor, SeriesQuery query, PastSeries past) {
    this.monitor = monitor;
    this.query = query;
    series = monitor.series();
    first = Math.max(series.first(), series.last() - monitor.rule().history() + 1);
    length = (int) (series.last() - first + 1);
    firsts = query.firstRelease() ? FirstReleases.of(past, first) : null;
    monitor
        .paths()
        .forEach(
            (label, path) ->
                cycles.put(label, query.twoSided() ? hindsight(path) : oneSided(label, path)));
  }

  private double[] oneSided(String label, CyclePath path) {
    double[] cycle = new double[length];
    Arrays.setAll(
        cycle,
        i -> read(i, path::cycle, estimate -> estimate.cycle(estimate.labels().indexOf(label))));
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
    ObjectNode json = heading.put("view", query.view());
    ObjectNode filters = json.putObject("filters");
    monitor
        .paths()
        .forEach((label, path) -> filters.putObject(label).put("spec", path.filter().spec()));
    if (!query.twoSided() && firsts == null) {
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
    JsonTrees.putFinite(estimate, "observed", read(i, series::value, Estimate::observed));
    First released = firsts == null ? null : firsts.get(first + i);
    JsonTrees.putText(estimate, "published", released == null ? null : released.known());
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
    return read(i, monitor.prepared()::value, Estimate::value);
  }

  /** A number of a period, from its first release if that is the view. */
  private double read(int i, LongToDoubleFunction present, ToDoubleFunction<Estimate> ofFirst) {
    if (firsts == null) {
      return present.applyAsDouble(first + i);
    }
    First released = firsts.get(first + i);
    return released == null ? Double.NaN : ofFirst.applyAsDouble(released.estimate());
  }
}
