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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An SDMX reply, sorted into tables for the file reader. Forecasts are in neither.
 *
 * @param deleted rows whose action is to delete, each with a value so that it is read
 */
record SdmxRows(byte[] observed, Optional<byte[]> deleted) {
  private static final String LAST_ACTUAL = "LATEST_ACTUAL_ANNUAL_DATA";
  private static final Pattern YEAR = Pattern.compile("\\d{4}");

  /**
   * Sorts the rows of SDMX-CSV. Any other format is left whole.
   *
   * @throws SourceException if it ends within a row
   */
  static SdmxRows of(Reply reply, String flow, Instant now) {
    boolean isOutlook = flow.matches("(.*,)?WEO([_,].*)?");
    String text = new String(reply.body(), StandardCharsets.UTF_8).replace("\uFEFF", "");
    if (!reply.start().matches("(?s)[^\n<{]*TIME_PERIOD.*")) {
      if (text.contains(LAST_ACTUAL)) {
        throw new SourceException(
            "The reply may hold forecasts, and is not the CSV that was asked for.");
      }
      return new SdmxRows(reply.body(), Optional.empty());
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
      int published =
          year(cell(row, names, "PUBLICATION_DATE"), now.atZone(ZoneOffset.UTC).getYear());
      int lastActual =
          year(cell(row, names, LAST_ACTUAL), isOutlook ? published - 1 : Integer.MAX_VALUE);
      if (cell(row, names, "ACTION").startsWith("D")) {
        if (!period.isEmpty()) {
          deleted.add(new ArrayList<>(row));
          deleted.get(deleted.size() - 1).set(value, "1");
        }
      } else if (year(period, 0) <= lastActual) {
        observed.add(row);
      }
    }
    return new SdmxRows(
        observed.size() == rows.size() ? reply.body() : write(observed),
        deleted.size() == 1 ? Optional.empty() : Optional.of(write(deleted)));
  }

  private static String cell(List<String> row, List<String> names, String name) {
    int column = names.indexOf(name);
    return column < 0 ? "" : row.get(column);
  }

  /** The first year in text such as {@code 2025} or {@code FY2024/25}. */
  private static int year(String text, int otherwise) {
    Matcher year = YEAR.matcher(text);
    return year.find() ? Integer.parseInt(year.group()) : otherwise;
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
