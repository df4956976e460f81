package io.cyclestream.alert;

import io.cyclestream.series.BadInputException;

/**
 * The cycle has passed a peak or a trough.
 *
 * @param provisional how many sigmas the cycle must have moved off its extreme for a first call
 * @param confirm how many sigmas it must swing to confirm the call
 */
record TurnRule(String filter, double provisional, double confirm) implements AlertRule {
  static final String NAME = "turn";
  private static final double PROVISIONAL = 0.3;
  private static final double CONFIRM = 1.6;

  static TurnRule of(Settings settings) {
    double provisional = settings.positive("provisional", PROVISIONAL);
    double confirm = settings.positive("confirm", CONFIRM);
    if (confirm < provisional) {
      throw new BadInputException(
          "confirm (%s) must be at least provisional (%s)."
              .formatted(AlertMessages.exactly(confirm), AlertMessages.exactly(provisional)));
    }
    return new TurnRule(settings.text("filter", "cf"), provisional, confirm);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String fingerprint() {
    return "TurnRule[filter=%s, provisional=%s, confirm=%s]"
        .formatted(filter, provisional, confirm);
  }

  @Override
  public String settings() {
    return Settings.join(
        Settings.unless(PROVISIONAL, "provisional", provisional),
        Settings.unless(CONFIRM, "confirm", confirm));
  }
}
