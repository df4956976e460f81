package io.cyclestream.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Text;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The logged releases that moved their series' cycles most, as a table. */
public final class ReleaseReport {
  private static final Comparator<JsonNode> LARGEST_FIRST =
      Comparator.<JsonNode>comparingDouble(
              release -> release.has("sigmas") ? -Math.abs(release.path("sigmas").asDouble()) : 1)
          .thenComparing(release -> release.path("series").asText())
          .thenComparing(release -> release.path("id").asText());

  private static final int REVISIONS_NOTED = 10;

  private final int most;
  private final NavigableSet<JsonNode> largest = new TreeSet<>(LARGEST_FIRST);
  private final Set<String> series = new HashSet<>();
  private long count;

  /** A report that keeps so many releases. */
  public ReleaseReport(int most) {
    this.most = most;
  }

  /** Takes a release as the API gives it. */
  public void add(JsonNode release) {
    count++;
    series.add(release.path("series").asText());
    largest.add(release);
    if (largest.size() > most) {
      largest.pollLast();
    }
  }

  public List<JsonNode> largest() {
    return List.copyOf(largest);
  }

  /** Prints the table. {@code since} is a time, or a span such as 1d. */
  public void print(PrintWriter out, String since) {
    String when = (since.contains("-") ? "since " : "in the last ") + Text.printable(since);
    if (count == 0) {
      out.println("No release has changed a series " + when + ".");
      return;
    }
    out.printf(
        "%,d release%s of %,d series %s, largest moves first%s.%n%n",
        count,
        count == 1 ? "" : "s",
        series.size(),
        when,
        count > most ? "; --limit shows more than these " + most : "");
    Columns table = new Columns(5);
    table.add("series published period values filter before after revision news sigmas".split(" "));
    largest.forEach(release -> table.add(row(release)));
    table.print(out);
    List<String> notes = new ArrayList<>();
    int rank = 0;
    for (JsonNode release : largest) {
      notes.addAll(notes(release, rank++ < REVISIONS_NOTED));
    }
    if (!notes.isEmpty()) {
      out.println();
      notes.forEach(note -> out.println(Text.printable(note)));
    }
  }

  private static String[] row(JsonNode release) {
    JsonNode filters = release.path("filters");
    String label = release.path("filter").asText(filters.fieldNames().next());
    JsonNode cycle = filters.path(label);
    double scale =
        Math.max(
            Math.abs(cycle.path("before").asDouble()), Math.abs(cycle.path("after").asDouble()));
    List<String> cells = new ArrayList<>();
    cells.addAll(
        List.of(
            release.path("series").asText(),
            published(release),
            release.path("period").asText("-"),
            values(release),
            label));
    for (String name : List.of("before", "after", "revision", "news")) {
      cells.add(Columns.scaled(cycle.path(name).asDouble(Double.NaN), scale));
    }
    cells.add(Columns.fixed(release.path("sigmas").asDouble(Double.NaN), 2));
    return cells.toArray(String[]::new);
  }

  private static String published(JsonNode release) {
    return release
        .path("vintage")
        .asText(release.path("received").asText().replaceFirst(":\\d\\d(\\.\\d+)?Z", "Z"));
  }

  private static String values(JsonNode release) {
    List<String> parts = new ArrayList<>();
    for (String kind : List.of("added", "revised", "withdrawn")) {
      if (release.path(kind).asInt() > 0) {
        parts.add(release.path(kind) + " " + kind);
      }
    }
    return (release.has("undo") ? "undo: " : release.has("undone") ? "undone: " : "")
        + (parts.isEmpty() ? "transform" : String.join(", ", parts));
  }

  private static List<String> notes(JsonNode release, boolean withRevision) {
    String which = release.path("series").asText() + ", " + published(release) + ": ";
    List<String> notes = new ArrayList<>();
    JsonNode revised = release.path("largestRevision");
    if (withRevision && revised.isObject()) {
      BigDecimal previous = revised.path("previous").decimalValue();
      BigDecimal observed = revised.path("observed").decimalValue();
      BigDecimal change = observed.subtract(previous);
      notes.add(
          "%s%s was revised most, by %s%s, to %s."
              .formatted(
                  which,
                  revised.path("period").asText(),
                  change.signum() > 0 ? "+" : "",
                  plain(change),
                  plain(observed)));
    }
    for (JsonNode step : release.path("alertSteps")) {
      notes.add(
          "%s%s alert %s (%s, %s)."
              .formatted(
                  which,
                  step.path("rule").asText(),
                  step.path("status").asText(),
                  step.path("kind").asText(),
                  step.path("period").asText()));
    }
    return notes;
  }

  private static String plain(BigDecimal number) {
    BigDecimal rounded = number.round(new MathContext(10)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
  }
}
