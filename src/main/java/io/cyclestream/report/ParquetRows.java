package io.cyclestream.report;

import blue.strategic.parquet.ParquetWriter;
import blue.strategic.parquet.ValueWriter;
import io.cyclestream.report.Filtered.Cycle;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.schema.MessageTypeParser;

/** The rows of {@link Rows#csv} as a Parquet file, where an empty cell is null. */
public final class ParquetRows {
  private static final String COLUMNS =
      """
      required binary series (STRING); required binary period (STRING); required binary filter (STRING);
      optional double value; optional double trend; optional double cycle;
      """;
  private static final String ADJUSTED = "optional double observed; optional double adjusted;";

  private record Row(Filtered series, Cycle cycle, int index) {}

  private ParquetRows() {}

  /** Writes the file, and leaves the stream open. */
  public static void write(List<Filtered> all, OutputStream out) throws IOException {
    boolean adjusted = all.stream().anyMatch(series -> series.published().adjusts);
    String schema = "message cycles {" + COLUMNS + (adjusted ? ADJUSTED : "") + "}";
    // The library writes only to a file.
    Path folder = Files.createTempDirectory("cyclestream");
    Path file = folder.resolve("cycles.parquet");
    try {
      try (ParquetWriter<Row> writer =
          ParquetWriter.writeFile(
              MessageTypeParser.parseMessageType(schema), file.toFile(), ParquetRows::fill)) {
        for (Filtered series : all) {
          for (int t = 0; t < series.values().length; t++) {
            for (Cycle cycle : series.cycles()) {
              writer.write(new Row(series, cycle, t));
            }
          }
        }
      }
      Files.copy(file, out);
    } finally {
      Files.deleteIfExists(file);
      Files.delete(folder);
    }
  }

  private static void fill(Row row, ValueWriter cells) {
    Filtered series = row.series;
    cells.write("series", series.id());
    cells.write("period", series.period(row.index));
    cells.write("filter", row.cycle.spec());
    number(cells, "value", series.values()[row.index]);
    number(cells, "trend", series.trend(row.cycle, row.index));
    number(cells, "cycle", row.cycle.values()[row.index]);
    if (series.published().adjusts) {
      number(cells, "observed", series.published().observed[row.index]);
      number(cells, "adjusted", series.published().adjusted[row.index]);
    }
  }

  private static void number(ValueWriter cells, String column, double number) {
    if (Double.isFinite(number)) {
      cells.write(column, number);
    }
  }
}
