package io.cyclestream.monitor;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.cyclestream.filter.Filters;
import io.cyclestream.series.Transform;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The two hashes by which a stored series knows whether its rule has changed. If the text behind
 * one changed between releases, every stored series would be restated. So it is spelled out here,
 * and a new setting adds to it only when that setting is not at its default.
 *
 * @param estimates of all that shapes an estimate
 * @param outputs of all else that shapes alerts and nowcasts
 */
record RuleFingerprint(int estimates, int outputs) {
  /** Every stored series is compared with its rule at a start, and there are few rules. */
  private static final Cache<SeriesRule, Map<Transform, RuleFingerprint>> KNOWN =
      Caffeine.newBuilder().weakKeys().build();

  static RuleFingerprint of(SeriesRule rule, Transform inEffect) {
    return KNOWN
        .get(rule, unused -> new ConcurrentHashMap<>())
        .computeIfAbsent(
            inEffect,
            transform ->
                new RuleFingerprint(
                    estimatesText(rule, transform).hashCode(), outputsText(rule).hashCode()));
  }

  private static String estimatesText(SeriesRule rule, Transform transform) {
    StringJoiner filters = new StringJoiner(", ", "{", "}");
    rule.filters()
        .forEach(
            (label, spec) -> {
              int version = Filters.version(spec);
              filters.add(label + "=" + spec + (version == 1 ? "" : "@" + version));
            });
    return rule.preparation().withTransform(transform).fingerprint()
        + " "
        + filters
        + " "
        + rule.window()
        + " "
        + rule.history();
  }

  private static String outputsText(SeriesRule rule) {
    StringJoiner alerts = new StringJoiner(", ", "[", "]");
    rule.alerts().forEach(alert -> alerts.add(alert.fingerprint()));
    return alerts + " " + rule.nowcast() + " " + rule.horizon();
  }
}
