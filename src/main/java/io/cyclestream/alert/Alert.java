package io.cyclestream.alert;

import io.cyclestream.series.Cause;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Vintage;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One step in an alert's life.
 *
 * @param id the same at every step
 * @param rule such as {@code turn} or {@code downturn}
 * @param filter the label of the filter that the rule watches
 * @param period the date of a turn; for other rules, the period in which the alert fired
 * @param detected the newest period that was known at this step
 * @param cycle the cycle at a turn's date; for other rules, at {@code detected}
 * @param historical whether it is too late to act on it
 * @param members for a basket's recession, those that weigh most
 * @param suspect a sentence, if this was told within a year of a value that looks like a slip
 * @param correction whether this takes back what a slip raised, because the slip was corrected
 */
public record Alert(
    String id,
    String series,
    String rule,
    String filter,
    Kind kind,
    Status status,
    Stamp period,
    Stamp detected,
    @Nullable Vintage vintage,
    double cycle,
    boolean historical,
    Cause cause,
    String message,
    List<String> members,
    @Nullable String suspect,
    boolean correction) {
  Alert asCorrection(String explanation) {
    return new Alert(
        id,
        series,
        rule,
        filter,
        kind,
        status,
        period,
        detected,
        vintage,
        cycle,
        historical,
        cause,
        explanation,
        members,
        null,
        true);
  }

  /** What the cycle did. */
  public enum Kind {
    PEAK,
    TROUGH,
    FALL,
    RISE,
    ABOVE,
    BELOW,
    LATE;

    private final String word = name().toLowerCase(Locale.ROOT);

    @Override
    public String toString() {
      return word;
    }
  }

  /** Where an alert stands. */
  public enum Status {
    PROVISIONAL,
    CONFIRMED,
    RETRACTED,
    FIRING,
    RESOLVED;

    private final String word = name().toLowerCase(Locale.ROOT);

    @Override
    public String toString() {
      return word;
    }
  }
}
