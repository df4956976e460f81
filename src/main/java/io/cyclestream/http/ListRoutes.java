package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.query.Export;
import io.cyclestream.query.Listing;
import io.cyclestream.query.OverviewRow;
import io.cyclestream.query.OverviewRows;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.query.Selection;
import io.cyclestream.report.SideBySide;
import io.cyclestream.series.BadInputException;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What is asked of many series at once: a page of them, an export, and their deletion. */
final class ListRoutes {
  /** With these, an instance asks another for a slice of its rows. */
  private static final List<String> SLICE = List.of("rows-from", "rows");

  private static final int MOST_LISTED = 1000;

  private final SeriesLocator locator;
  private final OverviewRows overview;
  private final Instances instances;

  private final Consumer<List<String>> delete;
  private final Semaphore exports = new Semaphore(1, true);

  ListRoutes(Instances instances, OverviewRows overview, Consumer<List<String>> delete) {
    this.locator = instances.locator();
    this.overview = overview;
    this.instances = instances;

    this.delete = delete;
  }

  void list(Context context) throws InterruptedException {
    QueryParameters query =
        parameters(context, Listing.PARAMETERS, Peers.relayed(context) ? SLICE : List.of());
    Listing listing = Listing.of(query);
    if (query.text("rows") != null) {
      Listing.Slice slice =
          new Listing.Slice(
              query.number("rows-from", 0, 0, 2_000_000), query.number("rows", 0, 0, MOST_LISTED));
      Answers.json(context, JsonTrees.array().addAll(overview.rows(listing, slice)));
      return;
    }
    Map<String, JsonNode> shares = instances.gather(context, () -> overview.share(listing));
    if (shares.isEmpty()) {
      return;
    }
    Iterator<Listing.Slice> slices = listing.slices(List.copyOf(shares.values())).iterator();
    Listing.Slice own = slices.next();
    List<Peers.Call> calls = new ArrayList<>();
    for (String other : shares.keySet().stream().skip(1).toList()) {
      Listing.Slice slice = slices.next();
      calls.add(
          instances
              .peers()
              .ask(
                  other,
                  Instances.target(context)
                      + "&rows-from="
                      + slice.offset()
                      + "&rows="
                      + slice.limit(),
                  null));
    }
    List<JsonNode> rows = new ArrayList<>(overview.rows(listing, own));
    for (Peers.Call call : calls) {
      JsonTrees.parse(call.await()).forEach(rows::add);
    }
    Instant now = Instant.now();
    rows.replaceAll(row -> OverviewRow.dated(row, now));
    Answers.json(context, listing.page(List.copyOf(shares.values()), rows));
  }

  void export(Context context) throws IOException, InterruptedException {
    Export export = Export.of(parameters(context, Selection.PARAMETERS, Export.PARAMETERS));
    Instances.Local<JsonNode> own = () -> export.share(locator, overview.ids(export.selection()));
    if (Peers.relayed(context)) {
      instances.gather(context, own);
      return;
    }
    if (!exports.tryAcquire(20, TimeUnit.SECONDS)) {
      throw new Problem(503, "The service is busy with another export. Try again in a moment.");
    }
    try {
      SideBySide table = export.table(instances.gather(context, own).values());
      context.contentType(
          export.xlsx()
              ? "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
              : "text/csv; charset=utf-8");
      context.header(
          "Content-Disposition",
          "attachment; filename=cyclestream." + (export.xlsx() ? "xlsx" : "csv"));
      if (export.xlsx()) {
        table.writeXlsx(context.outputStream());
      } else {
        table.writeCsv(context.outputStream());
      }
    } finally {
      exports.release();
    }
  }

  /** Gives the ids that fit; other instances are asked this when one deletes. */
  void ids(Context context) throws InterruptedException {
    Selection selection =
        Selection.of(parameters(context, Selection.PARAMETERS, List.of("dry-run")));
    Map<String, JsonNode> shares = instances.gather(context, () -> overview.ids(selection));
    if (!shares.isEmpty()) {
      ObjectNode answer = JsonTrees.object();
      idsIn(shares.values()).forEach(answer.putArray("series")::add);
      Answers.json(context, answer);
    }
  }

  void baskets(Context context) {
    parameters(context, List.of(), List.of());
    ObjectNode answer = JsonTrees.object();
    locator.config().derivations().all().stream()
        .filter(Basket.class::isInstance)
        .map(Derivation::id)
        .forEach(answer.putArray("baskets")::add);
    Answers.json(context, answer);
  }

  void delete(Context context) throws InterruptedException {
    QueryParameters query = parameters(context, Selection.PARAMETERS, List.of("dry-run"));
    Selection selection = Selection.of(query);
    if (selection.equals(Selection.ALL)) {
      throw new BadInputException(
          "Say which series to delete, as in ?match=test.* or, for all, ?match=*. Add dry-run to see them first.");
    }
    String target = Instances.target(context).replaceFirst("[^?]*", "/api/v1/ids");
    List<String> ids =
        idsIn(instances.gather(target, null, () -> overview.ids(selection))).stream()
            .filter(id -> locator.config().derivations().of(id) == null)
            .toList();
    if (!query.flag("dry-run")) {
      delete.accept(ids);
    }
    ObjectNode answer = JsonTrees.object().put("total", ids.size());
    ids.stream().limit(MOST_LISTED).forEach(answer.putArray("series")::add);
    Answers.json(context.status(query.flag("dry-run") ? 200 : 202), answer);
  }

  private static List<String> idsIn(Collection<JsonNode> shares) {
    return shares.stream()
        .flatMap(share -> share.path("ids").valueStream())
        .map(JsonNode::asText)
        .sorted()
        .toList();
  }

  private static QueryParameters parameters(Context context, List<String> some, List<String> more) {
    return new QueryParameters(
        context.queryString(), Stream.concat(some.stream(), more.stream()).toList());
  }
}
