package io.cyclestream.ingest.poll;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import io.cyclestream.ingest.Reply;
import io.cyclestream.ingest.SourceException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An SDMX reply, sorted into tables for the file reader.
 *
 * @param deleted rows whose action is to delete, each with a value so that it is read
 * @param lastActual the year after which {@code observed} may hold forecasts
 */
record SdmxRows(byte[] observed, Optional<byte[]> deleted, int lastActual) {
  /**
   * Sorts the rows of SDMX-CSV, and drops its forecasts. Any other format is left whole.
   *
   * @throws SourceException if it ends within a row
   */
  static SdmxRows of(Reply reply, String flow, Instant now) {
    boolean isOutlook = flow.matches("(.*,)?WEO([_,].*)?");
    int thisYear = now.atZone(ZoneOffset.UTC).getYear();
    String text = new String(reply.body(), StandardCharsets.UTF_8).replace("\uFEFF", "");
    if (!reply.start().matches("(?s)[^\n<{]*TIME_PERIOD.*")) {
      return new SdmxRows(
          reply.body(),
          Optional.empty(),
          Forecasts.lastActualIn(text, isOutlook ? thisYear - 1 : Forecasts.NONE));
    }
    List<List<String>> rows = parse(text);
    List<String> header = rows.get(0);
    List<String> names = header.stream().map(name -> name.split(":", 2)[0]).toList();
    int value = names.indexOf("OBS_VALUE");
    if (value < 0
        || rows.stream().anyMatch(row -> row.size() != header.size())
        || (value == header.size() - 1 && !text.endsWith("\n"))) {
      throw cutShort();
    }
    List<List<String>> observed = new ArrayList<>(List.of(header));
    List<List<String>> deleted = new ArrayList<>(List.of(header));
    for (List<String> row : rows.subList(1, rows.size())) {
      String period = cell(row, names, "TIME_PERIOD");
      // Groups of countries name no last actual year: for them, it is the one before publication.
      int published = Forecasts.year(cell(row, names, "PUBLICATION_DATE"), thisYear);
      int lastActual =
          Forecasts.year(
              cell(row, names, Forecasts.LAST_ACTUAL), isOutlook ? published - 1 : Forecasts.NONE);
      if (cell(row, names, "ACTION").startsWith("D")) {
        if (!period.isEmpty()) {
          deleted.add(new ArrayList<>(row));
          deleted.get(deleted.size() - 1).set(value, "1");
        }
      } else if (Forecasts.year(period, 0) <= lastActual) {
        observed.add(row);
      }
    }
    return new SdmxRows(
        observed.size() == rows.size() ? reply.body() : write(observed),
        deleted.size() == 1 ? Optional.empty() : Optional.of(write(deleted)),
        Forecasts.NONE);
  }

  private static String cell(List<String> row, List<String> names, String name) {
    int column = names.indexOf(name);
    return column < 0 ? "" : row.get(column);
  }

  private static List<List<String>> parse(String text) {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(text)) {
      return reader.stream().map(CsvRecord::getFields).toList();
    } catch (IOException | CsvParseException e) {
      throw cutShort();
    }
  }

  private static SourceException cutShort() {
    return new SourceException("The reply ends within a row, or its rows are uneven.");
  }

  private static byte[] write(List<List<String>> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter writer = CsvWriter.builder().build(bytes)) {
      rows.forEach(writer::writeRecord);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
