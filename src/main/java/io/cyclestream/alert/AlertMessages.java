package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.alert.ThresholdRule.Figure;
import io.cyclestream.series.Timeline;
import java.math.BigDecimal;
import java.math.MathContext;

/** The sentence that tells a person what an alert means. */
final class AlertMessages {
  private static final MathContext ROUGHLY = new MathContext(3);
  private static final MathContext AS_PUBLISHED = new MathContext(7);
  private static final int MOST_ZEROS = 15;

  private AlertMessages() {}

  static String of(String series, RuleState rule, Timeline timeline, StandingAlert call) {
    return switch (call.kind()) {
      case PEAK, TROUGH -> turn(series, timeline.format(call.step().period()), call);
      case FALL, RISE -> downturn(series, timeline.format(call.step().period()), call);
      case LATE ->
          series
              + (call.step().status() == Status.FIRING
                  ? " is overdue: it has no value for "
                  : " is no longer waiting for its value for ")
              + timeline.format(call.step().period())
              + ".";
      case ABOVE, BELOW -> threshold(series, rule, call);
    };
  }

  /** Why an alert is taken back. */
  static String correction(String series, String rule, String period, String slip) {
    return "%s: disregard the %s alert of %s. It came of a slip in the value for %s, and this is its correction."
        .formatted(series, rule, period, slip);
  }

  /** A number with every digit that it needs, and no more. */
  static String exactly(double number) {
    return write(BigDecimal.valueOf(number));
  }

  private static String turn(String series, String period, StandingAlert call) {
    boolean peak = call.kind() == Kind.PEAK;
    Status status = call.step().status();
    if (status == Status.RETRACTED) {
      return series
          + " did not "
          + (peak ? "peak" : "bottom out")
          + " in "
          + period
          + " after all.";
    }
    return series
        + (status == Status.PROVISIONAL ? " probably" : "")
        + (peak ? " peaked in " : " bottomed out in ")
        + period
        + (peak ? ": its cycle has fallen " : ": its cycle has risen ")
        + roughly(call.step().amount())
        + " since.";
  }

  private static String downturn(String series, String period, StandingAlert call) {
    boolean fall = call.kind() == Kind.FALL;
    if (call.step().status() == Status.RESOLVED) {
      return series
          + " is no longer "
          + (fall ? "falling" : "rising")
          + " as it was in "
          + period
          + ".";
    }
    return series
        + (fall ? " is falling fast: its cycle is " : " is rising fast: its cycle is ")
        + roughly(call.step().amount())
        + (fall ? " under its recent high, at " : " over its recent low, at ")
        + roughly(call.step().cycle())
        + ".";
  }

  private static String threshold(String series, RuleState rule, StandingAlert call) {
    Figure figure = Figure.in(rule.settings);
    String subject =
        figure == Figure.OBSERVED ? series : series + ": the " + rule.filter + " cycle";
    String level =
        call.kind()
            + " "
            + exactly(call.step().amount())
            + (figure == Figure.SIGMAS ? " sigmas" : "");
    if (call.step().status() == Status.RESOLVED) {
      return subject + " is no longer " + level + ".";
    }
    double told = call.step().cycle();
    String at =
        switch (figure) {
          case CYCLE -> roughly(told);
          case SIGMAS -> roughly(told) + " in its own units";
          case OBSERVED -> write(BigDecimal.valueOf(told).round(AS_PUBLISHED));
        };
    return subject + " is " + level + ", at " + at + ".";
  }

  /** A number to three digits. */
  private static String roughly(double number) {
    double size = Math.abs(number);
    if (size < 1e-6 || size >= 1000) {
      return write(BigDecimal.valueOf(number).round(ROUGHLY));
    }
    // Spelling out a double in full, only to round it, would be a tenth of the cost of alerts.
    int decimals = 0;
    long unit = 1;
    for (; size * (double) unit < 100; unit *= 10) {
      decimals++;
    }
    return write(BigDecimal.valueOf(Math.round(number * (double) unit), decimals));
  }

  private static String write(BigDecimal number) {
    BigDecimal brief = number.stripTrailingZeros();
    return Math.abs(brief.precision() - brief.scale()) > MOST_ZEROS
        ? brief.toString()
        : brief.toPlainString();
  }
}
