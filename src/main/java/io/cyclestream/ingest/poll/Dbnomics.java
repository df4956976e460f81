package io.cyclestream.ingest.poll;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.cyclestream.ingest.Reply;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.ingest.poll.PolledSource.Subject;
import io.cyclestream.series.Stamp;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.wire.JsonTrees;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A series of DBnomics, or all that fit a mask. */
final class Dbnomics implements Fetcher {
  private static final int MOST_SERIES = 10_000;

  /** DBnomics has each issue of the IMF's outlook as a dataset, with nothing to mark forecasts. */
  private static final Pattern OUTLOOK = Pattern.compile("WEO\\w*:(\\d{4})-\\d\\d");

  private final PublisherClient client;
  private final String path;

  private Dbnomics(PublisherClient client, String id) {
    this.client = client;
    this.path = "/v22/series/" + PublisherClient.escape(id).replace("%2F", "/") + "?observations=1";
  }

  static List<Subject> of(SourceEntry entry) {
    entry.allow(List.of());
    PublisherClient client = entry.client(Publisher.DBNOMICS);
    return entry.list("dbnomics", "[^/]+/.+", "BCB/bop/S1-A").stream()
        .map(
            id ->
                SourceEntry.subject(
                    "dbnomics:" + id, id, new Dbnomics(client, id), Publisher.DBNOMICS, client))
        .toList();
  }

  @Override
  public void fetch(Poll poll) throws InterruptedException {
    JsonNode whole = page(0);
    ArrayNode series = whole.withArray("/series/docs");
    int found = whole.at("/series/num_found").asInt();
    if (found > MOST_SERIES) {
      throw new SourceException(
          "It has over %d series, the limit. Ask for less.".formatted(MOST_SERIES));
    }
    while (series.size() < found) {
      JsonNode next = page(series.size()).path("series");
      if (next.path("offset").asInt() != series.size() || next.path("num_found").asInt() != found) {
        throw new SourceException(
            "DBnomics' pages do not join up after series %d of %d."
                .formatted(series.size(), found));
      }
      next.path("docs").forEach(series::add);
    }
    Matcher outlook = OUTLOOK.matcher(series.at("/0/dataset_code").asText());
    int lastActual = outlook.matches() ? Integer.parseInt(outlook.group(1)) - 1 : Forecasts.NONE;
    poll.offer(
        PublisherClient.read(JsonTrees.bytes(whole), "DBnomics", ReadOptions.defaults()),
        Stamp.parse(series.at("/0/indexed_at").asText())
            .map(stamp -> Instant.ofEpochMilli(stamp.epochMillis())),
        release -> Forecasts.without(release, lastActual));
  }

  private JsonNode page(int offset) throws InterruptedException {
    Reply reply = client.get(offset == 0 ? path : path + "&offset=" + offset);
    JsonNode page = client.json(reply, "/series/docs/0");
    if (!page.path("errors").isEmpty()) {
      throw client.failure(reply, " It lists errors.");
    }
    return page;
  }
}
