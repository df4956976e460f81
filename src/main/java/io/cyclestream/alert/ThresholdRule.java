package io.cyclestream.alert;

import io.cyclestream.series.BadInputException;
import java.util.Locale;

/**
 * The cycle or the published value is past a level. The three numbers are NaN if not given.
 *
 * @param filter {@code observed} for a rule on published values, which watches none
 * @param margin how far back inside the level the figure must come to resolve the alert
 */
record ThresholdRule(String filter, Figure of, double above, double below, double margin)
    implements AlertRule {
  static final String NAME = "threshold";

  /** What is compared with the levels. */
  enum Figure {
    CYCLE,
    SIGMAS,
    OBSERVED;

    /** That of a stored rule. */
    static Figure in(String settings) {
      return settings.startsWith(SIGMAS.setting())
          ? SIGMAS
          : settings.startsWith(OBSERVED.setting()) ? OBSERVED : CYCLE;
    }

    String setting() {
      return this == CYCLE ? "" : "of=" + this;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static ThresholdRule of(Settings settings) {
    Figure of = settings.choice("of", Figure.CYCLE);
    if (of == Figure.OBSERVED && settings.yaml().containsKey("filter")) {
      throw new BadInputException(
          "a threshold of observed values watches no filter. Leave it out.");
    }
    double above = settings.number("above", Double.NaN);
    double below = settings.number("below", Double.NaN);
    if (Double.isNaN(above) && Double.isNaN(below)) {
      throw new BadInputException("a threshold needs a level: above, below or both.");
    }
    if (below > above) {
      throw new BadInputException(
          "below (%s) must not be more than above (%s), or the alert would always fire."
              .formatted(AlertMessages.exactly(below), AlertMessages.exactly(above)));
    }
    String filter =
        of == Figure.OBSERVED
            ? of.toString()
            : settings.text("filter", of == Figure.SIGMAS ? "hp" : null);
    return new ThresholdRule(filter, of, above, below, settings.notNegative("margin", Double.NaN));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean watchesFilter() {
    return of != Figure.OBSERVED;
  }

  @Override
  public String fingerprint() {
    return "ThresholdRule[filter=%s, above=%s, below=%s, margin=%s]"
            .formatted(filter, above, below, margin)
        + of.setting();
  }

  @Override
  public String settings() {
    return Settings.join(
        of.setting(),
        Settings.unless(Double.NaN, "above", above),
        Settings.unless(Double.NaN, "below", below),
        Settings.unless(Double.NaN, "margin", margin));
  }
}
