package io.cyclestream.cli;

import io.cyclestream.alert.AlertRule;
import io.cyclestream.config.Config;
import io.cyclestream.derive.Derivations;
import io.cyclestream.filter.Filters;
import io.cyclestream.monitor.Rules;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how series are filtered. They beat the configuration's rules. */
final class RuleOptions implements Rules {
  @Mixin private ConfigOption configOption;

  @Option(
      names = "--filter",
      paramLabel = "SPEC",
      description = "A filter, such as hp:lambda=1600. Repeatable. Default: hp, hamilton and cf.")
  private List<String> specs = new ArrayList<>();

  @Mixin private TransformOption transform;

  @Mixin private PreparationOptions preparation;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "The most periods that a one-sided filter sees. Default: 10000.")
  private @Nullable Integer window;

  @Option(
      names = "--max-gap",
      paramLabel = "N",
      description = "A value more periods than this from the rest is a typo. Default: five years.")
  private @Nullable Integer maxGap;

  private @Nullable Config config;

  /** Refuses a bad configuration or flag. Call it before reading any data. */
  void check() {
    specs.forEach(Filters::check);
    ruleFor("");
  }

  /** The file's series, for {@link #ruleFor(Vintages)} or to be published. */
  List<Vintages> series(Table table) {
    return transform.series(table);
  }

  /** The rule for a series, with the transform that was chosen for it. */
  SeriesRule ruleFor(Vintages series) {
    SeriesRule rule = ruleFor(series.id());
    Transform chosen = series.transform();
    return chosen == null ? rule : rule.withTransform(chosen);
  }

  /** The rule for a series whose releases name their transform. */
  @Override
  public SeriesRule ruleFor(String id) {
    SeriesRule rule = derivations().rule(id, preparation.applyTo(config().rules().ruleFor(id)));
    if (!specs.isEmpty()) {
      Map<String, String> filters = SeriesRule.labelled(specs);
      rule = rule.withFilters(filters, alertsOn(filters, rule));
    }
    rule = window == null ? rule : rule.toBuilder().window(window).build();
    return maxGap == null || derivations().of(id) != null
        ? rule
        : rule.toBuilder().maxGap(maxGap).build();
  }

  Derivations derivations() {
    return config().derivations();
  }

  private Config config() {
    if (config == null) {
      config = configOption.load();
    }
    return config;
  }

  /** Default alerts follow the new filters; chosen ones stay where their filter does. */
  private static List<AlertRule> alertsOn(Map<String, String> filters, SeriesRule rule) {
    for (boolean inverted : new boolean[] {false, true}) {
      if (!rule.alerts().isEmpty()
          && rule.alerts().equals(AlertRule.defaults(rule.filters(), inverted))) {
        return AlertRule.defaults(filters, inverted);
      }
    }
    return rule.alerts().stream()
        .filter(alert -> !alert.watchesFilter() || filters.containsKey(alert.filter()))
        .toList();
  }
}
