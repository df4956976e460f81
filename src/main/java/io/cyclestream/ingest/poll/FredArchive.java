package io.cyclestream.ingest.poll;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.series.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * ALFRED's vintages of a series, each as what it changed. Whole vintages of a daily series would
 * come to gigabytes.
 */
final class FredArchive {
  /** The first and last days that FRED knows, which stand for no bound. */
  static final LocalDate BEGINNING = LocalDate.of(1776, 7, 4);

  private static final LocalDate END = LocalDate.of(9999, 12, 31);
  private static final int MOST_VINTAGES = 2000;

  private FredArchive() {}

  /** The days on which values were published, both included. */
  record Range(LocalDate from, LocalDate to) {
    boolean isLast() {
      return to.equals(END);
    }
  }

  /**
   * Ranges that hold every vintage after a day, and that FRED will each answer. It cuts rows off at
   * a range's ends, so each range begins on the day on which the one before ends.
   */
  static List<Range> ranges(FredApi api, LocalDate after) throws InterruptedException {
    List<LocalDate> days = new ArrayList<>();
    api.vintageDates().forEach(day -> days.add(LocalDate.parse(day.asText())));
    List<LocalDate> later = days.stream().filter(after::isBefore).sorted().toList();
    List<Range> ranges = new ArrayList<>();
    LocalDate from = after;
    // One short of the limit, as a range's first day may be a vintage too.
    for (int end = MOST_VINTAGES - 1; end < later.size(); end += MOST_VINTAGES - 1) {
      ranges.add(new Range(from, later.get(end - 1)));
      from = later.get(end - 1);
    }
    if (!later.isEmpty()) {
      ranges.add(new Range(from, END));
    }
    return ranges;
  }

  /** For each vintage after the range's first day, the values that it set. NaN is a withdrawal. */
  static NavigableMap<LocalDate, Map<LocalDate, Double>> changes(FredApi api, Range range)
      throws InterruptedException {
    JsonNode rows =
        api.observations("&realtime_start=" + range.from() + "&realtime_end=" + range.to());
    if (rows.isEmpty()) {
      throw new SourceException("FRED lists vintages of it, and gives no values for them.");
    }
    NavigableMap<LocalDate, Map<LocalDate, Double>> changes = new TreeMap<>();
    for (JsonNode row : rows) {
      if (!isMissing(row)) {
        LocalDate period = day(row, "date");
        LocalDate last = day(row, "realtime_end");
        changes
            .computeIfAbsent(day(row, "realtime_start"), d -> new TreeMap<>())
            .put(period, value(row));
        if (last.isBefore(range.to())) {
          changes
              .computeIfAbsent(last.plusDays(1), d -> new TreeMap<>())
              .putIfAbsent(period, Double.NaN);
        }
      }
    }
    return changes.subMap(range.from(), false, range.to(), true);
  }

  /** The periods that rows list with no value. */
  static Set<LocalDate> missing(JsonNode rows) {
    Set<LocalDate> periods = new HashSet<>();
    for (JsonNode row : rows) {
      if (isMissing(row)) {
        periods.add(day(row, "date"));
      }
    }
    return periods;
  }

  private static boolean isMissing(JsonNode row) {
    return row.path("value").asText().equals(".");
  }

  private static LocalDate day(JsonNode row, String field) {
    return LocalDate.parse(row.path(field).asText());
  }

  private static double value(JsonNode row) {
    double value = row.path("value").asDouble(Double.NaN);
    if (!Double.isFinite(value)) {
      throw new SourceException(
          "FRED gives %s as the value of %s, which is not a number."
              .formatted(Text.quote(row.path("value").asText()), day(row, "date")));
    }
    return value;
  }
}
