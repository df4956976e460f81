package io.cyclestream.backtest;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chronology to score alerts against: a CSV file with the columns {@code kind} and {@code period}
 * (or {@code month}, {@code quarter}, {@code date}), or {@code peak} and {@code trough}. With a
 * {@code series} column, each series has its own, and likewise each country.
 */
public final class Reference {
  private static final int MOST_BYTES = 8 << 20;
  private static final List<String> PERIOD_COLUMNS = List.of("period", "month", "date", "quarter");

  /** A turn, with its date for quarterly series too, since a committee may date the two apart. */
  private record Entry(String series, String country, boolean peak, Stamp period, Stamp quarter) {}

  private static final List<String> COUNTRY_COLUMNS =
      List.of("country", "economy", "region", "area");

  private final String name;
  private final List<String> header;
  private final List<String> dataFiles;
  private final List<Entry> entries = new ArrayList<>();

  private Reference(String name, List<String> header, List<String> dataFiles) {
    this.dataFiles = dataFiles;
    this.name = name;
    this.header = header.stream().map(cell -> cell.strip().toLowerCase(Locale.ROOT)).toList();
  }

  /**
   * Reads a file.
   *
   * @throws BadInputException naming the line that cannot be read
   */
  public static Reference read(Path file) {
    return read(file, null, List.of());
  }

  /**
   * Reads some rows of a file.
   *
   * @param wanted what a cell of each row to keep holds, perhaps after its column's name and =
   * @param dataFiles whose names may say which country is meant
   */
  public static Reference read(Path file, @Nullable String wanted, List<String> dataFiles) {
    List<CsvRecord> rows = rows(file);
    Reference reference =
        new Reference(
            file.toString(), rows.isEmpty() ? List.of() : rows.get(0).getFields(), dataFiles);
    boolean pairs = reference.header.containsAll(List.of("peak", "trough"));
    if (!pairs
        && !(reference.header.contains("kind")
            && PERIOD_COLUMNS.stream().anyMatch(reference.header::contains))) {
      throw new BadInputException(
          file + " must begin with the columns kind and period, or peak and trough.");
    }
    for (CsvRecord row : rows.subList(1, rows.size())) {
      if (wanted != null && !reference.holds(row, wanted)) {
        continue;
      }
      if (pairs) {
        reference.addPair(row);
      } else if (!String.join("", row.getFields()).isBlank()) {
        reference.addTurn(row);
      }
    }
    if (reference.entries.isEmpty()) {
      throw new BadInputException(
          file
              + " holds no peak or trough"
              + (wanted == null ? "." : " in rows with " + Text.quote(wanted) + "."));
    }
    return reference;
  }

  /** Gives a series the turns of its basket, unless it has its own. */
  public void share(String basket, String series) {
    if (entries.stream().noneMatch(entry -> entry.series.equals(series))) {
      entries.addAll(
          entries.stream()
              .filter(entry -> entry.series.equals(basket))
              .map(
                  entry ->
                      new Entry(series, entry.country, entry.peak, entry.period, entry.quarter))
              .toList());
    }
  }

  /**
   * The turns that apply to a series, oldest first.
   *
   * @throws BadInputException if there are none, or they do not alternate
   */
  List<Turn> turns(Series series) {
    List<Entry> own =
        entries.stream()
            .filter(entry -> entry.series.isEmpty() || entry.series.equals(series.id()))
            .sorted(Comparator.comparingLong(entry -> time(entry.period)))
            .toList();
    if (own.isEmpty()) {
      throw new BadInputException(name + " has no turns of this series. Choose with --series.");
    }
    List<Turn> turns = new ArrayList<>();
    for (Entry entry : ofOneCountry(own, series.id())) {
      if (!turns.isEmpty() && turns.get(turns.size() - 1).peak() == entry.peak) {
        throw new BadInputException(
            "%s: peaks and troughs must alternate, but the %s of %s follows another."
                .formatted(name, entry.peak ? "peak" : "trough", entry.period));
      }
      boolean quarterly = series.frequency().equals(Frequency.QUARTERLY);
      Span span = Span.of(quarterly ? entry.quarter : entry.period, series);
      boolean inside = span.from() >= series.first() && span.to() <= series.last();
      turns.add(
          new Turn(entry.peak, inside ? Math.floorDiv(span.from() + span.to(), 2) : span.from()));
    }
    return turns;
  }

  /**
   * Of several countries, the one that the series' id names, or else the names of the data files.
   */
  private List<Entry> ofOneCountry(List<Entry> all, String id) {
    List<String> countries = all.stream().map(Entry::country).distinct().toList();
    if (countries.size() == 1) {
      return all;
    }
    List<String> files = dataFiles.stream().map(Ids::ofFile).toList();
    for (List<String> texts : List.of(List.of(id), files)) {
      List<String> named =
          countries.stream()
              .filter(country -> texts.stream().anyMatch(text -> names(text, country)))
              .toList();
      if (named.size() == 1) {
        return all.stream().filter(entry -> entry.country.equals(named.get(0))).toList();
      }
    }
    throw new BadInputException(
        "%s has the turns of %s. Choose one with --reference-rows."
            .formatted(name, Text.printable(Text.shorten(String.join(", ", countries), 200))));
  }

  private static boolean names(String text, String country) {
    return !country.isEmpty() && Collections.indexOfSubList(Words.of(text), Words.of(country)) >= 0;
  }

  private String country(CsvRecord row) {
    return COUNTRY_COLUMNS.stream()
        .map(column -> cell(row, column))
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .orElse("");
  }

  private boolean holds(CsvRecord row, String wanted) {
    String[] parts = wanted.split("=", 2);
    return parts.length == 2
        ? cell(row, parts[0].strip().toLowerCase(Locale.ROOT)).equalsIgnoreCase(parts[1].strip())
        : row.getFields().stream().anyMatch(cell -> cell.strip().equalsIgnoreCase(wanted));
  }

  private void addPair(CsvRecord row) {
    for (String kind : List.of("peak", "trough")) {
      if (!cell(row, kind).isEmpty()) {
        Stamp period = stamp(row, cell(row, kind));
        entries.add(
            new Entry(cell(row, "series"), country(row), kind.equals("peak"), period, period));
      }
    }
  }

  private void addTurn(CsvRecord row) {
    String kind = cell(row, "kind");
    if (!kind.equalsIgnoreCase("peak") && !kind.equalsIgnoreCase("trough")) {
      throw error(row, Text.quote(kind) + " is not a kind of turn. Expected peak or trough.");
    }
    Stream<String> dates = PERIOD_COLUMNS.stream().map(column -> cell(row, column));
    Stamp period = stamp(row, dates.filter(date -> !date.isEmpty()).findFirst().orElse(""));
    Stamp quarter = cell(row, "quarter").isEmpty() ? period : stamp(row, cell(row, "quarter"));
    entries.add(
        new Entry(
            cell(row, "series"), country(row), kind.equalsIgnoreCase("peak"), period, quarter));
  }

  private String cell(CsvRecord row, String column) {
    int index = header.indexOf(column);
    return index < 0 || index >= row.getFieldCount() ? "" : row.getField(index).strip();
  }

  private Stamp stamp(CsvRecord row, String text) {
    return Stamp.parse(text)
        .orElseThrow(
            () -> error(row, Text.quote(text) + " is not a period. Expected one such as 2007-12."));
  }

  private BadInputException error(CsvRecord row, String reason) {
    return new BadInputException(name + ", line " + row.getStartingLineNumber() + ": " + reason);
  }

  private static long time(Stamp stamp) {
    return stamp.unit() == Stamp.Unit.NUMBER ? stamp.count() : stamp.epochMillis();
  }

  private static List<CsvRecord> rows(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new BadInputException(file + " is too large for a list of turns: over 8 MB.");
      }
      String text = new String(bytes, StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
      String heading = text.lines().findFirst().orElse("");
      char separator = heading.contains("\t") ? '\t' : heading.contains(";") ? ';' : ',';
      return CsvReader.builder()
          .fieldSeparator(separator)
          .allowMissingFields(true)
          .allowExtraFields(true)
          .ofCsvRecord(text)
          .stream()
          .toList();
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read " + file + (Files.exists(file) ? ": " + e : ": there is no such file."));
    } catch (CsvParseException e) {
      throw new BadInputException(file + " is not a CSV file: " + e.getMessage());
    }
  }
}
