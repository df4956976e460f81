package io.cyclestream.table;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Vintages;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A Jazzer target for the period and table parsers: any bytes give sound series or a one-line
 * refusal. {@code docs/files.md} has the command.
 */
public final class TableFuzzer {
  private static final List<Map<String, String>> FLAGS =
      List.of(
          Map.of("shape", "rows"),
          Map.of("shape", "vintages"),
          Map.of("shape", "long", "duplicates", "last"),
          Map.of("frequency", "index"),
          Map.of("frequency", "weekly", "date-order", "dmy"),
          Map.of("frequency", "PT1H", "header-row", "0"),
          Map.of("header-row", "2", "decimal", "comma"),
          Map.of("period-column", "1,2"),
          Map.of("period-column", "2", "id-column", "1", "value-column", "3"),
          Map.of("vintage-column", "2"),
          Map.of("fiscal-year", "ends-june", "century", "1900", "time-zone", "Asia/Tokyo"),
          Map.of("start", "1990-Q1"));

  private TableFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Stamp.parse(new String(bytes, StandardCharsets.UTF_8)).ifPresent(Stamp::toString);
    read(bytes, ReadOptions.defaults().pastBadSeries());
    read(bytes, ReadOptions.of(FLAGS.get(bytes.length % FLAGS.size())).forService());
  }

  private static void read(byte[] bytes, ReadOptions options) {
    Table table;
    try {
      table = Tables.read(new ByteArrayInputStream(bytes), "fuzz", options);
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      if (!message.startsWith("fuzz") || message.lines().count() != 1 || message.contains("-Xmx")) {
        throw new AssertionError("A refusal is one line that names the file and its fault", e);
      }
      return;
    }
    table.account();
    for (Vintages vintages : table.series()) {
      Series newest = vintages.newest();
      newest.release(newest.last(), newest.last(), false);
      if (Arrays.stream(newest.values()).anyMatch(Double::isInfinite)) {
        throw new AssertionError("An infinite value in " + newest.id());
      }
    }
  }
}
