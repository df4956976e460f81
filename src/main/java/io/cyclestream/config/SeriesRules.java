package io.cyclestream.config;

import io.cyclestream.alert.AlertRule;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.filter.Filters;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.prepare.Exclusion;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the entries of the {@code series} list. */
final class SeriesRules {
  private static final int MOST_FILTERS = 16;
  private static final int LONGEST_HORIZON = 400;

  private SeriesRules() {}

  static SeriesRule from(Section section) {
    section.allow(
        "match",
        "tags",
        "transform",
        "seasonal",
        "exclude",
        "suspect",
        "filters",
        "window",
        "history",
        "frequency",
        "max-gap",
        "inverted",
        "alerts",
        "nowcast",
        "horizon",
        "release-log-kb");
    SeriesRule defaults = SeriesRule.defaults();
    Frequency frequency = section.parsed("frequency", Frequency::parse).orElse(null);
    Map<String, String> filters =
        section.has("filters") ? filters(section, frequency) : defaults.filters();
    boolean inverted = section.bool("inverted").orElse(false);
    SeriesRule.Builder rule =
        defaults.toBuilder().filters(filters).frequency(frequency).inverted(inverted);
    if (section.has("match")) {
      List<String> patterns = section.strings("match");
      if (patterns.isEmpty()) {
        throw section.error("match", "give a pattern, or a list of them.");
      }
      rule.match(patterns);
    }
    rule.tags(section.each("tags", SeriesRules::checkTag).stream().distinct().toList());
    rule.preparation(
        new Preparation(
            section.parsed("transform", Transform::parse).orElse(Transform.NONE),
            section.parsed("seasonal", Preparation::parseSeasonal).orElse(false),
            section.each("exclude", Exclusion::parse),
            section.parsed("suspect", Preparation::parseSuspect).orElse(false)));
    rule.namesTransform(section.has("transform"));
    section.integer("window", 1, Series.LONGEST).ifPresent(rule::window);
    section.integer("history", 1, Series.LONGEST).ifPresent(rule::history);
    section.integer("max-gap", 1, Series.LONGEST).ifPresent(rule::maxGap);
    rule.alerts(
        section.has("alerts")
            ? alerts(section, filters, inverted)
            : AlertRule.defaults(filters, inverted));
    section.bool("nowcast").ifPresent(rule::nowcast);
    section.integer("horizon", 1, LONGEST_HORIZON).ifPresent(rule::horizon);
    section.integer("release-log-kb", 0, 1_000_000).ifPresent(rule::releaseLogKb);
    return rule.build();
  }

  private static Map<String, String> filters(Section section, @Nullable Frequency frequency) {
    Map<String, String> filters = new LinkedHashMap<>();
    if (section.isMapping("filters")) {
      Section labelled = section.section("filters");
      for (String label : labelled.keys()) {
        filters.put(
            label,
            labelled
                .parsed(label, spec -> checked(spec, frequency))
                .orElseThrow(
                    () -> labelled.error(label, Text.quote(label) + " needs a spec, such as hp.")));
      }
    } else {
      filters.putAll(
          SeriesRule.labelled(section.each("filters", spec -> checked(spec, frequency))));
    }
    if (filters.isEmpty() || filters.size() > MOST_FILTERS) {
      throw section.error("filters", "give from 1 to " + MOST_FILTERS + " filters.");
    }
    return filters;
  }

  private static String checkTag(String tag) {
    if (!tag.matches("[^\\p{Cc},]{1,64}") || !tag.equals(tag.strip())) {
      throw new BadInputException(
          Text.quote(tag)
              + " is not a tag. A tag is up to 64 characters, with no comma; write several as [a, b].");
    }
    return tag;
  }

  private static String checked(String spec, @Nullable Frequency frequency) {
    if (spec.contains("=") && !spec.contains(":")) {
      throw new BadInputException(
          Text.quote(spec)
              + " is not a filter. Put a spec that has commas in quotes: \"cf:pl=6,pu=32\".");
    }
    if (frequency == null) {
      Filters.check(spec);
    } else {
      Filters.parse(spec, frequency);
    }
    return spec;
  }

  private static List<AlertRule> alerts(
      Section section, Map<String, String> filters, boolean inverted) {
    List<AlertRule> rules = new ArrayList<>();
    for (Section alert : section.sections("alerts")) {
      if (alert.string("rule").filter(Basket.RECESSION::equals).isPresent()) {
        throw alert.error(
            "rule",
            "recession is on for every basket, and is set under baskets. For one series, use downturn.");
      }
      List<String> keys =
          alert
              .parsed("rule", AlertRule::keys)
              .orElseThrow(
                  () ->
                      alert.error(
                          "rule", "an alert needs a rule: turn, downturn, threshold or overdue."));
      Map<String, Object> settings = alert.allow(keys).plain();
      if (inverted && keys.contains("inverted")) {
        settings.putIfAbsent("inverted", true);
      }
      alert.string("filter").ifPresent(label -> settings.put("filter", label));
      alert
          .parsed("after", text -> Scalars.duration("after", text))
          .ifPresent(after -> settings.put("after", after));
      AlertRule rule = alert.placed("rule", () -> AlertRule.parse(settings));
      if (rule.watchesFilter() && !filters.containsKey(rule.filter())) {
        throw alert.error(
            "filter",
            "this series has no filter labelled %s. Did you mean %s?"
                .formatted(
                    Text.quote(rule.filter()), Text.nearest(rule.filter(), filters.keySet())));
      }
      if (rules.contains(rule)) {
        throw alert.error("rule", "this alert is given twice. Keep one.");
      }
      rules.add(rule);
    }
    return rules;
  }
}
