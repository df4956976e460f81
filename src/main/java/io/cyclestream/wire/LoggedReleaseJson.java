package io.cyclestream.wire;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.AlertStep;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.ReleaseEffect;
import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.monitor.ReleaseSize;
import io.cyclestream.monitor.RuleSummary;
import java.time.Instant;

/** An entry of the log of releases, as the API, {@code changes} and {@code replay} give it. */
public final class LoggedReleaseJson {
  private LoggedReleaseJson() {}

  public static ObjectNode of(LoggedRelease release, ReleaseSize size) {
    ReleaseId id = release.id();
    ReleaseEffect effect = release.effect();
    ObjectNode json = JsonTrees.object().put("id", id.toString()).put("series", id.series());
    if (id.received() != 0) {
      json.put("received", Instant.ofEpochMilli(id.received()).toString());
    }
    JsonTrees.putText(json, "vintage", effect.vintage());
    if (effect.period() != ReleaseEffect.NO_PERIOD) {
      json.put("period", release.timeline().format(effect.period()));
    }
    json.put("added", effect.values().added())
        .put("revised", effect.values().revised())
        .put("withdrawn", effect.values().withdrawn());
    if (effect.backfill()) {
      json.put("backfill", true);
    }
    if (effect.undo()) {
      json.put("undo", true);
    }
    ArrayNode alerts = json.putArray("alerts");
    effect.alerts().stream().map(AlertStep::id).distinct().forEach(alerts::add);
    for (AlertStep step : effect.alerts()) {
      json.withArrayProperty("alertSteps")
          .addObject()
          .put("id", step.id())
          .put("rule", step.rule())
          .put("kind", step.kind())
          .put("status", step.status())
          .put("period", step.period());
    }
    RuleSummary rule = effect.rule();
    json.putObject("rule").put("preparation", rule.preparation()).put("window", rule.window());
    ObjectNode filters = json.putObject("filters");
    for (int i = 0; i < rule.labels().size(); i++) {
      ObjectNode filter = filters.putObject(rule.labels().get(i)).put("spec", rule.specs().get(i));
      JsonTrees.putFinite(filter, "before", effect.before()[i]);
      JsonTrees.putFinite(filter, "after", effect.after()[i]);
      JsonTrees.putFinite(filter, "revision", effect.revision(i));
      JsonTrees.putFinite(filter, "news", effect.news(i));
    }
    ReleaseSize.Revised largest = size.largest();
    if (largest != null) {
      json.putObject("largestRevision")
          .put("period", release.timeline().format(largest.period()))
          .put("previous", largest.previous())
          .put("observed", largest.observed());
    }
    return JsonTrees.putFinite(
        JsonTrees.putText(json, "filter", size.filter()), "sigmas", size.sigmas());
  }
}
