package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.ingest.ReleaseValidator;
import io.cyclestream.monitor.Rules;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.table.Publications;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Table;
import io.cyclestream.table.Tables;
import io.javalin.http.Context;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Puts observations and deletions on the input topic. A body is checked whole before any is sent.
 */
final class WriteRoutes implements AutoCloseable {
  static final List<String> PARAMETERS =
      Stream.concat(Stream.of("dry-run", "transform", "name"), ReadOptions.NAMES.stream()).toList();

  /** A body that is known to be this small needs no place among the large ones. */
  private static final int SMALL = 1 << 16;

  private static final int PATIENCE_SECONDS = 10;

  private final Rules rules;
  private final int maxBodyBytes;
  private final SeriesRoutes series;
  private final Publisher publisher;
  private final Semaphore largeBodies = new Semaphore(2, true);

  WriteRoutes(Config config, Rules rules, int maxBodyBytes, SeriesRoutes series) {
    this.rules = rules;
    this.maxBodyBytes = maxBodyBytes;
    this.series = series;
    this.publisher = new Publisher(config);
  }

  void post(Context context) throws IOException, InterruptedException {
    QueryParameters query = new QueryParameters(context.queryString(), PARAMETERS);
    long length = context.req().getContentLengthLong();
    int places =
        length >= 0 && length <= SMALL && context.header("Content-Encoding") == null ? 0 : 1;
    if (places > 0 && !largeBodies.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw new Problem(503, "The service is busy with other uploads. Try again in a moment.");
    }
    try {
      Answers.json(
          context.status(query.flag("dry-run") ? 200 : 202),
          take(Body.of(context, maxBodyBytes), query));
    } finally {
      largeBodies.release(places);
    }
  }

  private JsonNode take(Body body, QueryParameters query) {
    String frequency = query.text("frequency");
    String transform = query.text("transform");
    ReleaseValidator validator =
        new ReleaseValidator(
            rules,
            frequency == null ? null : Frequency.parse(frequency),
            transform == null ? null : Transform.parse(transform),
            series::transformOf);
    Receipt receipt = new Receipt();
    String name = query.text("name", Objects.requireNonNullElse(body.fileName(), ""));
    if (name.isEmpty() && Records.isMeant(body.bytes())) {
      query.allowOnly(
          List.of("dry-run", "transform", "frequency", "id"),
          "applies to files only. To name the series of records, use id.");
      List<Release> releases =
          Records.read(
              body.bytes(),
              query.text("id"),
              release -> validator.check(validator.complete(release)));
      releases.forEach(receipt::count);
      publish(query, batch -> releases.forEach(batch::send));
      return receipt.ofRecords();
    }
    Table table =
        Tables.read(
            new ByteArrayInputStream(body.bytes()),
            Text.printable(Text.shorten(name, 200)),
            options(query));
    // Releases are made twice rather than kept, since a file of vintages has a great many values.
    Publications.whole(
        table, release -> receipt.count(validator.check(validator.complete(release))));
    publish(
        query,
        batch -> Publications.whole(table, release -> batch.send(validator.complete(release))));
    return receipt.ofFile(table);
  }

  private static ReadOptions options(QueryParameters query) {
    Map<String, String> flags = new HashMap<>();
    for (String name : ReadOptions.NAMES) {
      if (!name.equals("series") && !query.all(name).isEmpty()) {
        flags.put(name, query.text(name, ""));
      }
    }
    return ReadOptions.of(flags).withSeries(query.all("series")).forService();
  }

  void delete(Context context) {
    String id = SeriesRoutes.id(context, new QueryParameters(context.queryString(), List.of("id")));
    publish(batch -> batch.send(id, null));
    context.status(202);
  }

  private void publish(QueryParameters query, Consumer<Publisher.Batch> send) {
    if (!query.flag("dry-run")) {
      publish(send);
    }
  }

  private void publish(Consumer<Publisher.Batch> send) {
    try {
      Publisher.Batch batch = publisher.batch();
      send.accept(batch);
      batch.await();
    } catch (IllegalStateException e) {
      throw new Problem(
          503,
          "Kafka has not confirmed the data, and some of it may arrive. Sending it again is harmless. "
              + e.getMessage());
    }
  }

  @Override
  public void close() {
    publisher.close();
  }
}
