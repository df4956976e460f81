package io.cyclestream.prepare;

import io.cyclestream.series.Timeline;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A jump by a power of ten or of sign: what a moved decimal point, a change of units or a lost
 * minus looks like.
 *
 * @param before the value that it is compared with, of the period {@code since}
 * @param power the value is about ten to this power times what it should be
 * @param flipped whether it has the other sign
 */
public record Slip(
    long period, double value, long since, double before, int power, boolean flipped) {
  /** The value is about this many times what the earlier ones suggest. */
  public double factor() {
    return (flipped ? -1 : 1) * StrictMath.pow(10, power);
  }

  /** A sentence for people, which names the period. */
  public String sentence(Timeline timeline) {
    String times = BigDecimal.TEN.pow(Math.min(Math.abs(power), 9)).toPlainString();
    String size =
        (Math.abs(power) > 9 ? "1e" + Math.abs(power) : times)
            + (power > 0 ? " times as large" : " times as small");
    String how =
        power == 0
            ? "has the other sign"
            : "is about " + size + (flipped ? ", with the other sign" : "");
    return "%s is %s after %s in %s, so it %s. That looks like %s."
        .formatted(
            timeline.format(period),
            plain(value),
            plain(before),
            timeline.format(since),
            how,
            power == 0 ? "a flipped sign" : "a moved decimal point or a change of units");
  }

  private static String plain(double number) {
    BigDecimal rounded = new BigDecimal(number, new MathContext(12)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
  }
}
