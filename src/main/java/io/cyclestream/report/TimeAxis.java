package io.cyclestream.report;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.time.temporal.ChronoUnit.HOURS;
import static java.time.temporal.ChronoUnit.MILLIS;
import static java.time.temporal.ChronoUnit.MINUTES;
import static java.time.temporal.ChronoUnit.MONTHS;
import static java.time.temporal.ChronoUnit.SECONDS;
import static java.time.temporal.ChronoUnit.YEARS;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/**
 * The time axis that a stack of panels shares. Its ticks fall on round dates, which those of the
 * chart library do not: it steps by fixed numbers of days.
 */
record TimeAxis(double from, double to, boolean dated) {
  record Tick(double position, String label) {}

  private record Scale(ChronoUnit unit, String pattern, int... steps) {}

  private static final List<Scale> SCALES =
      List.of(
          new Scale(MILLIS, "HH:mm:ss.SSS", 1, 2, 5, 10, 20, 50, 100, 200, 500),
          new Scale(SECONDS, "HH:mm:ss", 1, 2, 5, 15, 30),
          new Scale(MINUTES, "uuuu-MM-dd HH:mm", 1, 2, 5, 15, 30),
          new Scale(HOURS, "uuuu-MM-dd HH:mm", 1, 2, 3, 6, 12),
          new Scale(DAYS, "uuuu-MM-dd", 1, 2, 4, 7, 14),
          new Scale(MONTHS, "uuuu-MM", 1, 2, 3, 6),
          new Scale(YEARS, "u", 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000));
  private static final int LETTER_WIDTH = 8;

  /** The axis that covers every layer of these panels. */
  static TimeAxis covering(List<Panel> panels) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Panel panel : panels) {
      for (Panel.Layer layer : panel.layers) {
        long[] periods = layer.periods();
        long first = Arrays.stream(periods).min().orElseThrow();
        long last = Arrays.stream(periods).max().orElseThrow();
        int room = layer.style().isLine() && first < last ? 0 : 1;
        range.accept(panel.position(first - room));
        range.accept(panel.position(last + room));
      }
    }
    return range.getCount() == 0
        ? new TimeAxis(0, 1, false)
        : new TimeAxis(range.getMin(), range.getMax(), panels.get(0).timeline.hasDates());
  }

  /** As many ticks as have room for their labels. */
  List<Tick> ticks(double pixels) {
    if (!dated) {
      return numbers(pixels);
    }
    for (Scale scale : SCALES) {
      int letters = scale.unit == YEARS ? 4 : scale.pattern.length();
      for (int step : scale.steps) {
        double millis = (double) scale.unit.getDuration().toMillis() * step;
        if (millis / (to - from) * pixels >= (letters + 3) * LETTER_WIDTH) {
          return dates(scale, step);
        }
      }
    }
    return List.of();
  }

  private List<Tick> numbers(double pixels) {
    int letters = Math.max(Long.toString((long) from).length(), Long.toString((long) to).length());
    double least = (to - from) / pixels * (letters + 5) * LETTER_WIDTH;
    long step = 1;
    for (int i = 0; step < least; i++) {
      step = i % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    List<Tick> ticks = new ArrayList<>();
    for (long at = (long) Math.ceil(from / step) * step; at <= to; at += step) {
      ticks.add(new Tick(at, Long.toString(at)));
    }
    return ticks;
  }

  private List<Tick> dates(Scale scale, int step) {
    LocalDateTime at;
    if (scale.unit == YEARS || scale.unit == MONTHS) {
      int year = utc((long) from).getYear();
      at = LocalDateTime.of(scale.unit == YEARS ? year / step * step : year, 1, 1, 0, 0);
    } else {
      long millis = scale.unit.getDuration().toMillis() * step;
      at = utc(Math.floorDiv((long) from, millis) * millis);
    }
    DateTimeFormatter format = DateTimeFormatter.ofPattern(scale.pattern, Locale.ROOT);
    List<Tick> ticks = new ArrayList<>();
    for (; millis(at) <= to; at = at.plus(step, scale.unit)) {
      if (millis(at) >= from) {
        ticks.add(new Tick(millis(at), format.format(at)));
      }
    }
    return ticks;
  }

  private static LocalDateTime utc(long millis) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
  }

  private static double millis(LocalDateTime time) {
    return (double) time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }
}
