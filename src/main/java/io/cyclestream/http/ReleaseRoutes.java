package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.query.LocalReleases;
import io.cyclestream.query.OneRelease;
import io.cyclestream.query.OverviewRows;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.query.ReleaseQuery;
import io.cyclestream.series.Release;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the log of releases, and takes a release back. */
final class ReleaseRoutes {
  static final String PATH = "/api/v1/releases";

  private final Instances instances;
  private final LocalReleases local;
  private final Sender sender;

  ReleaseRoutes(Instances instances, Sender sender, OverviewRows overview) {
    this.instances = instances;
    this.local = new LocalReleases(instances.locator(), overview);
    this.sender = sender;
  }

  void list(Context context) throws InterruptedException {
    ReleaseQuery query =
        ReleaseQuery.of(
            new QueryParameters(context.queryString(), ReleaseQuery.PARAMETERS), Instant.now());
    Answers.json(
        context,
        Peers.relayed(context)
            ? local.share(query)
            : query.page(instances.gather(PATH + query.query(), null, () -> local.share(query))));
  }

  void get(Context context) throws InterruptedException {
    QueryParameters query = new QueryParameters(context.queryString(), List.of("offset", "limit"));
    ReleaseId id = ReleaseId.parse(context.pathParam("release"));
    int offset = query.number("offset", 0, 0, 10_000_000);
    int limit = query.number("limit", 100, 1, 1000);
    context
        .contentType(JsonTrees.TYPE)
        .result(
            instances.fromOwner(
                context,
                id.series(),
                "%s/%s?offset=%s&limit=%s".formatted(PATH, id, offset, limit),
                null,
                () ->
                    JsonTrees.bytes(new OneRelease(instances.locator(), id).json(offset, limit))));
  }

  void undo(Context context) throws InterruptedException {
    QueryParameters query = new QueryParameters(context.queryString(), List.of("wait", "back-to"));
    boolean wait = query.flag("wait");
    String earlier = query.text("back-to");
    ReleaseId backTo = earlier == null ? null : ReleaseId.parse(earlier);
    ReleaseId id = ReleaseId.parse(context.pathParam("release"));
    instances.locator().rules().checkTakesRecords(id.series());
    JsonNode receipt =
        JsonTrees.parse(
            instances.fromOwner(
                context,
                id.series(),
                "%s/%s/undo?wait=%s&%s".formatted(PATH, id, wait, query.without("wait")),
                new byte[0],
                () -> JsonTrees.bytes(undo(id, backTo, wait))));
    Answers.json(context.status(Peers.relayed(context) ? 200 : Sender.statusOf(receipt)), receipt);
  }

  private ObjectNode undo(ReleaseId id, @Nullable ReleaseId backTo, boolean wait)
      throws InterruptedException {
    instances.locator().rules().checkTakesRecords(id.series());
    Release undo =
        new OneRelease(instances.locator(), id)
            .undo(backTo)
            .orElseThrow(
                () ->
                    new Problem(
                        409,
                        "A later release has followed this one. Only a series' newest can be undone."));
    Receipt receipt = new Receipt();
    receipt.count(undo);
    return receipt.ofRecords().setAll(sender.send(batch -> batch.send(undo), receipt, wait));
  }
}
