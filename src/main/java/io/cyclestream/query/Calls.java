package io.cyclestream.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.AlertStep;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.series.Vintage;
import io.cyclestream.stream.log.LogReader;
import io.cyclestream.wire.JsonTrees;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The alerts that a series' releases raised at the time, unlike {@link PastAlerts}. */
final class Calls {
  private static final List<String> ENDINGS = List.of("resolved", "retracted");

  private record Step(AlertStep alert, Vintage known) {}

  private Calls() {}

  /** Each alert with its steps, oldest first, as far as they were known at a time. */
  static ArrayNode of(LogReader log, @Nullable Vintage asOf) {
    Deque<Step> steps = new ArrayDeque<>();
    for (LoggedRelease release = log.next(); release != null; release = log.next()) {
      List<AlertStep> alerts = release.effect().alerts();
      if (asOf == null || !asOf.isBefore(release.known())) {
        for (int i = alerts.size() - 1; i >= 0; i--) {
          steps.addFirst(new Step(alerts.get(i), release.known()));
        }
      }
    }
    Map<String, ObjectNode> calls = new LinkedHashMap<>();
    for (Step step : steps) {
      AlertStep alert = step.alert();
      if (calls.containsKey(alert.id()) || !ENDINGS.contains(alert.status())) {
        calls
            .computeIfAbsent(alert.id(), id -> call(step))
            .put("status", alert.status())
            .put("period", alert.period())
            .withArrayProperty("steps")
            .addObject()
            .put("status", alert.status())
            .put("period", alert.period())
            .put("detected", alert.detected())
            .put("published", step.known().toString());
      }
    }
    return JsonTrees.array().addAll(calls.values());
  }

  private static ObjectNode call(Step first) {
    return JsonTrees.object()
        .put("id", first.alert().id())
        .put("rule", first.alert().rule())
        .put("filter", first.alert().filter())
        .put("kind", first.alert().kind())
        .put("detected", first.alert().detected())
        .put("called", first.known().toString());
  }
}
