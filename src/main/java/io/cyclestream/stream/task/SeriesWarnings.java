package io.cyclestream.stream.task;

import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.stream.store.StoreException;
import org.jspecify.annotations.Nullable;

/** What is said of a stored series that needs attention. */
public final class SeriesWarnings {
  private SeriesWarnings() {}

  public static Warning damaged(String id, StoreException damage) {
    return new Warning(
        Warning.DAMAGED,
        id,
        damage.getMessage()
            + " The series is set aside, and its records are rejected. Send it whole with \"replace\": true, as cyclestream send --replace does, or delete it.",
        null);
  }

  /** The reason is why it could not be restated under its rule. */
  static Warning frozen(String id, Rejection reason) {
    return new Warning(
        Warning.FROZEN,
        id,
        "The series %s is frozen, as what is stored does not suit its rule. %s Until then its other records are rejected, and the topics keep the estimates of the earlier rule."
            .formatted(Text.quote(id), reason.getMessage()),
        null);
  }

  /** Null unless a release has chosen another transform than the configuration names. */
  static @Nullable Warning overridden(String id, SeriesState state, SeriesRule rule) {
    Transform chosen = state.transform();
    if (chosen == null || state.isEmpty() || !rule.isOverriddenBy(chosen)) {
      return null;
    }
    return new Warning(
        Warning.TRANSFORM_OVERRIDDEN,
        id,
        "The series %s has the transform %s, which a release chose, and not the configuration's %s. To go back, send it {\"transform\": \"rule\", \"observations\": []}."
            .formatted(Text.quote(id), chosen, rule.transform()),
        null);
  }
}
