package io.cyclestream.prepare;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;

/**
 * A stretch of time that the filters treat as missing, with both its ends. One serves series of any
 * frequency: a month, quarter or year is excluded if any of it lies in the stretch, and a shorter
 * period if its date does.
 */
public record Exclusion(Stamp from, Stamp to) {
  /**
   * Reads a period, or two with {@code ..} between them.
   *
   * @throws BadInputException if the text is neither, or ends before it begins
   */
  public static Exclusion parse(String text) {
    String[] ends = text.split("\\.\\.", 2);
    Exclusion parsed = new Exclusion(stamp(ends[0], text), stamp(ends[ends.length - 1], text));
    if (parsed.isCounted()
        ? parsed.from.count() > parsed.to.count()
        : !parsed.isDated() || parsed.from.epochMillis() >= parsed.endMillis()) {
      throw new BadInputException(
          Text.quote(text) + " excludes nothing. Give the earlier period first, then the later.");
    }
    return parsed;
  }

  /** The first period that is excluded and the last; the first is later if none is. */
  long[] periods(Timeline timeline) {
    if (!timeline.hasDates()) {
      return isCounted() ? new long[] {from.count(), to.count()} : new long[] {1, 0};
    }
    if (!isDated()) {
      return new long[] {1, 0};
    }
    long last = latestBy(timeline, endMillis() - 1);
    return switch (timeline.frequency().kind()) {
      case ANNUAL, SEMIANNUAL, QUARTERLY, MONTHLY ->
          new long[] {latestBy(timeline, from.epochMillis()), last};
      default -> new long[] {latestBy(timeline, from.epochMillis() - 1) + 1, last};
    };
  }

  /** The standard spelling, which {@link #parse} reads. */
  @Override
  public String toString() {
    // A week is spelled as its Monday, which as an end would be six days early.
    Stamp end = to.unit() == Unit.WEEK ? Stamp.of(to.firstDay().plusDays(6)) : to;
    return from.equals(end) ? from.toString() : from + ".." + end;
  }

  private boolean isDated() {
    return from.unit() != Unit.NUMBER && to.unit() != Unit.NUMBER;
  }

  private boolean isCounted() {
    return isNumber(from) && isNumber(to);
  }

  private static boolean isNumber(Stamp stamp) {
    return stamp.unit() == Unit.NUMBER || stamp.unit() == Unit.YEAR;
  }

  private long endMillis() {
    return new Stamp(to.unit(), to.count() + 1).epochMillis();
  }

  /** The newest period that starts at or before a moment. */
  private static long latestBy(Timeline timeline, long millis) {
    // Sixty periods are whole years or whole weeks, so the guess is at most a few periods out.
    long zero = timeline.stamp(0).epochMillis();
    long period = Math.floorDiv(millis - zero, (timeline.stamp(60).epochMillis() - zero) / 60);
    while (timeline.stamp(period).epochMillis() > millis) {
      period--;
    }
    while (timeline.stamp(period + 1).epochMillis() <= millis) {
      period++;
    }
    return period;
  }

  private static Stamp stamp(String end, String text) {
    return Stamp.parse(end.strip())
        .orElseThrow(
            () ->
                new BadInputException(
                    Text.quote(text)
                        + " is not a period or a range of periods. Expected such as 2020-Q2 or 2020-03..2020-12."));
  }
}
