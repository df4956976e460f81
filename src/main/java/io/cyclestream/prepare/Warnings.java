package io.cyclestream.prepare;

import io.cyclestream.prepare.seasonal.Adjustment;
import io.cyclestream.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a user should know of a series' values before trusting its cycles. */
public final class Warnings {
  private static final int MOST_SLIPS = 3;

  private Warnings() {}

  /** A sentence or two for each thing, which says how to mend it. */
  public static List<String> of(PreparedSeries values) {
    List<String> warnings = new ArrayList<>();
    if (!values.isEmpty() && values.isExcluded(values.end())) {
      warnings.add("Every period is excluded, so it has no estimates.");
    } else if (!values.isEmpty()) {
      season(values).ifPresent(warnings::add);
      warnings.addAll(slips(values));
    }
    return warnings;
  }

  private static Optional<String> season(PreparedSeries values) {
    boolean adjustable = Adjustment.of(values.timeline()).isPresent();
    if (!values.preparation().adjusts()) {
      return Seasonality.of(values.window(values.end(), Series.LONGEST), values.timeline())
          .filter(season -> adjustable)
          .map(Seasonality::warning);
    }
    if (!adjustable) {
      return Optional.of(
          "There is no season to remove from %s data, so it is left as it is."
              .formatted(values.timeline().frequency()));
    }
    return values.isUsable(values.end())
        ? Optional.empty()
        : Optional.of(
            "It has no estimates yet: the seasonal adjustment must first see its whole pattern once.");
  }

  private static List<String> slips(PreparedSeries values) {
    List<String> newest = new ArrayList<>();
    int older = 0;
    for (long period = values.last(); period > values.first(); period--) {
      Slip slip = values.slip(period);
      if (slip != null && newest.size() < MOST_SLIPS) {
        newest.add(0, slip.sentence(values.timeline()) + " " + advice(values, slip));
      } else if (slip != null) {
        older++;
      }
    }
    if (older > 0) {
      newest.add("Earlier values that look like slips: " + older + ".");
    }
    return newest;
  }

  private static String advice(PreparedSeries values, Slip slip) {
    boolean stays = slip.period() < values.last();
    for (long period = slip.period() + 1;
        stays && period <= Math.min(values.last(), slip.period() + Slips.LOOKBACK);
        period++) {
      stays = Slips.jump(values::raw, period) == null;
    }
    return stays
        ? "The later values go on from it. If the units changed, convert the earlier values, or the cycles are wrong for years."
        : "If it is wrong, correct it or exclude the period.";
  }
}
