package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.series.Vintage;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.SeriesLocator.Copy;
import io.cyclestream.stream.store.Head;
import io.cyclestream.wire.JsonTrees;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Answers for single series of this instance. Filters run for few requests at a time, so that
 * readers cannot starve the stream, and not again until the series has changed.
 */
public final class SeriesViews {
  private static final int KEPT_BYTES = 16 << 20;
  private static final int PATIENCE_SECONDS = 20;

  private final SeriesLocator locator;
  private final Semaphore turns = new Semaphore(2, true);
  private final Cache<Key, byte[]> answers =
      Caffeine.newBuilder()
          .maximumWeight(KEPT_BYTES)
          .<Key, byte[]>weigher((key, answer) -> answer.length)
          .build();

  private record Key(String id, long sequence, JsonNode heading, SeriesQuery query) {}

  public SeriesViews(SeriesLocator locator) {
    this.locator = locator;
  }

  /**
   * The series as JSON or CSV.
   *
   * @throws QueryFailure if there is no such series
   */
  public byte[] answer(String id, SeriesQuery query) throws InterruptedException {
    FilterListener deadline =
        new Deadline(
            "This series' filters take over %d seconds for its history. Lower history in its rule.");
    Copy copy =
        locator
            .read(id, deadline)
            .orElseThrow(
                () ->
                    new QueryFailure(
                        QueryFailure.Reason.NOT_FOUND, DerivedView.whyAbsent(locator, id)));
    ObjectNode heading =
        OverviewRow.dated(
            WarningJson.addTo(OverviewRow.heading(locator, id, copy.head()), locator),
            Instant.now());
    Key key = new Key(id, copy.head().sequence(), heading.deepCopy(), query);
    byte[] answer = answers.getIfPresent(key);
    if (answer != null) {
      return answer;
    }
    if (!turns.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw new QueryFailure(
          QueryFailure.Reason.UNAVAILABLE,
          "The service is busy filtering other series. Try again in a moment.");
    }
    try {
      answer = answers.getIfPresent(key);
      if (answer == null) {
        answer = workOut(copy, heading, query, new PastSeries(copy, locator.started(), deadline));
        answers.put(key, answer);
      }
      return answer;
    } finally {
      turns.release();
    }
  }

  private byte[] workOut(Copy copy, ObjectNode today, SeriesQuery query, PastSeries past) {
    Vintage asOf = query.asOf();
    Monitor monitor = asOf == null ? copy.monitor() : past.asOf(asOf);
    SeriesView view = new SeriesView(monitor, query, past);
    if (query.csv()) {
      return view.csv();
    }
    DerivedView derived = asOf == null ? DerivedView.of(locator, monitor.id()).orElse(null) : null;
    ObjectNode json = view.json(asOf == null ? today : headingOf(monitor, asOf), derived);
    if (derived != null) {
      derived.addBasket(json);
    }
    json.set("rule", RuleJson.of(locator.rules().ruleFor(monitor.id())));
    json.set("calls", Calls.of(copy.log().get(), asOf));
    return JsonTrees.bytes(JsonTrees.putText(json, "logNote", past.gap().orElse(null)));
  }

  private static ObjectNode headingOf(Monitor then, Vintage asOf) {
    Head head = new Head(0, then.state().orElseThrow(), 0, then.series().values(), new byte[0]);
    return OverviewRow.dated(
            OverviewRow.heading(then.id(), head, then.rule()),
            Instant.ofEpochMilli(asOf.stamp().epochMillis()))
        .put("asOf", asOf.toString());
  }
}
