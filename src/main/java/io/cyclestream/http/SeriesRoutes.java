package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.query.Listing;
import io.cyclestream.query.OverviewRow;
import io.cyclestream.query.OverviewRows;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.query.SeriesViews;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads series, from whichever instances hold them. */
final class SeriesRoutes {
  static final String PATH = "/api/v1/series";

  private final SeriesLocator locator;
  private final OverviewRows summaries;
  private final SeriesViews views;
  private final Peers peers;

  SeriesRoutes(SeriesLocator locator, OverviewRows summaries, Peers peers) {
    this.locator = locator;
    this.summaries = summaries;
    this.views = new SeriesViews(locator);
    this.peers = peers;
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
    List<Peers.Call> calls =
        locator.owners().values().stream()
            .distinct()
            .filter(owner -> !locator.isSelf(owner))
            .map(owner -> peers.ask(owner, PATH + listing.query()))
            .toList();
    List<JsonNode> shares = new ArrayList<>(List.of(summaries.share(listing)));
    for (Peers.Call call : calls) {
      shares.add(JsonTrees.parse(call.await()));
    }
    checkWhole(shares);
    ObjectNode page = listing.page(shares);
    JsonNode rows = page.path("series");
    ArrayNode dated = page.putArray("series");
    Instant now = Instant.now();
    rows.forEach(row -> dated.add(OverviewRow.dated(row, now)));
    Answers.json(context, page);
  }

  /** Instances may disagree on who holds what. A list with a partition missing must not go out. */
  private void checkWhole(List<JsonNode> shares) {
    List<Integer> covered = new ArrayList<>();
    shares.forEach(
        share -> share.path("partitions").forEach(partition -> covered.add(partition.asInt())));
    covered.sort(null);
    if (!covered.equals(IntStream.range(0, locator.partitions()).boxed().toList())) {
      throw Problem.rebalancing();
    }
  }

  void get(Context context) throws InterruptedException {
    QueryParameters query =
        new QueryParameters(context.queryString(), List.of("id", "view", "format"));
    String id = id(context, query);
    String view = query.choice("view", "real-time", List.of("real-time", "two-sided"));
    String format = query.choice("format", "json", List.of("json", "csv"));
    boolean relayed = Peers.relayed(context);
    String owner = ownerOf(id);
    if (locator.isSelf(owner)) {
      context.result(views.answer(id, view.equals("two-sided"), format.equals("csv")));
    } else if (relayed) {
      throw Problem.rebalancing();
    } else {
      context.result(
          peers
              .ask(
                  owner,
                  PATH + "/-?id=" + Text.percentEncoded(id) + "&view=" + view + "&format=" + format)
              .await());
    }
    if (format.equals("csv")) {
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
    String owner = ownerOf(id);
    if (locator.isSelf(owner)) {
      return locator.read(id, FilterListener.NONE).map(copy -> copy.monitor().transform());
    }
    try {
      JsonNode share =
          JsonTrees.parse(peers.ask(owner, PATH + "?id=" + Text.percentEncoded(id)).await());
      return Optional.ofNullable(share.at("/series/0/transform").textValue()).map(Transform::parse);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Problem.stopping();
    }
  }

  private String ownerOf(String id) {
    return Optional.ofNullable(locator.owners().get(locator.partitionOf(id)))
        .orElseThrow(Problem::rebalancing);
  }
}
