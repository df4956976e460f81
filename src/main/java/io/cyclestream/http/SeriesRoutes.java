package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.cyclestream.query.OverviewRow;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.query.SeriesQuery;
import io.cyclestream.query.SeriesViews;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import java.util.Optional;

/** Reads series, from whichever instances hold them. */
final class SeriesRoutes {
  static final String PATH = "/api/v1/series";

  private final SeriesLocator locator;

  private final SeriesViews views;
  private final Instances instances;

  SeriesRoutes(Instances instances) {
    this.locator = instances.locator();

    this.views = new SeriesViews(locator);
    this.instances = instances;
  }

  /** The id in a request's raw path, so that slashes and dots in it mean nothing. */
  static String id(Context context, QueryParameters query) {
    String encoded = context.path().substring(PATH.length() + 1);
    String named = encoded.equals("-") ? query.text("id") : null;
    return Release.checkId(
        named != null ? named : QueryParameters.decode(encoded.replace("+", "%2B")));
  }

  void get(Context context) throws InterruptedException {
    QueryParameters query = new QueryParameters(context.queryString(), SeriesQuery.PARAMETERS);
    String id = id(context, query);
    SeriesQuery wanted = SeriesQuery.of(query);
    context.result(
        instances.fromOwner(
            context,
            id,
            PATH + "/-?id=" + Text.percentEncoded(id) + "&" + query.without("id"),
            null,
            () -> views.answer(id, wanted)));
    if (wanted.csv()) {
      JsonNode omitted =
          wanted.whole() || Peers.relayed(context)
              ? MissingNode.getInstance()
              : heading(id).path("omitted");
      if (omitted.isNumber()) {
        context.header(
            "Cyclestream-Omitted", omitted.asText() + " older periods; ask with history=all");
      }
      context.contentType("text/csv; charset=utf-8");
      context.header(
          "Content-Disposition",
          "attachment; filename*=UTF-8''" + Text.percentEncoded(id) + ".csv");
    } else {
      context.contentType(JsonTrees.TYPE);
    }
  }

  /** The transform that a series has now, if it exists. */
  Optional<Transform> transformOf(String id) {
    return Optional.ofNullable(heading(id).path("transform").textValue()).map(Transform::parse);
  }

  /**
   * Refuses to delete a derived series. What was sent under its id before may be deleted.
   *
   * @throws Rejection if it is one
   */
  void checkDeletable(String id) {
    if (locator.config().derivations().of(id) != null) {
      JsonNode heading = heading(id);
      if (heading.isMissingNode() || heading.has("derived")) {
        locator.rules().checkTakesRecords(id);
      }
    }
  }

  /** What a series' head says, wherever it is held; a missing node if there is no such series. */
  private JsonNode heading(String id) {
    String owner = instances.ownerOf(id);
    if (locator.isSelf(owner)) {
      return locator
          .head(id)
          .<JsonNode>map(head -> OverviewRow.heading(locator, id, head))
          .orElse(MissingNode.getInstance());
    }
    try {
      return JsonTrees.parse(
              instances
                  .peers()
                  .ask(owner, PATH + "?rows=1&id=" + Text.percentEncoded(id), null)
                  .await())
          .path(0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Problem.stopping();
    }
  }
}
