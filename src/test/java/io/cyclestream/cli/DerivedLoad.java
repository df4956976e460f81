package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.Records;
import io.cyclestream.config.Config;
import io.cyclestream.engine.DerivedVintages;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintages;
import io.cyclestream.wire.EstimateJson;
import java.time.YearMonth;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The series that are derived from a {@link Load}. Their records depend on timing, so only the
 * newest estimate of each period is compared with what {@code filter} gives.
 */
final class DerivedLoad {
  static final String YAML =
      """
      settle: 100ms
      derived:
        - {id: d1, formula: s0 - s1 + s2}
        - {id: d2, formula: "mean(d1, 3) / lag(s0, 2) + s3"}
        - {id: d3, formula: "growth(s4, 4) - diff(s5) + s6 / s7"}
      baskets:
        - {id: b, members: [s21, s22, s23]}
      """;

  private static final Config CONFIG = Config.parse(YAML);
  private static final int HISTORY = 1200;

  private final Map<String, TreeMap<Long, JsonNode>> newest = new TreeMap<>();

  static boolean isDerived(String id) {
    return CONFIG.derivations().of(id) != null;
  }

  /** Takes an estimate. A period is new once, and again only after it was withdrawn. */
  void see(byte[] json) {
    JsonNode estimate = Records.parse(json);
    TreeMap<Long, JsonNode> periods =
        newest.computeIfAbsent(estimate.get("series").asText(), id -> new TreeMap<>());
    String text = estimate.get("period").asText();
    long period =
        text.contains("-")
            ? YearMonth.parse(text).getLong(ChronoField.PROLEPTIC_MONTH)
            : Long.parseLong(text);
    String kind = estimate.get("kind").asText();
    assertThat(kind.equals("new")).as("%s", estimate).isNotEqualTo(periods.containsKey(period));
    periods.compute(period, (key, old) -> kind.equals("withdrawn") ? null : numbers(estimate));
  }

  /** The newest estimates of each series' history. */
  Map<String, Map<Long, JsonNode>> seen() {
    Map<String, Map<Long, JsonNode>> seen = new TreeMap<>();
    newest.forEach(
        (id, all) -> seen.put(id, all.isEmpty() ? all : all.tailMap(all.lastKey() - HISTORY + 1)));
    return seen;
  }

  /** What they must come to. */
  static Map<String, Map<Long, JsonNode>> expected(List<Monitor> inputs) {
    List<Vintages> file =
        inputs.stream().map(each -> new Vintages(List.of(each.series()))).toList();
    DerivedLoad offline = new DerivedLoad();
    for (Vintages derived :
        new DerivedVintages(file, CONFIG.derivations(), CONFIG.rules(), false).series()) {
      Series series = derived.newest();
      Monitor whole = Monitor.of(series, CONFIG.rules().ruleFor(series.id()), FilterListener.NONE);
      for (long period = series.first(); period <= series.last(); period++) {
        if (whole.prepared().has(period)) {
          offline.see(EstimateJson.write(whole.estimate(period)));
        }
      }
    }
    assertThat(offline.newest).containsOnlyKeys("d1", "d2", "d3", "b", "b.breadth");
    return offline.seen();
  }

  private static JsonNode numbers(JsonNode estimate) {
    return estimate.<ObjectNode>deepCopy().retain("observed", "filters");
  }
}
