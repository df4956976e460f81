package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.series.Release;
import io.cyclestream.stream.client.Delivery;
import io.cyclestream.table.Table;
import io.cyclestream.wire.JsonTrees;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The answer to posted observations: how much there was and, of a file, how it was read. */
final class Receipt {
  static final int MOST_LISTED = 50;
  private static final int SPARKLINE = 150;

  private static final int MOST_REJECTS = 1000;

  /** How many releases each series has. */
  private final Map<String, Integer> ids = new LinkedHashMap<>();

  private long releases;
  private long observations;

  void count(Release release) {
    ids.merge(release.series(), 1, Integer::sum);
    releases++;
    observations += release.observations().size();
  }

  Set<String> ids() {
    return ids.keySet();
  }

  ObjectNode ofRecords() {
    ObjectNode receipt =
        JsonTrees.object()
            .put("releases", releases)
            .put("observations", observations)
            .put("total", ids.size());
    ArrayNode series = receipt.putArray("series");
    ids.keySet().stream().limit(MOST_LISTED).forEach(id -> series.addObject().put("id", id));
    return receipt;
  }

  /** The counts, and the reader's account with its lists cut short. */
  ObjectNode ofFile(Table table) {
    ObjectNode receipt =
        ofRecords().setAll(JsonTrees.MAPPER.<ObjectNode>valueToTree(table.account()));
    for (String name : List.of("series", "skipped")) {
      ArrayNode list = receipt.withArrayProperty(name);
      while (list.size() > MOST_LISTED) {
        list.remove(list.size() - 1);
      }
    }
    JsonNode listed = receipt.path("series");
    for (int i = 0; i < listed.size(); i++) {
      ((ObjectNode) listed.get(i))
          .set("sparkline", sparkline(table.series().get(i).newest().values()));
    }
    return receipt;
  }

  /** What became of the releases, once all are applied or rejected. */
  ObjectNode results(Delivery delivery) {
    List<JsonNode> rejects = delivery.rejects();
    Map<String, Long> rejected =
        rejects.stream()
            .collect(
                Collectors.groupingBy(each -> each.path("series").asText(), Collectors.counting()));
    ObjectNode json =
        JsonTrees.object()
            .put("done", true)
            .put("applied", Math.max(0, releases - rejects.size()))
            .put("rejected", rejects.size());
    rejects.stream().limit(MOST_REJECTS).forEach(json.putArray("rejects")::add);
    ArrayNode results = json.putArray("results");
    ids.forEach(
        (id, sent) -> {
          long refused = rejected.getOrDefault(id, 0L);
          ObjectNode result = results.addObject().put("series", id);
          result.put("applied", Math.max(0, sent - refused)).put("rejected", refused);
          JsonTrees.putText(result, "release", delivery.logged().get(id));
        });
    return json;
  }

  private static JsonNode sparkline(double[] values) {
    int points = Math.min(SPARKLINE, values.length);
    return JsonTrees.sparkline(
        points, i -> values[(int) ((long) i * (values.length - 1) / Math.max(1, points - 1))]);
  }
}
