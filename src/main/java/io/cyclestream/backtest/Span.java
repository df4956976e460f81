package io.cyclestream.backtest;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;

/** The periods from one to another, both included. It is empty if they are the wrong way round. */
public record Span(long from, long to) {
  /** How far outside a series a date that lies beyond it is put: further than any tolerance. */
  private static final long FAR = 1_000_000;

  /**
   * The periods of a series that hold the start and the end of a year, quarter, month or day.
   *
   * @throws BadInputException if one of the two has dates and the other does not
   */
  static Span of(Stamp stamp, Series series) {
    if (!series.timeline().hasDates()) {
      long index = series.timeline().period(stamp);
      return new Span(index, index);
    }
    if (stamp.unit() == Stamp.Unit.NUMBER) {
      throw new BadInputException(
          "%s has dates, and %s is not one. Give a period such as 2007-12."
              .formatted(Text.quote(series.id()), stamp));
    }
    long end = new Stamp(stamp.unit(), stamp.count() + 1).epochMillis() - 1;
    return new Span(holding(stamp.epochMillis(), series), holding(end, series));
  }

  boolean holds(long period) {
    return from <= period && period <= to;
  }

  Span within(long earliest, long latest) {
    return new Span(Math.max(from, earliest), Math.min(to, latest));
  }

  private static long holding(long millis, Series series) {
    Timeline timeline = series.timeline();
    long low = series.first();
    long high = series.last() + 1;
    if (millis < timeline.stamp(low).epochMillis()) {
      return low - FAR;
    }
    if (millis >= timeline.stamp(high).epochMillis()) {
      return high + FAR;
    }
    while (high - low > 1) {
      long middle = low + (high - low) / 2;
      if (timeline.stamp(middle).epochMillis() <= millis) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
