package io.cyclestream.table.format;

import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.cell.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamReader;

/**
 * Follows an SDMX-ML data message, generic or structure-specific, one XML event at a time. The
 * first names its dimensions. The second mixes them with attributes, which are told by their names.
 */
final class SdmxMl {
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "(OBS|PUBL|SOURCE|TITLE|DERIVATION|ACCESS|SECURITY|UNIT_INDEX)_.*|UNIT|COLLECTION|COMPILATION|COVERAGE|BREAKS"
              + "|.*_ORG|DOM_SER_IDS|NAT_TITLE|OVERLAP|PRECISION|SERIES_NAME|AVAILABILITY");
  private static final int MOST_GROUPS = 1000;

  private final Cube cube;
  private final Notes notes;
  private final Level series = new Level();
  private final Level observation = new Level();

  /** For each group of series, the members that it has in common and its attributes. */
  private final List<Map<String, String>> groups = new ArrayList<>();

  private Level current = series;
  private boolean inKey;
  private boolean isData;
  private boolean deletes;
  private boolean empty = true;
  private String observationDimension = "TIME_PERIOD";

  /** What one Series or Obs element has said so far. */
  private static final class Level {
    final Map<String, String> key = new LinkedHashMap<>();
    final Map<String, String> attributes = new HashMap<>();

    void clear() {
      key.clear();
      attributes.clear();
    }
  }

  SdmxMl(Notes notes) {
    this.notes = notes;
    cube = new Cube(notes);
  }

  void take(XMLStreamReader xml) {
    if (xml.isStartElement()) {
      start(xml.getLocalName(), fields(xml));
    } else if (xml.isEndElement()) {
      switch (xml.getLocalName()) {
        case "SeriesKey", "ObsKey" -> inKey = false;
        case "Series" -> series.clear();
        case "Obs" -> add();
        default -> {}
      }
    } else if (xml.isCharacters() && current == observation && !xml.isWhiteSpace()) {
      // Version 2.0 has the period as the text of a Time element.
      observation.key.putIfAbsent("TIME_PERIOD", xml.getText().strip());
    }
  }

  boolean isEmpty() {
    return empty;
  }

  Content content() {
    if (!isData) {
      throw notes.fault(
          ReadException.Kind.NO_TABLE,
          0,
          "This XML is no SDMX data message. Download the table as CSV, xlsx or JSON.");
    }
    notes.guess("format", "SDMX-ML", "it has a data set", "");
    return cube.content();
  }

  private void start(String element, Map<String, String> fields) {
    String value = fields.getOrDefault("value", "");
    switch (element) {
      case "Structure" ->
          observationDimension =
              fields.getOrDefault("dimensionAtObservation", observationDimension);
      case "DataSet" -> {
        isData = true;
        deletes = "Delete".equals(fields.get("action"));
      }
      case "Group" -> {
        if (groups.size() < MOST_GROUPS) {
          groups.add(fields);
        }
      }
      case "Series", "Obs" -> {
        current = element.equals("Obs") ? observation : series;
        current.clear();
        sort(fields);
      }
      case "SeriesKey", "ObsKey" -> inKey = true;
      case "Value" ->
          (inKey ? current.key : current.attributes)
              .put(fields.getOrDefault("id", fields.getOrDefault("concept", "")), value);
      case "ObsDimension" ->
          observation.key.put(fields.getOrDefault("id", observationDimension), value);
      case "ObsValue" -> observation.attributes.put("OBS_VALUE", value);
      default -> isData |= element.endsWith("Data") && element.length() > "Data".length();
    }
  }

  /** Dimensions come before attributes, unless the server writes them all in alphabetical order. */
  private void sort(Map<String, String> fields) {
    List<String> names = List.copyOf(fields.keySet());
    boolean alphabetical = names.equals(names.stream().sorted().toList());
    // Within a series, an observation has only one dimension of its own.
    boolean ended = current == observation && !series.key.isEmpty();
    for (Map.Entry<String, String> field : fields.entrySet()) {
      String name = field.getKey();
      boolean own =
          name.equals(observationDimension)
              || name.equals("TIME_PERIOD")
              || Words.VINTAGE.has(name);
      boolean attribute =
          !own
              && (ended
                  || ATTRIBUTE.matcher(name).matches()
                  || Words.isAttribute(name)
                  || field.getValue().contains(" "));
      (attribute ? current.attributes : current.key).put(name, field.getValue());
      ended |= attribute && !alphabetical;
    }
  }

  private void add() {
    current = series;
    if (deletes) {
      notes.warn(0, "A data set of deletions is not read.");
      return;
    }
    Map<String, String> key = new LinkedHashMap<>(series.key);
    key.putAll(observation.key);
    String period = Objects.requireNonNullElse(key.remove("TIME_PERIOD"), "");
    List<Cube.Member> members =
        key.entrySet().stream()
            .map(each -> new Cube.Member(each.getKey(), each.getValue(), ""))
            .toList();
    cube.add(
        members,
        () -> attributes(key),
        period,
        observation.attributes.getOrDefault("OBS_VALUE", ""));
    empty = false;
  }

  private Map<String, String> attributes(Map<String, String> key) {
    Map<String, String> attributes = new HashMap<>();
    for (Map<String, String> group : groups) {
      if (key.entrySet().stream()
          .allMatch(
              each -> group.getOrDefault(each.getKey(), each.getValue()).equals(each.getValue()))) {
        attributes.putAll(group);
      }
    }
    attributes.keySet().removeAll(key.keySet());
    attributes.putAll(observation.attributes);
    attributes.putAll(series.attributes);
    return attributes;
  }

  /** An element's own attributes, without those of XML Schema or SDMX itself. */
  private static Map<String, String> fields(XMLStreamReader xml) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String name = xml.getAttributeLocalName(i);
      if (xml.getAttributeName(i).getPrefix().isEmpty() || name.equals("action")) {
        fields.put(name, xml.getAttributeValue(i));
      }
    }
    return fields;
  }
}
