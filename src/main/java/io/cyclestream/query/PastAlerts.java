package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.alert.Alert;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.alert.AlertBook;
import io.cyclestream.alert.Occasion;
import io.cyclestream.monitor.Monitor;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Stores keep open alerts only, so past ones are found again by the rules, in today's values. */
final class PastAlerts {
  private PastAlerts() {}

  /** Sets {@code turns}, and {@code spells} for the times during which other rules fired. */
  static void addTo(ObjectNode json, Monitor monitor, long first) {
    AlertBook book = AlertBook.open(monitor.id(), monitor.rule().alerts(), new byte[0]);
    Map<String, Alert> latest = new LinkedHashMap<>();
    Map<String, String> called = new HashMap<>();
    book.update(monitor.paths(), first, Occasion.load(null))
        .forEach(
            alert -> {
              latest.put(alert.id(), alert);
              called.putIfAbsent(alert.id(), alert.detected().toString());
            });
    ArrayNode turns = json.putArray("turns");
    ArrayNode spells = json.putArray("spells");
    for (Alert alert : latest.values()) {
      Status status = alert.status();
      if (status != Status.RETRACTED) {
        (status == Status.FIRING || status == Status.RESOLVED ? spells : turns)
            .addObject()
            .put("rule", alert.rule())
            .put("filter", alert.filter())
            .put("kind", alert.kind().toString())
            .put("status", status.toString())
            .put("period", alert.period().toString())
            .put("firstDetected", called.get(alert.id()))
            .put("detected", alert.detected().toString());
      }
    }
  }
}
