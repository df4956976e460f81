package io.cyclestream.table;

import static io.cyclestream.table.Reads.lines;
import static io.cyclestream.table.Reads.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import blue.strategic.parquet.ParquetWriter;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** A known table, written in a random layout and a random format, reads back as it was. */
class RoundTripTest {
  private static final List<String> IDS = List.of("ALPHA", "BETA", "GAMMA");
  private static final ObjectMapper JSON = new ObjectMapper();

  enum Format {
    TEXT,
    GZIP,
    XLSX,
    XLS,
    JSON,
    PARQUET
  }

  enum Cube {
    JSON_STAT,
    SDMX_JSON,
    SDMX_GENERIC,
    SDMX_SPECIFIC
  }

  enum Shape {
    COLUMNS,
    ROWS,
    LONG,
    SIDE_BY_SIDE
  }

  /**
   * @param cells for each series and period; empty for a gap
   */
  private record Known(List<String> periods, String[][] cells, List<String> expected) {
    static Known of(Random random, boolean anySpelling) {
      int months = List.of(1, 3, 12).get(random.nextInt(3));
      List<String> patterns =
          months == 1
              ? List.of("yyyy-MM", "MMM yyyy", "yyyy'M'MM", "yyyy-MM-dd")
              : months == 3
                  ? List.of("yyyy-'Q'Q", "'Q'Q yyyy", "yyyy-MM-dd")
                  : List.of("yyyy", "yyyy-MM-dd");
      LocalDate start = LocalDate.of(1950, 1, 1).plusMonths((long) months * random.nextInt(50));
      List<LocalDate> dates =
          IntStream.range(0, 6 + random.nextInt(20))
              .mapToObj(i -> start.plusMonths((long) months * i))
              .toList();
      List<String> standard = spelled(dates, patterns.get(0));
      String[][] cells = new String[IDS.size()][dates.size()];
      List<String> expected = new ArrayList<>();
      for (int s = 0; s < cells.length; s++) {
        Arrays.setAll(cells[s], p -> (random.nextInt(4000) - 1000) + "." + (1 + random.nextInt(9)));
        cells[s][1 + random.nextInt(dates.size() - 2)] = "_";
        expected.add(
            String.join(
                " | ",
                IDS.get(s),
                months == 1 ? "monthly" : months == 3 ? "quarterly" : "annual",
                standard.get(0),
                standard.get(dates.size() - 1),
                String.join(" ", cells[s])));
        Collections.replaceAll(Arrays.asList(cells[s]), "_", "");
      }
      return new Known(
          anySpelling ? spelled(dates, patterns.get(random.nextInt(patterns.size()))) : standard,
          cells,
          expected);
    }

    private static List<String> spelled(List<LocalDate> dates, String pattern) {
      return dates.stream()
          .map(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)::format)
          .toList();
    }
  }

  @Property(seed = "7", tries = 240)
  void aTableReadsBackFromAnyShapeInAnyFormat(
      @ForAll Shape shape, @ForAll Format format, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Known known = Known.of(random, true);
    List<List<String>> rows = rows(known, shape);
    if (random.nextBoolean()) {
      Collections.reverse(rows.subList(1, rows.size()));
    }
    if (format != Format.JSON && format != Format.PARQUET && random.nextBoolean()) {
      rows.add(0, List.of("Main aggregates"));
      rows.add(List.of("Source: an office"));
    }
    Table table = table(write(rows, format, random));
    assertThat(lines(table)).as("%s", rows).containsExactlyInAnyOrderElementsOf(known.expected);
    assertThat(table.warnings()).as("%s", rows).isEmpty();
  }

  @Property(seed = "8", tries = 100)
  void aTableReadsBackFromAnyDataCube(@ForAll Cube format, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Known known = Known.of(random, false);
    String text =
        switch (format) {
          case JSON_STAT -> jsonStat(known, random.nextBoolean());
          case SDMX_JSON -> sdmxJson(known);
          case SDMX_GENERIC ->
              sdmxMl(
                  known,
                  "<Series><SeriesKey><Value id='ITEM' value='%s'/></SeriesKey>",
                  "<Obs><ObsDimension value='%s'/><ObsValue value='%s'/></Obs>");
          case SDMX_SPECIFIC ->
              sdmxMl(
                  known,
                  "<Series ITEM='%s' DECIMALS='1'>",
                  "<Obs TIME_PERIOD='%s' OBS_VALUE='%s'/>");
        };
    assertThat(lines(text)).as(text).containsExactlyInAnyOrderElementsOf(known.expected);
  }

  private static List<List<String>> rows(Known known, Shape shape) {
    List<List<String>> rows = new ArrayList<>();
    for (int p = -1; p < known.periods.size(); p++) {
      List<String> row = new ArrayList<>();
      for (int s = 0; s < IDS.size(); s++) {
        String period =
            p < 0 ? "date" + (shape == Shape.SIDE_BY_SIDE ? s : "") : known.periods.get(p);
        String cell = p < 0 ? IDS.get(s) : known.cells[s][p];
        if (shape == Shape.LONG) {
          rows.add(p < 0 ? List.of("item", "date", "value") : List.of(IDS.get(s), period, cell));
        }
        row.addAll(s == 0 || shape == Shape.SIDE_BY_SIDE ? List.of(period, cell) : List.of(cell));
      }
      if (shape != Shape.LONG) {
        rows.add(row);
      }
    }
    if (shape == Shape.ROWS) {
      rows.set(0, Stream.concat(Stream.of("item"), IDS.stream()).toList());
      return IntStream.rangeClosed(0, IDS.size())
          .mapToObj(c -> rows.stream().map(row -> row.get(c)).toList())
          .collect(Collectors.toList());
    }
    return rows.stream().distinct().collect(Collectors.toList());
  }

  private static byte[] write(List<List<String>> rows, Format format, Random random)
      throws IOException {
    String delimiter = List.of(",", ";", "\t").get(random.nextInt(3));
    byte[] text =
        rows.stream()
            .map(row -> String.join(delimiter, row))
            .collect(Collectors.joining("\n"))
            .replace('.', delimiter.equals(";") ? ',' : '.')
            .getBytes(UTF_8);
    return switch (format) {
      case TEXT -> text;
      case GZIP -> {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
          out.write(text);
        }
        yield bytes.toByteArray();
      }
      case XLSX -> Workbooks.xlsx(Map.of("Data", rows));
      case XLS -> Workbooks.xls(rows);
      case JSON ->
          JSON.writeValueAsBytes(
              rows.stream().skip(1).map(row -> object(rows.get(0), row)).toList());
      case PARQUET -> parquet(rows);
    };
  }

  private static Map<String, Object> object(List<String> titles, List<String> row) {
    Map<String, Object> object = new LinkedHashMap<>();
    IntStream.range(0, row.size()).forEach(c -> object.put(titles.get(c), typed(row.get(c))));
    return object;
  }

  private static Object typed(String cell) {
    return cell.isEmpty() ? null : cell.contains(".") ? Double.valueOf(cell) : cell;
  }

  private static byte[] parquet(List<List<String>> rows) throws IOException {
    Types.MessageTypeBuilder schema = Types.buildMessage();
    for (int c = 0; c < rows.get(0).size(); c++) {
      int column = c;
      boolean numbers = rows.stream().anyMatch(row -> row.get(column).contains("."));
      (numbers
              ? schema.optional(PrimitiveTypeName.DOUBLE)
              : schema.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType()))
          .named(rows.get(0).get(c));
    }
    Path file = Files.createTempFile("table", ".parquet");
    try {
      try (ParquetWriter<List<String>> out =
          ParquetWriter.writeFile(
              schema.named("table"),
              file.toFile(),
              (row, cells) ->
                  object(rows.get(0), row)
                      .forEach(
                          (title, cell) ->
                              Optional.ofNullable(cell)
                                  .ifPresent(each -> cells.write(title, each))))) {
        for (List<String> row : rows.subList(1, rows.size())) {
          out.write(row);
        }
      }
      return Files.readAllBytes(file);
    } finally {
      Files.delete(file);
    }
  }

  private static String jsonStat(Known known, boolean timeFirst) throws IOException {
    int count = known.periods.size();
    List<Object> values =
        IntStream.range(0, 3 * count)
            .mapToObj(
                i ->
                    typed(
                        timeFirst ? known.cells[i % 3][i / 3] : known.cells[i / count][i % count]))
            .toList();
    return JSON.writeValueAsString(
        Map.of(
            "id",
            timeFirst ? List.of("time", "item") : List.of("item", "time"),
            "size",
            timeFirst ? List.of(count, 3) : List.of(3, count),
            "dimension",
            Map.of(
                "item",
                Map.of("category", Map.of("index", IDS)),
                "time",
                Map.of("category", Map.of("index", known.periods))),
            "value",
            values));
  }

  private static String sdmxJson(Known known) throws IOException {
    Map<Integer, Object> series = new HashMap<>();
    for (int s = 0; s < IDS.size(); s++) {
      String[] cells = known.cells[s];
      series.put(
          s,
          Map.of(
              "observations",
              IntStream.range(0, cells.length)
                  .boxed()
                  .collect(
                      Collectors.toMap(p -> p, p -> Collections.singletonList(typed(cells[p]))))));
    }
    return JSON.writeValueAsString(
        Map.of(
            "dataSets", List.of(Map.of("series", series)),
            "structure",
                Map.of(
                    "dimensions",
                    Map.of(
                        "series",
                        dimension("ITEM", IDS),
                        "observation",
                        dimension("TIME_PERIOD", known.periods)))));
  }

  private static Object dimension(String id, List<String> codes) {
    return List.of(
        Map.of("id", id, "values", codes.stream().map(code -> Map.of("id", code)).toList()));
  }

  private static String sdmxMl(Known known, String series, String observation) {
    StringBuilder xml = new StringBuilder("<?xml version='1.0'?><Data><DataSet>");
    for (int s = 0; s < IDS.size(); s++) {
      xml.append(series.formatted(IDS.get(s)));
      for (int p = 0; p < known.periods.size(); p++) {
        xml.append(observation.formatted(known.periods.get(p), known.cells[s][p]));
      }
      xml.append("</Series>");
    }
    return xml + "</DataSet></Data>";
  }
}
