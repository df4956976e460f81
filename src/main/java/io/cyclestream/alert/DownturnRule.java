package io.cyclestream.alert;

/**
 * The cycle has dropped fast, to well under trend.
 *
 * @param inverted whether bad times raise the series, so that a rise is what counts
 * @param drop how many sigmas under its recent high the cycle must be
 * @param depth how many sigmas under trend it must be
 * @param within how many periods back the high may lie; 0 for half a year
 */
record DownturnRule(String filter, boolean inverted, double drop, double depth, int within)
    implements AlertRule {
  static final String NAME = "downturn";
  private static final double DROP = 0.5;
  private static final double DEPTH = 0.75;

  static DownturnRule of(Settings settings) {
    return new DownturnRule(
        settings.text("filter", "hp"),
        settings.flag("inverted"),
        settings.positive("drop", DROP),
        settings.number("depth", DEPTH),
        settings.periods("within"));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String fingerprint() {
    return "DownturnRule[filter=%s, inverted=%s, drop=%s, depth=%s, within=%s]"
        .formatted(filter, inverted, drop, depth, within);
  }

  @Override
  public String settings() {
    return Settings.join(
        inverted ? "inverted" : "",
        Settings.unless(DROP, "drop", drop),
        Settings.unless(DEPTH, "depth", depth),
        Settings.unless(0, "within", within));
  }

  @Override
  public AlertRule forInverted() {
    return new DownturnRule(filter, true, drop, depth, within);
  }
}
