package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.query.Listing;
import io.cyclestream.query.OverviewRow;
import io.cyclestream.query.OverviewRows;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.query.SeriesQuery;
import io.cyclestream.query.SeriesViews;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Reads series, from whichever instances hold them. */
final class SeriesRoutes {
  static final String PATH = "/api/v1/series";

  private final SeriesLocator locator;
  private final OverviewRows summaries;
  private final SeriesViews views;
  private final Instances instances;

  SeriesRoutes(Instances instances, OverviewRows summaries) {
    this.locator = instances.locator();
    this.summaries = summaries;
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

  void list(Context context) throws InterruptedException {
    Listing listing = Listing.of(new QueryParameters(context.queryString(), Listing.PARAMETERS));
    if (Peers.relayed(context)) {
      Answers.json(context, summaries.share(listing));
      return;
    }
    List<JsonNode> shares =
        instances.gather(PATH + listing.query(), null, () -> summaries.share(listing));
    ObjectNode page = listing.page(shares);
    JsonNode rows = page.path("series");
    ArrayNode dated = page.putArray("series");
    Instant now = Instant.now();
    rows.forEach(row -> dated.add(OverviewRow.dated(row, now)));
    Answers.json(context, page);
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
    String owner = instances.ownerOf(id);
    if (locator.isSelf(owner)) {
      return locator.read(id, FilterListener.NONE).map(copy -> copy.monitor().transform());
    }
    try {
      JsonNode share =
          JsonTrees.parse(
              instances.peers().ask(owner, PATH + "?id=" + Text.percentEncoded(id), null).await());
      return Optional.ofNullable(share.at("/series/0/transform").textValue()).map(Transform::parse);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Problem.stopping();
    }
  }
}
