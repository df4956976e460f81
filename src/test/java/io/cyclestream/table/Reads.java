package io.cyclestream.table;

import io.cyclestream.series.Series;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads a file from memory, and spells what was read as lines that are easy to compare. */
final class Reads {
  private Reads() {}

  /** Flags come in pairs of a name and a value. */
  static Table table(byte[] bytes, String... flags) {
    Map<String, String> named = new HashMap<>();
    for (int i = 0; i < flags.length; i += 2) {
      named.put(flags[i], flags[i + 1]);
    }
    return Tables.read(new ByteArrayInputStream(bytes), "t.csv", ReadOptions.of(named));
  }

  static Table table(String text, String... flags) {
    return table(text.getBytes(StandardCharsets.UTF_8), flags);
  }

  static List<String> lines(String text, String... flags) {
    return lines(table(text, flags));
  }

  static List<String> lines(Table table) {
    return table.series().stream().flatMap(each -> each.all().stream()).map(Reads::line).toList();
  }

  static String line(Series series) {
    return String.join(
        " | ",
        series.id() + (series.vintage() == null ? "" : "@" + series.vintage()),
        series.frequency().toString(),
        series.timeline().format(series.first()),
        series.timeline().format(series.last()),
        Arrays.stream(series.values()).mapToObj(Reads::number).collect(Collectors.joining(" ")));
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? "_"
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
