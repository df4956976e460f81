package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.ingest.ReleaseValidator;
import io.cyclestream.query.DryRun;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Puts observations and deletions on the input topic. A body is checked whole before any is sent.
 */
final class WriteRoutes {
  /** A body that is known to be this small needs no place among the large ones. */
  private static final int SMALL = 1 << 16;

  private static final int PATIENCE_SECONDS = 10;

  /** A dry run repeats its series' warnings in its own, up to so many. */
  private static final int MOST_WARNINGS = 20;

  private final Instances instances;
  private final int maxBodyBytes;
  private final SeriesRoutes series;
  private final Sender sender;
  private final UploadMemory memory;
  private final Semaphore largeBodies = new Semaphore(2, true);

  WriteRoutes(
      Instances instances,
      Sender sender,
      int maxBodyBytes,
      UploadMemory memory,
      SeriesRoutes series) {
    this.memory = memory;
    this.instances = instances;
    this.maxBodyBytes = maxBodyBytes;
    this.series = series;
    this.sender = sender;
  }

  void post(Context context) throws IOException, InterruptedException {
    QueryParameters query = new QueryParameters(context.queryString(), Upload.PARAMETERS);
    long length = context.req().getContentLengthLong();
    int places =
        length >= 0 && length <= SMALL && context.header("Content-Encoding") == null ? 0 : 1;
    if (places > 0 && !largeBodies.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw new Problem(503, "The service is busy with other uploads. Try again in a moment.");
    }
    try (UploadMemory.Lease lease = memory.lease()) {
      take(context, Body.of(context, maxBodyBytes), query, lease);
    } finally {
      largeBodies.release(places);
    }
  }

  private void take(Context context, Body body, QueryParameters query, UploadMemory.Lease lease)
      throws InterruptedException {
    String frequency = query.text("frequency");
    String transform = query.text("transform");
    Upload upload =
        new Upload(
            body,
            query,
            new ReleaseValidator(
                instances.locator().rules(),
                frequency == null ? null : Frequency.parse(frequency),
                transform == null ? null : Transform.parse(transform),
                series::transformOf),
            lease,
            maxBodyBytes);
    upload.warnOfRenamings(id -> series.transformOf(id).isPresent());
    if (!query.flag("wait")) {
      upload.warnOfSetAside(instances.locator());
    }
    if (query.flag("dry-run")) {
      Answers.json(context, dryRun(upload, body, query, Peers.relayed(context)));
    } else {
      ObjectNode results =
          sender.send(batch -> upload.forEach(batch::send), upload.receipt, query.flag("wait"));
      Answers.json(context.status(Sender.statusOf(results)), upload.account().setAll(results));
    }
  }

  /** Every instance reads the body, and tries it on the series that it holds. */
  private JsonNode dryRun(Upload upload, Body body, QueryParameters query, boolean relayed)
      throws InterruptedException {
    DryRun run = new DryRun(instances.locator());
    upload.forEachBySeries(run::accept);
    if (relayed) {
      return run.share();
    }
    String target =
        "/api/v1/observations?name="
            + Text.percentEncoded(upload.name)
            + "&"
            + query.without("name");
    JsonNode changes = run.changes(instances.gather(target, body.bytes(), run::share));
    ObjectNode account = upload.account();
    ArrayNode warnings = account.withArrayProperty("warnings");
    for (JsonNode change : changes) {
      for (JsonNode warning : change.path("warnings")) {
        if (warnings.size() < MOST_WARNINGS) {
          warnings.add(Text.quote(change.path("series").asText()) + ": " + warning.asText());
        }
      }
    }
    return account.set("changes", changes);
  }

  void delete(Context context) {
    String id = SeriesRoutes.id(context, new QueryParameters(context.queryString(), List.of("id")));
    series.checkDeletable(id);
    delete(List.of(id));
    context.status(202);
  }

  void delete(List<String> ids) {
    sender.send(batch -> ids.forEach(id -> batch.send(id, null)));
  }
}
