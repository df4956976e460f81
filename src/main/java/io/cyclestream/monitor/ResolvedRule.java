package io.cyclestream.monitor;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Filters;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A rule resolved for one timeline and transform. All series that are alike share one. */
record ResolvedRule(
    SeriesRule rule,
    Timeline timeline,
    Preparation preparation,
    List<String> labels,
    List<Filter> filters,
    int estimatesHash,
    int outputsHash,
    RuleSummary summary) {
  private static final Cache<Key, ResolvedRule> SHARED =
      Caffeine.newBuilder().maximumSize(512).executor(Runnable::run).build();

  /** A map's equality ignores its order, so the labels are compared as well. */
  private record Key(SeriesRule rule, List<String> labels, Timeline timeline, Transform transform) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && rule.equals(key.rule)
          && labels.equals(key.labels)
          && timeline.equals(key.timeline)
          && transform == key.transform;
    }

    /** Every cache miss comes here, and a hash of the whole rule would be much of its cost. */
    @Override
    public int hashCode() {
      return Objects.hash(rule.match(), rule.keep(), rule.window(), labels, timeline, transform);
    }
  }

  /**
   * Finds or makes the resolved rule.
   *
   * @throws Rejection if a spec makes no sense at this frequency
   */
  static ResolvedRule of(SeriesRule rule, Timeline timeline, Transform transform) {

    Key key = new Key(rule, List.copyOf(rule.filters().keySet()), timeline, transform);
    return SHARED.get(key, ResolvedRule::resolve);
  }

  private static ResolvedRule resolve(Key key) {
    SeriesRule rule = key.rule();
    List<Filter> filters = new ArrayList<>();
    for (String spec : rule.filters().values()) {
      try {
        filters.add(Filters.parse(spec, key.timeline().frequency()));
      } catch (BadInputException e) {
        throw new Rejection(
            Rejection.Code.BAD_FREQUENCY,
            "A filter does not suit " + key.timeline().frequency() + " data: " + e.getMessage());
      }
    }
    RuleFingerprint fingerprint = RuleFingerprint.of(rule, key.transform());
    Preparation preparation = rule.preparation().withTransform(key.transform());
    return new ResolvedRule(
        rule,
        key.timeline(),
        preparation,
        key.labels(),
        List.copyOf(filters),
        fingerprint.estimates(),
        fingerprint.outputs(),
        RuleSummary.of(preparation, rule.window(), key.labels(), filters));
  }
}
