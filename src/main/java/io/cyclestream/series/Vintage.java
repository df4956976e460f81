package io.cyclestream.series;

import io.cyclestream.series.Stamp.Unit;
import java.time.LocalDate;

/** When a release was published: a date or an instant. */
@Internal
public record Vintage(Stamp stamp) {
  public static Vintage of(LocalDate date) {
    return new Vintage(Stamp.of(date));
  }

  /**
   * Reads a date or an instant.
   *
   * @throws Rejection if the text is neither
   */
  public static Vintage parse(String text) {
    return Stamp.parse(text)
        .filter(stamp -> stamp.unit() == Unit.DATE || stamp.unit() == Unit.INSTANT)
        .map(Vintage::new)
        .orElseThrow(
            () ->
                new Rejection(
                    Rejection.Code.BAD_VINTAGE,
                    Text.quote(text)
                        + " is not a vintage. Expected 2024-10-30 or 2024-10-30T12:30:00Z."));
  }

  /** The day of publication. */
  public LocalDate date() {
    return stamp.firstDay();
  }

  /**
   * Whether this is surely older. A date is neither older nor newer than an instant on that day.
   */
  public boolean isBefore(Vintage other) {
    return stamp.unit() == other.stamp.unit()
        ? stamp.count() < other.stamp.count()
        : date().isBefore(other.date());
  }

  @Override
  public String toString() {
    return stamp.toString();
  }
}
