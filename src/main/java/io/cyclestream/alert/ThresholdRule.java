package io.cyclestream.alert;

import io.cyclestream.series.BadInputException;

/**
 * The cycle is past a level. All three numbers are in the cycle's own units, and NaN if not given.
 *
 * @param margin how far back inside the level the cycle must come to resolve the alert
 */
record ThresholdRule(String filter, double above, double below, double margin)
    implements AlertRule {
  static final String NAME = "threshold";

  static ThresholdRule of(Settings settings) {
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
    return new ThresholdRule(
        settings.text("filter", null), above, below, settings.notNegative("margin", Double.NaN));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String fingerprint() {
    return "ThresholdRule[filter=%s, above=%s, below=%s, margin=%s]"
        .formatted(filter, above, below, margin);
  }

  @Override
  public String settings() {
    return Settings.join(
        Settings.unless(Double.NaN, "above", above),
        Settings.unless(Double.NaN, "below", below),
        Settings.unless(Double.NaN, "margin", margin));
  }
}
