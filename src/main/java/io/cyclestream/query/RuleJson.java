package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.alert.AlertRule;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.wire.JsonTrees;

/** The rule that the configuration gives a series, under the configuration's own keys. */
final class RuleJson {
  private RuleJson() {}

  static ObjectNode of(SeriesRule rule) {
    ObjectNode json = JsonTrees.object();
    rule.match().forEach(json.putArray("match")::add);
    json.put("transform", rule.transform().toString())
        .put("window", rule.window())
        .put("history", rule.history())
        .put("suspect", rule.preparation().rejectsSlips() ? "reject" : "mark");
    ArrayNode exclude = json.putArray("exclude");
    rule.preparation().exclusions().forEach(each -> exclude.add(each.toString()));
    ArrayNode alerts = json.putArray("alerts");
    for (AlertRule alert : rule.alerts()) {
      alerts
          .addObject()
          .put("rule", alert.name())
          .put("filter", alert.filter())
          .put("settings", alert.settings());
    }
    return json;
  }
}
