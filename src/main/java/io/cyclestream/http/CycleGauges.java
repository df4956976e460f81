package io.cyclestream.http;

import io.cyclestream.config.HttpSettings;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.query.LocalSeries;
import io.cyclestream.series.Text;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.store.Head;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.MultiGauge.Row;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** The newest cycles of the chosen series as metrics, for the first so many in order of id. */
final class CycleGauges {
  private final SeriesLocator locator;
  private final HttpSettings settings;
  private final MultiGauge cycles;
  private final AtomicInteger omitted = new AtomicInteger();
  private Map<String, Known> known = Map.of();

  private record Known(long sequence, List<Row<?>> rows) {}

  CycleGauges(SeriesLocator locator, HttpSettings settings, MeterRegistry meters) {
    this.locator = locator;
    this.settings = settings;
    cycles =
        MultiGauge.builder("cyclestream.cycle")
            .description("The newest one-sided cycle")
            .register(meters);
    Gauge.builder("cyclestream.cycle.omitted", omitted, AtomicInteger::get)
        .description("Series left out by http.max-cycle-gauges")
        .register(meters);
  }

  /** Brings the gauges up to date. During a rebalance they stay as they were. */
  synchronized void update() {
    if (settings.cycleGauges().isEmpty()) {
      return;
    }
    try {
      Map<String, Head> heads =
          LocalSeries.of(
                  locator,
                  id -> settings.cycleGauges().stream().anyMatch(glob -> Text.matches(glob, id)))
              .heads();
      Map<String, Known> current = new HashMap<>();
      heads.entrySet().stream()
          .sorted(Map.Entry.comparingByKey())
          .limit(settings.maxCycleGauges())
          .forEach(
              series ->
                  current.put(
                      series.getKey(), gaugesOf(series.getKey(), series.getValue().sequence())));
      omitted.set(heads.size() - current.size());
      known = current;
    } catch (SeriesLocator.NotReady | SeriesLocator.SetAside e) {
      return;
    }
    cycles.register(
        known.values().stream().flatMap(series -> series.rows().stream()).toList(), true);
  }

  private Known gaugesOf(String id, long sequence) {
    if (locator.isSetAside(id)) {
      return new Known(-1, List.of());
    }
    Known before = known.get(id);
    if (before != null && before.sequence() == sequence) {
      return before;
    }
    List<Row<?>> rows = new ArrayList<>();
    locator
        .read(id, FilterListener.NONE)
        .map(copy -> copy.monitor().paths())
        .orElse(Map.of())
        .forEach(
            (label, path) -> {
              double cycle = path.cycle(path.last());
              if (!Double.isNaN(cycle)) {
                rows.add(Row.of(Tags.of("series", id, "filter", label), cycle));
              }
            });
    return new Known(sequence, rows);
  }
}
