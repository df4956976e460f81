package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.query.DerivedView;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.query.WarningJson;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.client.Warnings;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The warnings of all instances. They matter most when little else works, so this never fails. */
record WarningRoutes(Warnings own, Instances instances) {
  static final String PATH = "/api/v1/warnings";

  /** Those of the whole service come first. */
  private static final Comparator<JsonNode> ORDER =
      Comparator.<JsonNode, Boolean>comparing(warning -> warning.has("series"))
          .thenComparing(warning -> warning.path("code").asText())
          .thenComparing(warning -> warning.path("message").asText());

  void list(Context context) throws InterruptedException {
    QueryParameters query = new QueryParameters(context.queryString(), List.of("series", "limit"));
    String series = query.text("series");
    int limit = query.number("limit", 100, 1, 1000);
    Set<JsonNode> found = new LinkedHashSet<>();
    Stream.concat(own.all().stream(), DerivedView.warnings(instances.locator()).stream())
        .filter(warning -> series == null || series.equals(warning.series()))
        .forEach(warning -> found.add(WarningJson.of(warning)));

    int unlisted = 0;
    boolean complete = true;
    if (!Peers.relayed(context)) {
      try {
        for (String other : instances.others()) {
          JsonNode share =
              JsonTrees.parse(
                  instances.peers().ask(other, Instances.target(context), null).await());
          share.path("warnings").forEach(found::add);
          unlisted += share.path("total").asInt() - share.path("warnings").size();
        }
      } catch (SeriesLocator.NotReady | Problem e) {
        complete = false;
      }
    }
    ObjectNode answer =
        JsonTrees.object().put("total", found.size() + unlisted).put("complete", complete);
    answer.putArray("warnings").addAll(found.stream().sorted(ORDER).limit(limit).toList());
    Answers.json(context, answer);
  }
}
