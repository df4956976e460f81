package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.monitor.Estimate;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.prepare.Warnings;
import io.cyclestream.query.FirstReleases.First;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Series;
import io.cyclestream.wire.JsonTrees;
import io.cyclestream.wire.NowcastJson;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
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
    first =
        query.whole()
            ? series.first()
            : Math.max(series.first(), series.last() - monitor.rule().history() + 1);
    length = (int) (series.last() - first + 1);
    firsts = query.firstRelease() ? FirstReleases.of(past, first) : null;
    monitor
        .paths()
        .forEach(
            (label, path) ->
                cycles.put(
                    label,
                    query.twoSided() ? hindsight(path) : oneSided(label, path, past.firstExact())));
  }

  /** The oldest period whose estimate would be the same had no older value been dropped. */
  static long firstExact(Monitor monitor) {
    PreparedSeries kept = monitor.prepared();
    return kept.origin() < kept.first()
        ? kept.first() + kept.memory() + monitor.rule().window() - 1
        : kept.first();
  }

  private double[] oneSided(String label, CyclePath path, long firstExact) {
    double[] cycle = new double[length];
    long exact =
        query.whole() ? Math.min(firstExact, series.last() - monitor.rule().history() + 1) : first;
    Arrays.setAll(
        cycle,
        i ->
            first + i < exact
                ? Double.NaN
                : read(
                    i, path::cycle, estimate -> estimate.cycle(estimate.labels().indexOf(label))));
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
      long at = whole.length - 1 - (path.last() - (first + i));
      cycle[i] = at >= 0 && path.observed(first + i) ? whole[(int) at] : Double.NaN;
    }
    return cycle;
  }

  /**
   * The columns of {@code cyclestream filter}, and then those that were asked for. An adjusted
   * series has its published and adjusted values unless others are.
   */
  byte[] csv() {
    SeriesCsv csv =
        new SeriesCsv(
            monitor,
            query.columns().isEmpty() && adjusts()
                ? List.of("observed", "adjusted")
                : query.columns());
    Map<String, double[]> later = new HashMap<>();
    if (query.columns().contains("hindsight")) {
      monitor.paths().forEach((label, path) -> later.put(label, hindsight(path)));
    }
    for (int i = 0; i < length; i++) {
      double observed = read(i, series::value, Estimate::observed);
      double adjusted = read(i, monitor.prepared()::adjusted, Estimate::adjusted);
      for (Map.Entry<String, double[]> filter : cycles.entrySet()) {
        double[] hindsight = later.get(filter.getKey());
        csv.add(
            first + i,
            filter.getKey(),
            value(i),
            filter.getValue()[i],
            observed,
            adjusted,
            hindsight == null ? Double.NaN : hindsight[i]);
      }
    }
    return csv.finish();
  }

  /** Adds the history to the series' heading. */
  ObjectNode json(ObjectNode heading, @Nullable DerivedView derived) {
    ObjectNode json = heading.put("view", query.view());
    if (query.whole()) {
      json.remove("omitted");
    }
    JsonTrees.putText(json, "seasonal", adjusts() ? "adjust" : null);
    Warnings.of(monitor.prepared()).forEach(json.putArray("warnings")::add);
    ObjectNode filters = json.putObject("filters");
    monitor
        .paths()
        .forEach((label, path) -> filters.putObject(label).put("spec", path.filter().spec()));
    if (!query.twoSided() && firsts == null) {
      monitor
          .paths()
          .forEach(
              (label, path) ->
                  OverviewRow.putReading(filters.withObjectProperty(label), path, monitor.rule()));
      monitor
          .nowcast()
          .map(plain -> derived == null ? plain : derived.nowcast(plain))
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
    JsonTrees.putFinite(
        estimate, "adjusted", read(i, monitor.prepared()::adjusted, Estimate::adjusted));
    if (monitor.prepared().isExcluded(first + i)) {
      estimate.put("excluded", true);
    }
    JsonTrees.putText(
        estimate,
        "suspect",
        released == null ? monitor.prepared().suspect(first + i) : released.estimate().suspect());
    ObjectNode filters = JsonTrees.putFinite(estimate, "value", value(i)).putObject("filters");
    cycles.forEach(
        (label, cycle) -> {
          if (Double.isFinite(value(i) - cycle[i])) {
            filters.putObject(label).put("trend", value(i) - cycle[i]).put("cycle", cycle[i]);
          }
        });
    return estimate;
  }

  private boolean adjusts() {
    return monitor.prepared().preparation().adjusts();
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
