package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.report.SideBySide;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.stream.SeriesLocator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One number for each stored period of many series.
 *
 * @param filter the label behind a trend or a cycle; empty for each series' first
 */
public record Export(
    Selection selection,
    String field,
    String filter,
    @Nullable Stamp from,
    @Nullable Stamp to,
    boolean xlsx) {
  public static final List<String> PARAMETERS = List.of("field", "filter", "from", "to", "format");
  private static final List<String> FIELDS =
      List.of("cycle", "trend", "value", "observed", "adjusted");

  /** As many as a sheet has columns for. */
  private static final int MOST_SERIES = 16_383;

  private static final long MOST_NUMBERS = 10_000_000;

  public static Export of(QueryParameters query) {
    return new Export(
        Selection.of(query),
        query.choice("field", "cycle", FIELDS),
        query.text("filter", ""),
        period(query, "from"),
        period(query, "to"),
        query.choice("format", "csv", List.of("csv", "xlsx")).equals("xlsx"));
  }

  /** Adds the columns of this instance to the share that lists its ids. */
  public ObjectNode share(SeriesLocator locator, ObjectNode ids) {
    checkSize(ids.path("ids").size(), 0);
    FilterListener deadline =
        new Deadline(
            "The filters of this export take over %d seconds. Choose fewer series or dates.");
    ArrayNode columns = ids.putArray("columns");
    long numbers = 0;
    for (JsonNode id : ids.path("ids")) {
      Monitor monitor;
      try {
        monitor = locator.read(id.asText(), deadline).map(SeriesLocator.Copy::monitor).orElse(null);
      } catch (SeriesLocator.SetAside e) {
        // It keeps its column, which is empty, and holds up no other.
        locator
            .head(id.asText())
            .ifPresent(
                head -> addColumn(columns, id.asText(), head.state().timeline(), 0, new byte[0]));
        continue;
      }
      if (monitor != null) {
        long[] periods =
            LongStream.rangeClosed(monitor.prepared().first(), monitor.prepared().last())
                .filter(period -> isWanted(monitor, period))
                .toArray();
        numbers += periods.length;
        checkSize(0, numbers);
        ByteBuffer values = ByteBuffer.allocate(Double.BYTES * periods.length);
        LongStream.of(periods).mapToDouble(numbersOf(monitor)).forEach(values::putDouble);
        addColumn(
            columns,
            id.asText(),
            monitor.timeline(),
            periods.length == 0 ? 0 : periods[0],
            values.array());
      }
    }
    return ids;
  }

  private static void addColumn(
      ArrayNode columns, String id, Timeline timeline, long first, byte[] values) {
    columns
        .addObject()
        .put("id", id)
        .put("frequency", timeline.frequency().toString())
        .put("anchor", timeline.anchor())
        .put("first", first)
        .put("values", values);
  }

  /** The table that all instances' shares make, in order of id. */
  public SideBySide table(Collection<JsonNode> shares) throws IOException {
    List<SideBySide.Column> columns = new ArrayList<>();
    for (JsonNode share : shares) {
      for (JsonNode column : share.path("columns")) {
        DoubleBuffer sent = ByteBuffer.wrap(column.path("values").binaryValue()).asDoubleBuffer();
        double[] values = new double[sent.remaining()];
        sent.get(values);
        ((ObjectNode) column).remove("values");
        Timeline timeline =
            new Timeline(
                Frequency.parse(column.path("frequency").asText()), column.path("anchor").asLong());
        columns.add(
            new SideBySide.Column(
                column.path("id").asText(), timeline, column.path("first").asLong(), values));
      }
    }
    if (columns.isEmpty()) {
      throw new QueryFailure(
          QueryFailure.Reason.NOT_FOUND, "No series fits. See the ids at /api/v1/ids.");
    }
    checkSize(columns.size(), columns.stream().mapToLong(column -> column.values().length).sum());
    columns.sort(Comparator.comparing(SideBySide.Column::id));
    SideBySide table = new SideBySide(columns);
    if (xlsx) {
      table.checkFitsXlsx();
    }
    return table;
  }

  private LongToDoubleFunction numbersOf(Monitor monitor) {
    PreparedSeries values = monitor.prepared();
    return switch (field) {
      case "observed" -> values::raw;
      case "adjusted" ->
          period -> values.preparation().adjusts() ? values.adjusted(period) : values.raw(period);
      case "value" -> values::value;
      case "cycle" -> cycles(monitor);
      default -> {
        LongToDoubleFunction cycles = cycles(monitor);
        yield period -> values.value(period) - cycles.applyAsDouble(period);
      }
    };
  }

  private LongToDoubleFunction cycles(Monitor monitor) {
    Map<String, CyclePath> paths = monitor.paths();
    CyclePath path = filter.isEmpty() ? paths.values().iterator().next() : paths.get(filter);
    if (path == null) {
      throw new BadInputException(
          "%s has no filter labelled %s, only %s."
              .formatted(
                  Text.quote(monitor.id()),
                  Text.quote(filter),
                  Text.printable(String.join(", ", paths.keySet()))));
    }
    long first = SeriesView.firstExact(monitor);
    return period -> period < first ? Double.NaN : path.cycle(period);
  }

  private boolean isWanted(Monitor monitor, long period) {
    Timeline timeline = monitor.timeline();
    if (!timeline.hasDates()) {
      return (from == null || period >= timeline.period(from))
          && (to == null || period <= timeline.period(to));
    }
    if (from == null && to == null) {
      return true;
    }
    long start = timeline.stamp(period).epochMillis();
    return (from == null || start >= millis(from, 0)) && (to == null || start < millis(to, 1));
  }

  /** The start of a period, or of one so many after it. */
  private static long millis(Stamp stamp, int later) {
    if (stamp.unit() == Stamp.Unit.NUMBER) {
      throw new BadInputException(stamp + " is not a date. Give a period such as 2007 or 2007-12.");
    }
    return new Stamp(stamp.unit(), stamp.count() + later).epochMillis();
  }

  private static @Nullable Stamp period(QueryParameters query, String name) {
    String text = query.text(name);
    return text == null
        ? null
        : Stamp.parse(text)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "%s cannot be %s. Expected a period such as 2007 or 2007-12."
                            .formatted(name, Text.quote(text))));
  }

  private static void checkSize(int series, long numbers) {
    if (series > MOST_SERIES || numbers > MOST_NUMBERS) {
      throw new BadInputException(
          "An export holds up to %,d series and %,d numbers. Choose fewer series or dates."
              .formatted(MOST_SERIES, MOST_NUMBERS));
    }
  }
}
