package io.cyclestream.table.format;

import static io.cyclestream.table.format.JsonTree.item;
import static io.cyclestream.table.format.JsonTree.list;
import static io.cyclestream.table.format.JsonTree.object;
import static io.cyclestream.table.format.JsonTree.text;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.ReadException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Reads an SDMX-JSON data message of version 1 or 2. Its keys, such as {@code 0:2:1}, are positions
 * in the lists of members that its structure gives for each level: data set, series, observation.
 */
final class SdmxJson {
  private record Ranked(double position, boolean time, Cube.Member member) {}

  private final Map<?, ?> structure;
  private final Map<?, ?> dataSet;
  private final Cube cube;
  private final Notes notes;

  private SdmxJson(Map<?, ?> structure, Map<?, ?> dataSet, Cube cube, Notes notes) {
    this.structure = structure;
    this.dataSet = dataSet;
    this.cube = cube;
    this.notes = notes;
  }

  static boolean isMessage(Map<?, ?> reply) {
    return data(reply).get("dataSets") instanceof List;
  }

  static Content read(Map<?, ?> reply, Notes notes) {
    notes.guess("format", "SDMX-JSON", "it has data sets and their structure", "");
    Map<?, ?> data = data(reply);
    Cube cube = new Cube(notes);
    for (Object each : list(data.get("dataSets"))) {
      Map<?, ?> dataSet = object(each);
      if (text(dataSet.get("action")).equals("Delete")) {
        notes.warn(0, "A data set of deletions is not read.");
        continue;
      }
      Object structure =
          item(
              list(data.get("structures")),
              Objects.requireNonNullElse(dataSet.get("structure"), "0"));
      new SdmxJson(
              object(structure != null ? structure : data.get("structure")), dataSet, cube, notes)
          .read();
    }
    return cube.content();
  }

  private static Map<?, ?> data(Map<?, ?> reply) {
    return reply.get("data") instanceof Map<?, ?> data ? data : reply;
  }

  private void read() {
    int shared = level("dimensions", "dataSet").size();
    List<Ranked> common = members("dataSet", String.join(":", Collections.nCopies(shared, "0")));
    observations(common, dataSet, List.of());
    object(dataSet.get("series"))
        .forEach(
            (key, series) -> {
              List<Ranked> members = new ArrayList<>(common);
              members.addAll(members("series", key.toString()));
              observations(members, object(series), list(object(series).get("attributes")));
            });
  }

  /** An observation is a list: its value, and then the positions of its attributes. */
  private void observations(List<Ranked> shared, Map<?, ?> holder, List<?> seriesAttributes) {
    object(holder.get("observations"))
        .forEach(
            (key, observation) -> {
              List<Ranked> members = new ArrayList<>(shared);
              members.addAll(members("observation", key.toString()));
              members.sort(Comparator.comparingDouble(Ranked::position));
              Ranked period =
                  members.stream()
                      .filter(Ranked::time)
                      .findFirst()
                      .orElseThrow(() -> malformed("no dimension is time"));
              members.remove(period);
              List<?> fields = list(observation);
              cube.add(
                  members.stream().map(Ranked::member).toList(),
                  () -> attributes(seriesAttributes, fields),
                  period.member.code(),
                  text(item(fields, "0")));
            });
  }

  private List<Ranked> members(String level, String key) {
    List<?> dimensions = level("dimensions", level);
    String[] positions = key.isEmpty() ? new String[0] : key.split(":", -1);
    if (positions.length != dimensions.size()) {
      throw malformed("the key " + Text.quote(key) + " does not fit its structure");
    }
    List<Ranked> members = new ArrayList<>();
    for (int i = 0; i < positions.length; i++) {
      Map<?, ?> dimension = object(dimensions.get(i));
      Map<?, ?> member = object(item(list(dimension.get("values")), positions[i]));
      String id = text(dimension.get("id"));
      String code = text(member.containsKey("id") ? member.get("id") : member.get("value"));
      if (code.isEmpty()) {
        throw malformed("the key " + Text.quote(key) + " names no member of " + Text.quote(id));
      }
      boolean time =
          id.equals("TIME_PERIOD") || text(dimension.get("role")).equalsIgnoreCase("time");
      members.add(
          new Ranked(
              Numbers.plain(text(dimension.get("keyPosition")), '.'),
              time,
              new Cube.Member(id, code, text(member.get("name")))));
    }
    return members;
  }

  private Map<String, String> attributes(List<?> ofSeries, List<?> observation) {
    Map<String, String> attributes = new HashMap<>(Map.of("label", text(structure.get("name"))));
    int measures = Math.max(1, list(object(structure.get("measures")).get("observation")).size());
    describe(attributes, "dataSet", list(dataSet.get("attributes")));
    describe(attributes, "observation", observation.stream().skip(measures).toList());
    describe(attributes, "series", ofSeries);
    return attributes;
  }

  /** An attribute with no list of members has its text in place of a position. */
  private void describe(Map<String, String> attributes, String level, List<?> given) {
    List<?> described = level("attributes", level);
    for (int i = 0; i < Math.min(given.size(), described.size()); i++) {
      Map<?, ?> attribute = object(described.get(i));
      Map<?, ?> member = object(item(list(attribute.get("values")), given.get(i)));
      Object name = member.containsKey("name") ? member.get("name") : member.get("value");
      attributes.put(
          text(attribute.get("id")), text(attribute.containsKey("values") ? name : given.get(i)));
    }
  }

  /** Servers differ on whether it is "dataSet" or "dataset". */
  private List<?> level(String kind, String level) {
    Map<?, ?> levels = object(structure.get(kind));
    return list(
        levels.containsKey(level) ? levels.get(level) : levels.get(level.toLowerCase(Locale.ROOT)));
  }

  private ReadException malformed(String fault) {
    return notes.fault(0, "This is not valid SDMX-JSON: " + fault + ". Fetch it again, or as CSV.");
  }
}
