package io.cyclestream.http;

import io.cyclestream.config.HttpSettings;
import io.cyclestream.monitor.Probe;
import io.cyclestream.series.Text;
import io.cyclestream.stream.Directory;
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
  private final Directory directory;
  private final HttpSettings settings;
  private final MultiGauge cycles;
  private final AtomicInteger omitted = new AtomicInteger();
  private Map<String, Known> known = Map.of();

  private record Known(long revision, List<Row<?>> rows) {}

  CycleGauges(Directory directory, HttpSettings settings, MeterRegistry meters) {
    this.directory = directory;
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
          Holdings.of(
                  directory,
                  id -> settings.cycleGauges().stream().anyMatch(glob -> Text.matches(glob, id)))
              .heads();
      Map<String, Known> current = new HashMap<>();
      heads.entrySet().stream()
          .sorted(Map.Entry.comparingByKey())
          .limit(settings.maxCycleGauges())
          .forEach(
              series ->
                  current.put(
                      series.getKey(), gaugesOf(series.getKey(), series.getValue().revision())));
      omitted.set(heads.size() - current.size());
      known = current;
    } catch (Directory.NotReady e) {
      return;
    }
    cycles.register(
        known.values().stream().flatMap(series -> series.rows().stream()).toList(), true);
  }

  private Known gaugesOf(String id, long revision) {
    Known before = known.get(id);
    if (before != null && before.revision() == revision) {
      return before;
    }
    List<Row<?>> rows = new ArrayList<>();
    directory
        .read(id, Probe.NONE)
        .map(copy -> copy.monitor().paths())
        .orElse(Map.of())
        .forEach(
            (label, path) -> {
              double cycle = path.cycle(path.last());
              if (!Double.isNaN(cycle)) {
                rows.add(Row.of(Tags.of("series", id, "filter", label), cycle));
              }
            });
    return new Known(revision, rows);
  }
}
