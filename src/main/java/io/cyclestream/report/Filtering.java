package io.cyclestream.report;

import io.cyclestream.engine.Engine;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Decomposition;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Filters;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.prepare.Warnings;
import io.cyclestream.report.Filtered.Cycle;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * Runs a rule's filters along one series of a file, through the service's own engine. What goes
 * wrong is noted in the result, and costs no more than it must.
 */
public final class Filtering {
  private static final int PROGRESS_STEP = 16;

  private final Vintages series;
  private final SeriesRule rule;
  private final Side side;
  private final LongConsumer progress;
  private final List<Series> vintages;
  private final long first;
  private final double[] values;
  private final Published published;
  private final Map<String, Cycle> cycles = new LinkedHashMap<>();
  private final Failures failures = new Failures();
  private final List<String> errors = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Filtering(Vintages series, SeriesRule rule, Side side, LongConsumer progress) {
    this.series = series;
    this.rule = rule;
    this.side = side;
    this.progress = progress;
    vintages = side == Side.REAL_TIME ? series.all() : List.of(series.newest());
    first = vintages.stream().mapToLong(Series::first).min().orElseThrow();
    long last = vintages.stream().mapToLong(Series::last).max().orElseThrow();
    values = undefined(Math.toIntExact(last - first + 1));
    published = new Published(rule.preparation().adjusts(), values.length);
  }

  /**
   * Filters a series. A one-sided run also fits the newest window, for its details and warnings.
   *
   * @param progress is told how many periods have been done
   */
  public static Filtered run(Vintages series, SeriesRule rule, Side side, LongConsumer progress) {
    return new Filtering(series, rule, side, progress).run();
  }

  private Filtered run() {
    rule.filters().forEach(this::addFilter);
    Engine engine = engine();
    Monitor newest = null;
    List<String> refusals = new ArrayList<>();
    for (Series vintage : vintages) {
      try {
        newest = engine.load(vintage);
        take(newest);
      } catch (BadInputException e) {
        String which =
            side == Side.REAL_TIME && series.dated() ? "vintage " + vintage.vintage() + ": " : "";
        refusals.add(which + e.getMessage());
      }
    }
    if (!refusals.isEmpty()) {
      int more = refusals.size() - 1;
      errors.add(
          about(refusals.get(0))
              + (more == 0 ? "" : " It and " + more + " more vintages are left out."));
    }
    Map<String, CyclePath> paths = newest == null ? Map.of() : newest.paths();
    if (newest != null) {
      Warnings.of(newest.prepared()).forEach(warning -> warnings.add(about(warning)));
    }
    cycles.keySet().retainAll(paths.keySet());
    paths.forEach(this::finish);
    failures.lines().forEach(line -> warnings.add(about(line)));
    return new Filtered(
        series.id(),
        series.labels(),
        series.newest().timeline(),
        rule.transform(),
        side,
        window(),
        first,
        values,
        published,
        List.copyOf(cycles.values()),
        errors,
        warnings);
  }

  private void addFilter(String label, String spec) {
    try {
      Filter filter = Filters.parse(spec, series.newest().frequency());
      cycles.put(
          label,
          new Cycle(
              label,
              spec,
              filter,
              undefined(values.length),
              new LinkedHashMap<>(),
              new ArrayList<>()));
    } catch (BadInputException e) {
      errors.add(
          about(
              "a filter does not suit "
                  + series.newest().frequency()
                  + " data: "
                  + e.getMessage()));
    }
  }

  /** Takes from a vintage the periods that no earlier one held. */
  private void take(Monitor vintage) {
    Map<String, CyclePath> paths = vintage.paths();
    PreparedSeries prepared = vintage.prepared();
    for (long period = prepared.first(); period <= prepared.last(); period++) {
      int at = (int) (period - first);
      if (Double.isNaN(values[at]) && prepared.has(period)) {
        values[at] = prepared.value(period) + 0.0;
        published.take(at, prepared, period);
        if (side != Side.TWO_SIDED) {
          for (Cycle cycle : cycles.values()) {
            cycle.values()[at] = Objects.requireNonNull(paths.get(cycle.label())).cycle(period);
          }
          if (at % PROGRESS_STEP == 0) {
            progress.accept(PROGRESS_STEP);
          }
        }
      }
    }
  }

  /** An engine that runs the filters that suit the series, and no alert. */
  private Engine engine() {
    Map<String, String> specs = new LinkedHashMap<>(rule.filters());
    specs.keySet().retainAll(cycles.keySet());
    SeriesRule reduced = rule.toBuilder().filters(specs).alerts(List.of()).window(window()).build();
    return new Engine(id -> reduced, id -> failures);
  }

  private int window() {
    return side == Side.TWO_SIDED ? Series.LONGEST : rule.window();
  }

  private void finish(String label, CyclePath path) {
    Cycle cycle = Objects.requireNonNull(cycles.get(label));
    if (side == Side.TWO_SIDED) {
      fitWhole(cycle, path);
      progress.accept(values.length / rule.filters().size());
      return;
    }
    WarmUp.warning(series.id(), label, path).ifPresent(warnings::add);
    if (!Double.isNaN(path.cycle(path.last()))
        && path.window(path.last()).size() >= cycle.filter().minLength()) {
      fit(cycle, path);
    }
  }

  private void fitWhole(Cycle cycle, CyclePath path) {
    double[] fitted = fit(cycle, path);
    long start = path.last() - fitted.length + 1;
    for (int i = 0; i < fitted.length; i++) {
      cycle.values()[(int) (start + i - first)] = path.observed(start + i) ? fitted[i] : Double.NaN;
    }
  }

  /** The two-sided cycle of the newest window; empty if there is none. */
  private double[] fit(Cycle cycle, CyclePath path) {
    try {
      Decomposition result = cycle.filter().twoSided(path.window(path.last()).toArray());
      cycle.details().putAll(result.details());
      cycle.warnings().addAll(result.warnings());
      result.warnings().forEach(warning -> warnings.add(about(cycle.spec() + ": " + warning)));
      return result.cycle();
    } catch (BadInputException e) {
      errors.add(about(String.valueOf(e.getMessage())));
      cycles.remove(cycle.label());
    } catch (RuntimeException e) {
      failures.failed(cycle.label(), e);
    }
    return new double[0];
  }

  private String about(String message) {
    String id = Text.quote(series.id());
    return message.startsWith(id) ? message : id + ": " + message;
  }

  private static double[] undefined(int length) {
    double[] array = new double[length];
    Arrays.fill(array, Double.NaN);
    return array;
  }
}
