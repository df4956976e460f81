package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.Probe;
import io.cyclestream.series.Release;
import io.cyclestream.series.Transform;
import io.cyclestream.stream.Directory;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads series, from whichever instances hold them. */
final class SeriesRoutes {
  static final String PATH = "/api/v1/series";

  private final Directory directory;
  private final Summaries summaries;
  private final Histories histories;
  private final Peers peers;

  SeriesRoutes(Directory directory, Summaries summaries, Peers peers) {
    this.directory = directory;
    this.summaries = summaries;
    this.histories = new Histories(directory);
    this.peers = peers;
  }

  /** The id in a request's raw path, so that slashes and dots in it mean nothing. */
  static String id(Context context, Query query) {
    String encoded = context.path().substring(PATH.length() + 1);
    String named = encoded.equals("-") ? query.text("id") : null;
    return Release.checkId(named != null ? named : Query.decode(encoded.replace("+", "%2B")));
  }

  void list(Context context) throws InterruptedException {
    Listing listing = Listing.of(new Query(context.queryString(), Listing.PARAMETERS));
    if (Peers.relayed(context)) {
      Json.answer(context, summaries.share(listing));
      return;
    }
    List<Peers.Call> calls =
        directory.owners().values().stream()
            .distinct()
            .filter(owner -> !directory.isSelf(owner))
            .map(owner -> peers.ask(owner, PATH + listing.query()))
            .toList();
    List<JsonNode> shares = new ArrayList<>(List.of(summaries.share(listing)));
    for (Peers.Call call : calls) {
      shares.add(Json.parse(call.await()));
    }
    checkWhole(shares);
    ObjectNode page = listing.page(shares);
    JsonNode rows = page.path("series");
    ArrayNode dated = page.putArray("series");
    Instant now = Instant.now();
    rows.forEach(row -> dated.add(Summary.dated(row, now)));
    Json.answer(context, page);
  }

  /** Instances may disagree on who holds what. A list with a partition missing must not go out. */
  private void checkWhole(List<JsonNode> shares) {
    List<Integer> covered = new ArrayList<>();
    shares.forEach(
        share -> share.path("partitions").forEach(partition -> covered.add(partition.asInt())));
    covered.sort(null);
    if (!covered.equals(IntStream.range(0, directory.partitions()).boxed().toList())) {
      throw Problem.rebalancing();
    }
  }

  void get(Context context) throws InterruptedException {
    Query query = new Query(context.queryString(), List.of("id", "view", "format"));
    String id = id(context, query);
    String view = query.choice("view", "real-time", List.of("real-time", "two-sided"));
    String format = query.choice("format", "json", List.of("json", "csv"));
    boolean relayed = Peers.relayed(context);
    String owner = ownerOf(id);
    if (directory.isSelf(owner)) {
      context.result(histories.answer(id, view.equals("two-sided"), format.equals("csv")));
    } else if (relayed) {
      throw Problem.rebalancing();
    } else {
      context.result(
          peers
              .ask(
                  owner, PATH + "/-?id=" + Query.encode(id) + "&view=" + view + "&format=" + format)
              .await());
    }
    if (format.equals("csv")) {
      context.contentType("text/csv; charset=utf-8");
      context.header(
          "Content-Disposition", "attachment; filename*=UTF-8''" + Query.encode(id) + ".csv");
    } else {
      context.contentType(Json.TYPE);
    }
  }

  /** The transform that a series has now, if it exists. */
  Optional<Transform> transformOf(String id) {
    String owner = ownerOf(id);
    if (directory.isSelf(owner)) {
      return directory.read(id, Probe.NONE).map(copy -> copy.monitor().transform());
    }
    try {
      JsonNode share = Json.parse(peers.ask(owner, PATH + "?id=" + Query.encode(id)).await());
      return Optional.ofNullable(share.at("/series/0/transform").textValue()).map(Transform::parse);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Problem.stopping();
    }
  }

  private String ownerOf(String id) {
    return Optional.ofNullable(directory.owners().get(directory.partitionOf(id)))
        .orElseThrow(Problem::rebalancing);
  }
}
