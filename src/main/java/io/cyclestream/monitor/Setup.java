package io.cyclestream.monitor;

import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Filters;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A rule resolved for one timeline and transform. All series that are alike share one. */
record Setup(
    SeriesRule rule,
    Timeline timeline,
    Transform transform,
    List<String> labels,
    List<Filter> filters,
    int estimatesHash,
    int outputsHash) {
  private static final int MOST_SHARED = 512;
  private static final Map<Key, Setup> SHARED = new ConcurrentHashMap<>();

  /** A map's equality ignores its order, so the labels are compared as well. */
  private record Key(
      SeriesRule rule, List<String> labels, Timeline timeline, Transform transform) {}

  /**
   * Finds or makes the setup.
   *
   * @throws Rejection if a spec makes no sense at this frequency
   */
  static Setup of(SeriesRule rule, Timeline timeline, Transform transform) {
    if (SHARED.size() > MOST_SHARED) {
      SHARED.clear();
    }
    Key key = new Key(rule, List.copyOf(rule.filters().keySet()), timeline, transform);
    return SHARED.computeIfAbsent(key, Setup::resolve);
  }

  private static Setup resolve(Key key) {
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
    return new Setup(
        rule,
        key.timeline(),
        key.transform(),
        key.labels(),
        List.copyOf(filters),
        rule.estimatesHash(key.transform()),
        rule.outputsHash());
  }
}
