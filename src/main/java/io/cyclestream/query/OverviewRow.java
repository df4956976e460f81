package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.alert.AlertBook;
import io.cyclestream.alert.AlertRule;
import io.cyclestream.alert.DueDate;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Traits;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.nowcast.Reading;
import io.cyclestream.series.Timeline;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.SeriesLocator.Copy;
import io.cyclestream.stream.log.LogHead;
import io.cyclestream.stream.store.Head;
import io.cyclestream.wire.AlertJson;
import io.cyclestream.wire.JsonTrees;
import io.cyclestream.wire.NowcastJson;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A series in a few fields: a row of the overview. */
public final class OverviewRow {

  private static final int SHORT_SPARKLINE = 12;

  private OverviewRow() {}

  /** What the store says of a series that is held here, without running a filter. */
  public static ObjectNode heading(SeriesLocator locator, String id, Head head) {
    ObjectNode heading = heading(id, head, locator.rules().ruleFor(id));
    DerivedView.of(locator, id).ifPresent(derived -> derived.describe(heading));
    return heading;
  }

  /** What the stored head says, without running a filter. */
  static ObjectNode heading(String id, Head head, SeriesRule rule) {
    SeriesState state = head.state();
    Timeline timeline = state.timeline();
    ObjectNode heading =
        JsonTrees.object()
            .put("series", id)
            .put("frequency", timeline.frequency().toString())
            .put("period", timeline.format(state.last()))
            .put(
                "transform",
                Objects.requireNonNullElse(state.transform(), rule.transform()).toString());
    JsonTrees.putFinite(heading, "observed", head.tail()[head.tail().length - 1]);
    if (rule.inverted() || rule.alerts().stream().anyMatch(AlertRule::inverted)) {
      heading.put("inverted", true);
    }
    JsonTrees.putText(heading, "title", state.labels().title());
    JsonTrees.putText(heading, "units", state.labels().units());
    JsonTrees.putText(heading, "source", state.labels().source());
    if (!rule.tags().isEmpty()) {
      rule.tags().forEach(heading.putArray("tags")::add);
    }
    long omitted = state.last() - state.first() + 1 - rule.history();
    if (omitted > 0) {
      heading.put("omitted", omitted);
    }
    if (state.vintage() != null) {
      heading.put("vintage", state.vintage().toString());
    }
    LogHead log = LogHead.read(head.log());
    if (log.count() > 0) {
      heading
          .put("updated", Instant.ofEpochMilli(log.received()).toString())
          .put("release", log.newest(id).toString());
    }
    DueDate.after(timeline, state.last(), rule.alerts())
        .ifPresent(
            due ->
                heading
                    .put("periodStart", timeline.start(state.last()).toString())
                    .put("due", due.toString()));
    heading.putArray("alerts").addAll(openAlerts(id, head, rule));
    return heading;
  }

  /** The records of the alerts that are firing, and of turns that await confirmation. */
  private static List<JsonNode> openAlerts(String id, Head head, SeriesRule rule) {
    return AlertBook.open(id, rule.alerts(), head.state().alerts()).standing().stream()
        .filter(alert -> alert.status() == Status.FIRING || alert.status() == Status.PROVISIONAL)
        .map(alert -> JsonTrees.parse(AlertJson.write(alert)))
        .toList();
  }

  /** The heading, with the recent cycle of the first filter that is quick to run. */
  static ObjectNode of(SeriesLocator locator, Copy copy) {
    Map<String, CyclePath> paths = copy.monitor().paths();
    ObjectNode summary = heading(locator, copy.monitor().id(), copy.head());
    List<String> quick =
        paths.entrySet().stream()
            .filter(each -> each.getValue().filter().traits().cost() == Traits.Cost.QUICK)
            .map(Map.Entry::getKey)
            .toList();
    String label = quick.isEmpty() ? paths.keySet().iterator().next() : quick.get(0);
    CyclePath path = Objects.requireNonNull(paths.get(label));
    int decade = 10 * path.timeline().frequency().periodsPerYear();
    int wanted = quick.isEmpty() ? SHORT_SPARKLINE : Math.max(40, Math.min(120, decade));
    long first = Math.max(path.oldest(path.last()), path.last() - wanted + 1);
    summary
        .put("filter", label)
        .set(
            "sparkline",
            JsonTrees.sparkline((int) (path.last() - first + 1), i -> path.cycle(first + i)));
    LoggedRelease newest = copy.log().get().next();
    int logged = newest == null ? -1 : newest.effect().rule().labels().indexOf(label);
    if (newest != null && logged >= 0) {
      JsonTrees.putFinite(summary, "change", newest.effect().change(logged));
    }
    putReading(
        JsonTrees.putFinite(summary, "cycle", path.cycle(path.last())),
        path,
        copy.monitor().rule());
    return summary;
  }

  static void putReading(ObjectNode object, CyclePath path, SeriesRule rule) {
    object.setAll(
        (ObjectNode) JsonTrees.parse(NowcastJson.write(Reading.of(path, rule.inverted()))));
  }

  /** A copy of a heading that says whether the next value is overdue by now. */
  public static ObjectNode dated(JsonNode heading, Instant now) {
    boolean overdue =
        heading.has("due") && Instant.parse(heading.path("due").asText()).isBefore(now);
    return heading.<ObjectNode>deepCopy().put("overdue", overdue);
  }
}
