package io.cyclestream.alert;

import io.cyclestream.filter.Filters;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** When to raise alerts about one filter's cycle. Rules are values. */
public sealed interface AlertRule permits TurnRule, DownturnRule, ThresholdRule, OverdueRule {
  /** {@code turn}, {@code downturn}, {@code threshold} or {@code overdue}. */
  String name();

  /** The label of the filter that it watches. */
  String filter();

  /** Whether it needs that filter. If not, {@link #filter} only names what it watches instead. */
  default boolean watchesFilter() {
    return true;
  }

  /** The settings that are not at their defaults, such as {@code above=2}; often empty. */
  String settings();

  /**
   * The text from which a stored series tells whether this rule has changed. It must stay the same
   * for ever, so a new setting is added to it only when that setting is given.
   */
  String fingerprint();

  /**
   * Reads a rule from its YAML mapping.
   *
   * @throws BadInputException naming the key that is wrong
   */
  static AlertRule parse(Map<String, Object> yaml) {
    Settings settings = new Settings(yaml);
    String rule = settings.text("rule", null);
    settings.allow(keys(rule));
    return switch (rule) {
      case TurnRule.NAME -> TurnRule.of(settings);
      case DownturnRule.NAME -> DownturnRule.of(settings);
      case OverdueRule.NAME ->
          new OverdueRule(yaml.get("after") instanceof Duration after ? after : null);
      default -> ThresholdRule.of(settings);
    };
  }

  /**
   * The keys that a rule's mapping may have.
   *
   * @throws BadInputException if there is no such rule
   */
  static List<String> keys(String rule) {
    return switch (rule) {
      case TurnRule.NAME -> List.of("rule", "filter", "provisional", "confirm");
      case DownturnRule.NAME -> List.of("rule", "filter", "inverted", "drop", "depth", "within");
      case OverdueRule.NAME -> List.of("rule", "after");
      case ThresholdRule.NAME -> List.of("rule", "filter", "of", "above", "below", "margin");
      default ->
          throw new BadInputException(
              Text.quote(rule) + " is not a rule. Expected turn, downturn, threshold or overdue.");
    };
  }

  /** {@code turn} on the first {@code cf} filter and {@code downturn} on the first {@code hp}. */
  static List<AlertRule> defaults(Map<String, String> labelToSpec, boolean inverted) {
    List<AlertRule> rules = new ArrayList<>();
    first("cf", labelToSpec)
        .ifPresent(label -> rules.add(parse(Map.of("rule", TurnRule.NAME, "filter", label))));
    first("hp", labelToSpec)
        .ifPresent(
            label ->
                rules.add(
                    parse(
                        Map.of("rule", DownturnRule.NAME, "filter", label, "inverted", inverted))));
    return List.copyOf(rules);
  }

  /** The part of its alerts' ids that names the rule, such as {@code turn/cf}. */
  default String key() {
    return RuleState.of(this).key();
  }

  /** Whether the rule takes a rise for bad news. */
  default boolean inverted() {
    return false;
  }

  /** The same rule for a series that rises in bad times. Only {@code downturn} differs. */
  default AlertRule forInverted() {
    return this;
  }

  private static Optional<String> first(String name, Map<String, String> labelToSpec) {
    return labelToSpec.entrySet().stream()
        .filter(entry -> Filters.name(entry.getValue()).equals(name))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
