package io.cyclestream.table.cell;

import io.cyclestream.series.Labels;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gathers what a file says of one series into its title, units and source. */
public final class LabelBuilder {
  /** What stands between the parts of a title, such as an indicator and a country. */
  public static final String SEPARATOR = " - ";

  private static final int LONGEST_PART = 160;
  private static final Map<String, String> MULTIPLIERS =
      Map.of("3", "thousands", "6", "millions", "9", "billions", "12", "trillions");

  private final Set<String> parts = new LinkedHashSet<>();
  private String title = "";
  private String units = "";
  private String multiplier = "";
  private String source = "";

  /** Whether a heading is one that {@link #add} knows. */
  public static boolean knows(String heading) {
    return Stream.of(Words.TITLE, Words.UNITS, Words.MULTIPLIER, Words.SOURCE)
        .anyMatch(words -> words.has(heading));
  }

  /** Takes the text under a heading such as Title or Unit. The first of each kind counts. */
  public void add(String heading, String text) {
    String label = label(text);
    if (Numbers.isMissing(label)) {
      return;
    }
    if (Words.TITLE.has(heading)) {
      title = title.isEmpty() ? label : title;
    } else if (Words.UNITS.has(heading)) {
      units(label);
    } else if (Words.MULTIPLIER.has(heading)) {
      String word = Words.fold(label);
      // Only SDMX's own attribute is surely a power of ten that the values are in.
      boolean power = String.join("", Words.of(heading)).equals("unitmult");
      String found = MULTIPLIERS.containsValue(word) ? word : power ? MULTIPLIERS.get(label) : null;
      multiplier = found != null ? found : multiplier;
    } else if (Words.SOURCE.has(heading)) {
      source = source.isEmpty() ? label : source;
    }
  }

  /** Units in words replace a code for them, and a code that is only a number says nothing. */
  public void units(String text) {
    if (!Numbers.isInteger(text) && (units.isEmpty() || (Ids.isCode(units) && !Ids.isCode(text)))) {
      units = text;
    }
  }

  /** Adds a part of the title, which counts if the file gives no whole title. */
  public void part(String text) {
    String part = Ids.clean(text);
    if (!Numbers.isMissing(part) && part.length() <= LONGEST_PART) {
      parts.add(part);
    }
  }

  /** The label in {@code CODE: label} or {@code label [CODE]}; else the whole text. */
  public static String label(String text) {
    String whole = Ids.clean(text);
    String code = Ids.code(text);
    if (code.equals(whole)) {
      return whole;
    }
    return whole.startsWith(code)
        ? whole.substring(code.length()).replace("__", " ").replaceFirst("^[: ]+", "")
        : whole
            .substring(0, Math.max(0, whole.lastIndexOf(code)))
            .replaceFirst("(?: \\[\\w])* ?[(\\[]?$", "");
  }

  /** The labels, with no title where it would only repeat the id. */
  public Labels build(String id) {
    boolean repeats = title.isEmpty() ? parts.stream().allMatch(id::contains) : title.equals(id);
    boolean scaled =
        !multiplier.isEmpty() && !Words.fold(units).contains(multiplier.replaceFirst("s$", ""));
    return new Labels(
        repeats ? null : title.isEmpty() ? String.join(SEPARATOR, parts) : title,
        scaled ? (units.isEmpty() ? "" : units + ", ") + multiplier : units,
        source);
  }
}
