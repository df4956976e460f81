package io.cyclestream.table.format;

import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.LabelBuilder;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Gathers the values of a data cube by series, with the ids that they have in SDMX-CSV. */
final class Cube {
  /** About what a value takes, and a series besides its id. */
  private static final int VALUE_BYTES = 120;

  private static final int SERIES_BYTES = 1000;

  /**
   * The member of one dimension.
   *
   * @param label empty if the file gives none
   */
  record Member(String dimension, String code, String label) {}

  private final Map<List<String>, KeyedSeries> series = new LinkedHashMap<>();
  private final Notes notes;
  private long values;

  Cube(Notes notes) {
    this.notes = notes;
  }

  static boolean isTime(String dimension) {
    return dimension.length() > 2 && Words.isPeriod(dimension);
  }

  /**
   * @param key the members of every dimension but time, in their order
   * @param attributes asked once for each series, for what else is said of it, by name
   */
  void add(
      List<Member> key, Supplier<Map<String, String>> attributes, String period, String value) {
    Limits.checkCells(++values * Math.max(1, key.size()), notes);
    Limits.reserve(VALUE_BYTES, notes);
    KeyedSeries own =
        series.computeIfAbsent(
            key.stream().map(Member::code).toList(), codes -> start(key, attributes.get()));
    own.periods().add(period);
    own.values().add(value);
  }

  Content content() {
    if (series.isEmpty()) {
      throw ErrorReplies.noData(notes);
    }
    return new Content.Keyed(List.copyOf(series.values()));
  }

  private KeyedSeries start(List<Member> key, Map<String, String> attributes) {
    LabelBuilder labels = new LabelBuilder();
    List<String> codes = new ArrayList<>();
    String frequency = "";
    String edition = "";
    for (Member member : key) {
      if (Words.VINTAGE.has(member.dimension)) {
        edition = member.code;
        continue;
      }
      codes.add(Text.shorten(member.code, Release.LONGEST_ID));
      if (Words.FREQUENCY.has(member.dimension)) {
        frequency = member.code;
      } else if (Words.UNITS.has(member.dimension)) {
        labels.units(member.label.isEmpty() ? member.code : member.label);
      } else if (!member.label.equalsIgnoreCase("not applicable")) {
        labels.part(member.label);
      }
    }
    String id = String.join(".", codes);
    Limits.reserve(SERIES_BYTES + 2L * id.length(), notes);
    // By name, so that TITLE comes before TITLE_COMPL.
    for (Map.Entry<String, String> attribute : new TreeMap<>(attributes).entrySet()) {
      labels.add(attribute.getKey(), attribute.getValue());
      labels.part(Words.LABEL.ends(attribute.getKey()) ? attribute.getValue() : "");
      id = attribute.getKey().equals("IDBANK") ? attribute.getValue() : id;
    }
    return new KeyedSeries(
        id, labels.build(id), frequency, edition, new ArrayList<>(), new ArrayList<>());
  }
}
