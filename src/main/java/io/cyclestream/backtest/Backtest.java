package io.cyclestream.backtest;

import io.cyclestream.alert.AlertRule;
import io.cyclestream.alert.OverdueRule;
import io.cyclestream.backtest.Recording.Said;
import io.cyclestream.filter.Filters;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Vintages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a backtest.
 *
 * @param from where scoring starts; earlier values are still seen
 * @param to where the data is cut off, for hindsight too
 * @param reference the turns to score alerts against, or null for those of hindsight
 * @param inverted whether bad times raise every series, whatever its rule says
 */
public record Backtest(
    @Nullable Stamp from, @Nullable Stamp to, @Nullable Reference reference, boolean inverted) {
  /** Hindsight about the newest periods is little better than real time, so they are left out. */
  private static final int UNSETTLED_YEARS = 2;

  private static final int WARM_UP_YEARS = 5;

  /**
   * Replays and scores one series.
   *
   * @param progress is told of each release
   * @throws BadInputException if the engine rejects a release, or nothing is left to score
   */
  public Result run(Vintages whole, SeriesRule given, LongConsumer progress) {
    Vintages series =
        cut(whole)
            .orElseThrow(() -> new BadInputException("Nothing was published up to " + to + "."));
    Series newest = series.newest();
    List<Turn> turns = reference == null ? null : reference.turns(newest);
    Span span = new Span(newest.first(), newest.last());
    if (from != null) {
      span = span.within(Span.of(from, newest).from(), Long.MAX_VALUE);
      if (span.from() > span.to()) {
        throw new BadInputException("Nothing is left to score from " + from + " on.");
      }
    }
    List<AlertRule> alerts =
        given.alerts().stream()
            .map(rule -> inverted ? rule.forInverted() : rule)
            .distinct()
            .toList();
    SeriesRule rule = given.withFilters(given.filters(), alerts);
    Recording recording = new Recording(series, rule, progress);
    return score(series, recording, span.within(recording.start, Long.MAX_VALUE), turns);
  }

  private Result score(
      Vintages series, Recording recording, Span span, @Nullable List<Turn> given) {
    Series newest = series.newest();
    int year = newest.frequency().periodsPerYear();
    Span settled = span.within(span.from(), newest.last() - (long) UNSETTLED_YEARS * year);
    Map<String, TwoSided> views = new LinkedHashMap<>();
    Map<String, Track> tracks = new LinkedHashMap<>();
    List<EstimateScore> estimates = new ArrayList<>();
    List<ForecastScore> forecasts = new ArrayList<>();
    recording
        .monitor
        .paths()
        .forEach(
            (label, path) -> {
              TwoSided view =
                  new TwoSided(path.filter(), newest, recording.monitor.prepared().preparation());
              double[] realTime = Objects.requireNonNull(recording.realTime.get(label));
              Track track = new Track(newest.first(), realTime, view.cycles());
              List<Said> said = recording.outlooks.getOrDefault(label, List.of());
              views.put(label, view);
              tracks.put(label, track);
              estimates.add(EstimateScore.of(label, track, said, settled, view.noise()));
              for (int ahead :
                  recording.monitor.rule().nowcast() ? recording.horizons : new int[0]) {
                forecasts.add(ForecastScore.of(label, ahead, track, said, span, view.noise()));
              }
            });

    List<AlertRule> rules = recording.monitor.rule().alerts();
    boolean rises = inverted || rules.stream().anyMatch(AlertRule::inverted);
    List<Span> downswings =
        Turn.downswings(
            given != null
                ? given
                : businessTurns(newest, recording.monitor.prepared().preparation(), rises),
            newest.last());
    long warm = series.all().get(0).first() + (long) WARM_UP_YEARS * year;
    Span alertSpan = (given == null ? settled : span).within(warm, Long.MAX_VALUE);
    List<AlertScore> alerts = new ArrayList<>();
    for (AlertRule rule : rules.stream().filter(each -> !(each instanceof OverdueRule)).toList()) {
      Matching matching = new Matching(rule.key(), recording.alerts, newest.timeline(), alertSpan);
      TwoSided view =
          rule.watchesFilter()
              ? Objects.requireNonNull(views.get(rule.filter()))
              : views.values().iterator().next();
      if (rule.name().equals("turn")) {
        List<Turn> turns = given == null ? view.turns() : rises ? Turn.mirrored(given) : given;
        alerts.add(matching.provisional(turns));
        alerts.add(matching.confirmed(turns));
      } else {
        boolean ownEpisodes = given == null && rule.name().equals("threshold");
        alerts.add(matching.firing(ownEpisodes ? view.episodes(rule) : downswings));
      }
    }
    return new Result(
        series.id(),
        newest.timeline(),
        series.dated() ? series.all().size() : 0,
        span,
        alertSpan,
        estimates,
        forecasts,
        alerts,
        tracks,
        downswings,
        recording.alerts.stream().map(Heard::alert).toList(),
        recording.monitor.prepared());
  }

  /** The turns of the default band-pass cycle, with the start of bad times as a peak. */
  static List<Turn> businessTurns(Series series, Preparation preparation, boolean rises) {
    List<Turn> turns =
        new TwoSided(Filters.parse("cf", series.frequency()), series, preparation).turns();
    return rises ? Turn.mirrored(turns) : turns;
  }

  /** The series without the periods after {@link #to}, and without the vintages that hold any. */
  Optional<Vintages> cut(Vintages series) {
    if (to == null) {
      return Optional.of(series);
    }
    Series newest = series.newest();
    long end = Math.min(newest.last(), Span.of(to, newest).to());
    List<Series> kept = series.all().stream().filter(each -> each.last() <= end).toList();
    if (!series.dated() && end >= newest.first()) {
      int length = (int) (end - newest.first() + 1);
      while (Double.isNaN(newest.values()[length - 1])) {
        length--;
      }
      double[] values = Arrays.copyOf(newest.values(), length);
      kept = List.of(new Series(newest.id(), newest.timeline(), null, newest.first(), values));
    }
    return kept.isEmpty()
        ? Optional.empty()
        : Optional.of(new Vintages(kept, series.replaces(), series.transform(), series.labels()));
  }
}
