package io.cyclestream.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** What a file would do to the stored series, from the {@code changes} of a dry run. */
public final class DryRunReport {
  private static final List<String> COUNTS = List.of("added", "revised", "withdrawn", "rejected");

  private DryRunReport() {}

  /** Prints a row for each series, and then what deserves a second look. */
  public static void print(JsonNode changes, PrintWriter out) {
    Columns table = new Columns(3);
    table.add("series", "stored", "afterwards", "added", "revised", "withdrawn", "rejected");
    List<String> notes = new ArrayList<>();
    for (JsonNode change : changes) {
      String id = change.path("series").asText();
      List<String> cells = new ArrayList<>();
      cells.add(id);
      cells.add(extent(change.path("before"), change.path("exists").asBoolean() ? "?" : "new"));
      cells.add(extent(change.path("after"), "-"));
      COUNTS.forEach(count -> cells.add(change.path(count).asText()));
      table.add(cells.toArray(String[]::new));
      notes(change).forEach(note -> notes.add(Text.quote(id) + ": " + Text.printable(note)));
    }
    table.print(out);
    if (!notes.isEmpty()) {
      out.println();
      notes.forEach(out::println);
    }
  }

  private static String extent(JsonNode extent, String otherwise) {
    return extent.isObject()
        ? extent.path("first").asText() + " to " + extent.path("last").asText()
        : otherwise;
  }

  private static List<String> notes(JsonNode change) {
    List<String> notes = new ArrayList<>();
    if (change.has("setAside")) {
      notes.add(change.path("setAside").asText());
    }
    if (change.has("similar")) {
      notes.add(
          "This id is new. Did you mean " + Text.quote(change.path("similar").asText()) + "?");
    }
    if (change.path("older").asBoolean()) {
      notes.add("The file revises values and ends before the stored series. Is it an older one?");
    }
    String was = change.at("/before/transform").asText();
    String willBe = change.at("/after/transform").asText(was);
    if (!was.isEmpty() && !was.equals(willBe)) {
      notes.add("Its transform would change from " + was + " to " + willBe + ".");
    }
    if (change.path("known").asInt() > 0) {
      notes.add(
          "Old vintages that it has had already would be skipped: " + change.path("known") + ".");
    }
    change.path("suspect").forEach(each -> notes.add("Suspect: " + each.path("reason").asText()));
    change
        .path("rejects")
        .forEach(each -> notes.add("Would be rejected: " + each.path("reason").asText()));
    return notes;
  }
}
