package io.cyclestream.ingest.poll;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.cyclestream.ingest.Secrets;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.wire.JsonTrees;

/** FRED's requests about one series. */
final class FredApi {
  private static final int MOST_ROWS = 2_000_000;

  private final PublisherClient client;
  private final String query;

  FredApi(PublisherClient client, String series, String key) {
    this.client = client;
    this.query =
        "?series_id=%s&file_type=json&api_key=%s"
            .formatted(PublisherClient.escape(series), PublisherClient.escape(key));
  }

  Secrets secrets() {
    return Secrets.of(client.url("/" + query));
  }

  /** Its title, units, frequency, notes and time of last update. */
  JsonNode description() throws InterruptedException {
    return client
        .json(client.get("/fred/series" + query), "/seriess/0/last_updated")
        .at("/seriess/0");
  }

  /** Rows with a date, a value and a range of validity. The range is a query's end, or empty. */
  ArrayNode observations(String range) throws InterruptedException {
    return allPages("/fred/series/observations" + query + range, "observations");
  }

  ArrayNode vintageDates() throws InterruptedException {
    return allPages("/fred/series/vintagedates" + query, "vintage_dates");
  }

  private ArrayNode allPages(String path, String list) throws InterruptedException {
    ArrayNode rows = JsonTrees.array();
    long count = -1;
    do {
      String offset = rows.isEmpty() ? "" : "&offset=" + rows.size();
      JsonNode page = client.json(client.get(path + offset), "/" + list);
      count = count < 0 ? page.path("count").asLong() : count;
      if (count > MOST_ROWS) {
        throw new SourceException("FRED has over %d rows of it, the limit.".formatted(MOST_ROWS));
      }
      if (page.path("count").asLong() != count
          || page.path("offset").asLong() != rows.size()
          || (page.path(list).isEmpty() && count > 0)) {
        throw new SourceException(
            "FRED's pages do not join up after row %d of %d.".formatted(rows.size(), count));
      }
      page.path(list).forEach(rows::add);
    } while (rows.size() < count);
    return rows;
  }
}
