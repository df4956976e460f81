package io.cyclestream.report;

import io.cyclestream.series.Timeline;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;

/** One plot of a {@link Figure}: lines, markers and shaded spans along one timeline. */
public final class Panel {
  /** How a layer is drawn. */
  public enum Style {
    SOLID,
    DASHED,
    DOT,
    TRIANGLE_UP,
    TRIANGLE_DOWN,
    CROSS;

    boolean isLine() {
      return this == SOLID || this == DASHED;
    }
  }

  /**
   * The colour of observed data. Colours from 0 up come from a palette safe for the colour-blind.
   */
  public static final int INK = -1;

  /** The colour of data that stays in the background. */
  static final int FAINT = -2;

  record Layer(String label, int colour, Style style, long[] periods, double[] values) {}

  record Span(String label, Color colour, long from, long to) {}

  final String title;
  final Timeline timeline;
  final List<Layer> layers = new ArrayList<>();
  final List<Span> spans = new ArrayList<>();
  boolean zeroLine;

  public Panel(String title, Timeline timeline) {
    this.title = title;
    this.timeline = timeline;
  }

  /** Adds a solid line whose first value is of the period {@code first}. NaN is no value. */
  public Panel line(String label, int colour, long first, double[] values) {
    return line(label, colour, Style.SOLID, first, values);
  }

  /** Adds one value for each period from {@code first}, in any style. */
  public Panel line(String label, int colour, Style style, long first, double[] values) {
    long[] periods = new long[values.length];
    Arrays.setAll(periods, i -> first + i);
    return markers(label, colour, style, periods, values);
  }

  /** Adds values at chosen periods. A layer with no values is left out, of the legend too. */
  public Panel markers(String label, int colour, Style style, long[] periods, double[] values) {
    if (Arrays.stream(values).anyMatch(Double::isFinite)) {
      layers.add(new Layer(label, colour, style, periods, values));
    }
    return this;
  }

  /** Shades the periods {@code from} to {@code to}. Spans of one label share a legend entry. */
  public Panel span(String label, long from, long to) {
    spans.add(new Span(label, Pen.SHADE, from, to));
    return this;
  }

  /** Shades, in a colour of their own, the periods between two that a rule excludes. */
  public Panel excluded(long from, long to, LongPredicate isExcluded) {
    for (long period = from; period <= to; period++) {
      long start = period;
      while (period <= to && isExcluded.test(period)) {
        period++;
      }
      if (period > start) {
        spans.add(new Span("excluded", Pen.EXCLUDED, start, period - 1));
      }
    }
    return this;
  }

  /** Draws a line at zero, and keeps it in view. */
  public Panel zeroLine() {
    zeroLine = true;
    return this;
  }

  /** Where a period lies on the time axis: milliseconds since 1970, or the index itself. */
  double position(long period) {
    return timeline.hasDates() ? timeline.stamp(period).epochMillis() : period;
  }
}
