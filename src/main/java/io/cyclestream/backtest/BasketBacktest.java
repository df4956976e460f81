package io.cyclestream.backtest;

import io.cyclestream.backtest.AlertScore.Call;
import io.cyclestream.backtest.BasketResult.NowcastScore;
import io.cyclestream.derive.Derivations;
import io.cyclestream.derive.Update;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.engine.Engine;
import io.cyclestream.engine.PublicationOrder;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Rules;
import io.cyclestream.monitor.SeriesState;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Vintages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Replays a file's series together, and scores the recession alerts and nowcasts of its baskets.
 * Every time in it is one of publication: a vintage's, or else the month after a period's end.
 */
public final class BasketBacktest {
  private final Backtest terms;
  private final Map<String, BasketRecording> recordings = new LinkedHashMap<>();

  /**
   * Replays the file.
   *
   * @param progress is told of each release
   */
  public BasketBacktest(
      Backtest terms,
      List<Vintages> file,
      Derivations derivations,
      Rules rules,
      LongConsumer progress) {
    this.terms = terms;
    Engine engine =
        new Engine(
            id -> rules.ruleFor(id).estimatesOnly().withFilters(Map.of(), List.of()),
            derivations,
            id -> FilterListener.NONE);
    List<Vintages> inputs =
        file.stream()
            .filter(
                each ->
                    !derivations.readersOf(each.id()).isEmpty()
                        && each.newest().timeline().hasDates())
            .flatMap(each -> terms.cut(each).stream())
            .toList();
    for (List<Release> together : PublicationOrder.together(inputs)) {
      List<Stamp> times = new ArrayList<>();
      for (Release release : together) {
        try {
          engine.apply(release);
          SeriesState known = engine.monitor(release.series()).state().orElseThrow();
          times.add(Heard.published(known.timeline(), known.last(), release.vintage()));
        } catch (Rejection e) {
          // The service would go on without it. The series' own backtest reports it.
        }
      }
      times.stream()
          .max(Comparator.comparingLong(Stamp::epochMillis))
          .ifPresent(published -> engine.settle().forEach(each -> hear(each.update(), published)));
      progress.accept(together.size());
    }
  }

  /** Whether a basket had a value at any time, and so can be scored. */
  public boolean hasIndex(String id) {
    return recordings.containsKey(id) && recordings.get(id).newest != null;
  }

  /**
   * Scores a basket that has an index.
   *
   * @throws BadInputException if nothing is left to score, or the reference has no turns of it
   */
  public BasketResult score(String id) {
    BasketRecording recording = Objects.requireNonNull(recordings.get(id));
    Update newest = Objects.requireNonNull(recording.newest);
    Series index = Objects.requireNonNull(newest.result().series());
    long from = terms.from() == null ? Long.MIN_VALUE : Heard.month(terms.from());
    Span span = recording.span.within(from, Long.MAX_VALUE);
    if (span.from() > span.to()) {
      throw new BadInputException("Nothing is left to score from " + terms.from() + " on.");
    }
    List<Turn> turns =
        terms.reference() != null
            ? terms.reference().turns(index)
            : Backtest.businessTurns(index, Preparation.NONE, false);
    List<Span> recessions = Turn.downswings(turns, index.last());
    Basket basket = recording.basket;
    List<AlertScore> alerts = new ArrayList<>();
    Map<String, List<Call>> rules = new LinkedHashMap<>();
    if (Double.isFinite(basket.drop())) {
      rules.put(
          Basket.RECESSION,
          new Matching(Basket.RECESSION, recording.alerts, index.timeline(), span).fired());
    }
    rules.put("benchmark: breadth of 75%", recording.breadth.calls);
    if (basket.target() != null && newest.inputs().byId().containsKey(basket.target())) {
      rules.put("benchmark: two falling quarters", recording.fallingQuarters.calls);
    }
    rules.forEach(
        (rule, calls) ->
            alerts.add(
                new Matching(rule, List.of(), index.timeline(), span)
                    .firing(calls, call -> Heard.month(call.published()), recessions)));
    List<NowcastScore> nowcasts =
        IntStream.rangeClosed(1, 3)
            .mapToObj(month -> recording.score(month, new Span(from, Long.MAX_VALUE)))
            .filter(score -> !score.trials().isEmpty())
            .toList();
    return new BasketResult(
        index,
        basket.target(),
        span,
        newest.inputs().vintage() != null,
        alerts,
        recessions,
        recording.alerts.stream().map(Heard::alert).toList(),
        nowcasts);
  }

  private void hear(Update update, Stamp published) {
    if (update.derivation() instanceof Basket basket) {
      recordings
          .computeIfAbsent(basket.id(), id -> new BasketRecording(basket))
          .hear(update, published);
    }
  }
}
