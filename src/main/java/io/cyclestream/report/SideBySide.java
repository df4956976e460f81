package io.cyclestream.report;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.table.CsvText;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Series in columns beside one of periods, written row by row. Where frequencies differ, each
 * period stands at the date on which it starts.
 */
public final class SideBySide {
  private static final int MOST_XLSX_ROWS = 1_048_575;
  private static final int ROWS_IN_MEMORY = 100;

  private final List<Column> columns;
  private final boolean alike;

  /** One series' numbers from the period {@code first}, with NaN for none. */
  public record Column(String id, Timeline timeline, long first, double[] values) {}

  @FunctionalInterface
  private interface RowWriter {
    void write(String period, double[] cells) throws IOException;
  }

  /**
   * @throws BadInputException if only some of the columns have dates
   */
  public SideBySide(List<Column> columns) {
    this.columns = columns;
    alike = columns.stream().map(Column::timeline).distinct().count() <= 1;
    for (Column column : columns) {
      if (!alike && !column.timeline().hasDates()) {
        throw new BadInputException(
            Text.quote(column.id())
                + " has no dates, so it cannot stand beside series that do. Export it by itself.");
      }
    }
  }

  /**
   * @throws BadInputException if a sheet cannot hold this many rows
   */
  public void checkFitsXlsx() {
    long[] rows = {0};
    try {
      forEachRow((period, cells) -> rows[0]++);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (rows[0] > MOST_XLSX_ROWS) {
      throw new BadInputException(
          "A sheet cannot hold " + rows[0] + " rows. Choose fewer dates, or CSV.");
    }
  }

  public void writeCsv(OutputStream bytes) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
    out.write("period");
    for (Column column : columns) {
      out.write("," + CsvText.cell(column.id()));
    }
    out.write('\n');
    forEachRow(
        (period, cells) -> {
          out.write(period);
          for (double cell : cells) {
            out.append(',').write(Rows.exact(cell));
          }
          out.write('\n');
        });
    out.flush();
  }

  /** Ids and periods are cells of text, which no spreadsheet takes for a formula or a date. */
  public void writeXlsx(OutputStream out) throws IOException {
    Workbook book = new Workbook(out, "cyclestream", "1.0");
    Worksheet sheet = book.newWorksheet("series");
    sheet.freezePane(1, 1);
    sheet.width(0, 12);
    sheet.value(0, 0, "period");
    for (int i = 0; i < columns.size(); i++) {
      sheet.value(0, i + 1, columns.get(i).id());
    }
    int[] row = {0};
    forEachRow(
        (period, cells) -> {
          sheet.inlineString(++row[0], 0, period);
          for (int i = 0; i < cells.length; i++) {
            if (Double.isFinite(cells[i])) {
              sheet.value(row[0], i + 1, cells[i]);
            }
          }
          if (row[0] % ROWS_IN_MEMORY == 0) {
            sheet.flush();
          }
        });
    book.finish();
  }

  private void forEachRow(RowWriter writer) throws IOException {
    int[] next = new int[columns.size()];
    long[] times = new long[next.length];
    Arrays.setAll(times, i -> time(columns.get(i), 0));
    boolean instants =
        columns.stream().anyMatch(column -> !column.timeline().frequency().followsCalendar());
    double[] cells = new double[next.length];
    for (long now = earliest(times); now != Long.MAX_VALUE; now = earliest(times)) {
      for (int i = 0; i < next.length; i++) {
        cells[i] = times[i] == now ? columns.get(i).values()[next[i]++] : Double.NaN;
        times[i] = times[i] == now ? time(columns.get(i), next[i]) : times[i];
      }
      String period =
          alike ? columns.get(0).timeline().format(now) : Instant.ofEpochMilli(now).toString();
      writer.write(alike || instants ? period : period.substring(0, period.indexOf('T')), cells);
    }
  }

  private static long earliest(long[] times) {
    return Arrays.stream(times).min().orElse(Long.MAX_VALUE);
  }

  private long time(Column column, int index) {
    if (index >= column.values().length) {
      return Long.MAX_VALUE;
    }
    long period = column.first() + index;
    return alike ? period : column.timeline().stamp(period).epochMillis();
  }
}
