package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.wire.JsonTrees;

/** A warning as the API gives it. */
public final class WarningJson {
  private WarningJson() {}

  public static ObjectNode of(Warning warning) {
    ObjectNode json = JsonTrees.object().put("code", warning.code());
    JsonTrees.putText(json, "series", warning.series());
    json.put("message", warning.message());
    JsonTrees.putText(json, "command", warning.command());
    return json;
  }

  /** A series' heading, or a copy of it with the series' warning. */
  static JsonNode addTo(JsonNode heading, SeriesLocator locator) {
    return locator
        .warningOf(heading.path("series").asText())
        .<JsonNode>map(warning -> heading.<ObjectNode>deepCopy().set("warning", of(warning)))
        .orElse(heading);
  }
}
