package io.cyclestream.ingest.poll;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.ingest.poll.PolledSource.Subject;
import io.cyclestream.series.Stamp;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.wire.JsonTrees;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One indicator of the World Bank, for some countries. */
final class WorldBank implements Fetcher {
  private static final String UPDATED = "last-updated";
  private static final int PAGE = 10_000;
  private static final int MOST_ROWS = 500_000;

  private final PublisherClient client;
  private final String indicator;
  private final String path;

  private WorldBank(PublisherClient client, String indicator, String countries) {
    this.client = client;
    this.indicator = indicator;
    this.path = "/v2/country/%s/indicator/%s?format=json".formatted(countries, indicator);
  }

  static List<Subject> of(SourceEntry entry) {
    entry.allow(List.of("countries"));
    PublisherClient client = entry.client(Publisher.WORLDBANK);
    String countries = String.join(";", entry.list("countries", "\\w+", "[TON, WSM] or all"));
    return entry.list("worldbank", "[\\w.-]+", "NY.GDP.MKTP.CD").stream()
        .map(
            indicator ->
                SourceEntry.subject(
                    "worldbank:" + indicator,
                    indicator + " " + countries,
                    new WorldBank(client, indicator, countries),
                    Publisher.WORLDBANK,
                    client))
        .toList();
  }

  @Override
  public void fetch(Poll poll) throws InterruptedException {
    Optional<String> known = poll.shortcut(UPDATED);
    if (known.isPresent() && known.get().equals(page(1, 1).at("/0/lastupdated").asText())) {
      return;
    }
    JsonNode whole = page(1, PAGE);
    JsonNode header = whole.path(0);
    ArrayNode rows = whole.withArray("/1");
    int total = header.path("total").asInt();
    if (total > MOST_ROWS) {
      throw new SourceException(
          "It has over %d rows, the limit. Ask for less.".formatted(MOST_ROWS));
    }
    for (int number = 2; number <= header.path("pages").asInt() && rows.size() < total; number++) {
      JsonNode next = page(number, PAGE);
      if (next.at("/0/page").asInt() != number
          || !next.at("/0/lastupdated").equals(header.path("lastupdated"))) {
        break;
      }
      next.path(1).forEach(rows::add);
    }
    if (rows.size() < total) {
      throw new SourceException(
          "The World Bank's pages do not join up after row %d of %d."
              .formatted(rows.size(), total));
    }
    String updated = header.path("lastupdated").asText();
    poll.offer(
        PublisherClient.read(JsonTrees.bytes(whole), indicator, ReadOptions.defaults()),
        Stamp.parse(updated).map(stamp -> Instant.ofEpochMilli(stamp.epochMillis())),
        UnaryOperator.identity());
    poll.note(UPDATED, updated);
  }

  private JsonNode page(int number, int size) throws InterruptedException {
    return client.json(client.get(path + "&per_page=" + size + "&page=" + number), "/1/0");
  }
}
