package io.cyclestream.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestData;
import io.cyclestream.alert.Alert;
import io.cyclestream.alert.AlertRule;
import io.cyclestream.alert.Feed;
import io.cyclestream.alert.MadeUp;
import io.cyclestream.filter.Filters;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Tables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The record that the manual gives for the default settings, measured through the engine. */
class TargetsTest {
  private static final String[] TEN =
      "INDPRO PAYEMS W875RX1 CMRMTSPLx MANEMP IPBUSEQ IPMAT CE16OV DPCERA3M086SBEA USCONS"
          .split(" ");
  private static final String[] FIVE = {"GDPC1", "PCECC96", "GPDIC1", "INDPRO", "PAYEMS"};
  private static final SeriesRule LOGGED = SeriesRule.defaults().withTransform(Transform.LOG100);

  private static List<Vintages> read(Path file, String... ids) {
    return Tables.read(file, ReadOptions.defaults().withSeries(List.of(ids))).series();
  }

  private static Backtest terms(String from, String to, @Nullable Reference reference) {
    return new Backtest(
        Stamp.parse(from).orElseThrow(), Stamp.parse(to).orElseThrow(), reference, false);
  }

  private static Pooled score(Backtest backtest, SeriesRule rule, List<Vintages> series) {
    return Pooled.of(series.stream().map(each -> backtest.run(each, rule, steps -> {})).toList());
  }

  /** The default alert on one default filter, without the cost of the others. */
  private static SeriesRule only(String filter) {
    Map<String, String> filters = Map.of(filter, filter);
    return LOGGED.withFilters(filters, AlertRule.defaults(filters, false));
  }

  private static Reference nber() {
    return Reference.read(TestData.sample("nber.csv"));
  }

  @Test
  void hindsightDatesThePublishedTurns() {
    Reference published = Reference.read(TestData.published("answers/hindsight-turns.csv"));
    for (Vintages each : read(TestData.published("publishers/fred_md.csv"), TEN)) {
      Series all = each.newest();
      Series cut =
          new Series(
              all.id(),
              all.timeline(),
              null,
              all.first(),
              Arrays.copyOf(all.values(), (int) (2020 * 12 - all.first())));
      List<Turn> expected = published.turns(cut);

      assertThat(
              new TwoSided(
                      Filters.parse("cf", Frequency.MONTHLY),
                      cut,
                      new Preparation(Transform.LOG100))
                  .turns())
          .endsWith(expected.toArray(Turn[]::new));
    }
  }

  @Test
  void turnsOfTenMonthlySeriesAreCalledEarlyAndConfirmedRightly() {
    List<AlertScore> scores =
        score(
                terms("1969", "2019", null),
                only("cf"),
                read(TestData.published("publishers/fred_md.csv"), TEN))
            .alerts();

    assertThat(scores)
        .extracting(AlertScore::status)
        .containsExactly(Alert.Status.PROVISIONAL, Alert.Status.CONFIRMED);
    assertThat(scores.get(0).recall()).isGreaterThanOrEqualTo(0.80);
    assertThat(scores.get(0).precision()).isGreaterThanOrEqualTo(0.65);
    assertThat(scores.get(0).medianDelay()).isLessThanOrEqualTo(5);
    assertThat(scores.get(1).recall()).isGreaterThanOrEqualTo(0.70);
    assertThat(scores.get(1).precision()).isGreaterThanOrEqualTo(0.85);
  }

  @Test
  void payrollVintagesShowEveryRecession() {
    AlertScore score =
        score(
                terms("1967", "2100", nber()),
                only("hp"),
                read(TestData.published("vintages/employMvMd.xlsx")))
            .alerts()
            .get(0);

    assertThat(score.hits()).isEqualTo(score.events()).isEqualTo(8);
    assertThat(score.falseAlarms()).isLessThanOrEqualTo(1);
    assertThat(score.medianDelay()).isLessThanOrEqualTo(5);
  }

  @Test
  void payrollVintagesConfirmTurnsWithinTwoYearsOfPublication() {
    List<Vintages> payrolls = read(TestData.published("vintages/employMvMd.xlsx"));
    AlertScore score = score(terms("1969", "2019", null), only("cf"), payrolls).alerts().get(1);

    assertThat(score.medianDelayToPublication()).isLessThan(24);
    assertThat(score.recall()).isGreaterThanOrEqualTo(0.875);
    assertThat(score.falseAlarms()).isZero();
  }

  @Test
  void intervalsHoldOnVintagesOfGdp() {
    List<Vintages> gdp = read(TestData.published("vintages/ROUTPUTQvQd.xlsx"));

    assertThat(score(terms("1967", "2100", null), only("cf"), gdp).forecasts())
        .hasSize(3)
        .allSatisfy(score -> assertThat(score.coverage()).isBetween(0.85, 0.95));
  }

  @Test
  void intervalsHoldOnRatesThatMoveInStepsAndOnShortAnnualSeries() {
    assertCovered(madeUp(4, seed -> new MadeUp("monthly", 30, seed).steps(0.15)), 0);
    assertCovered(madeUp(60, seed -> new MadeUp("annual", 30, seed).walk(2)), 0);
  }

  /** Each nowcast looks one day ahead, as a year would only make this slow. */
  @Test
  void hindsightIntervalsHoldOnDailyDataThatIsLongerThanItsHistory() {
    assertCovered(madeUp(3, seed -> new MadeUp("business-daily", 24, seed).walk(2)), 1);
  }

  private static List<Vintages> madeUp(int count, IntFunction<MadeUp> make) {
    return IntStream.rangeClosed(401, 400 + count)
        .mapToObj(make)
        .map(each -> new Series("X", Timeline.of(each.frequency), null, 0, each.values))
        .map(series -> new Vintages(List.of(series)))
        .toList();
  }

  private static void assertCovered(List<Vintages> series, int horizon) {
    SeriesRule rule = Feed.rule("hp", List.of()).toBuilder().horizon(horizon).build();
    Pooled all = score(new Backtest(null, null, null, false), rule, series);

    assertThat(all.forecasts())
        .isNotEmpty()
        .allSatisfy(score -> assertThat(score.coverage()).isBetween(0.85, 0.95));
    assertThat(all.estimates().get(0).coverage()).isBetween(0.85, 0.95);
  }

  @Test
  void theBundledDataShowsTheRecessionsOf2008And2020() {
    List<Vintages> series = new ArrayList<>(read(TestData.sample("us-quarterly.csv")));
    series.addAll(read(TestData.sample("us-monthly.csv"), "PAYEMS", "INDPRO"));

    AlertScore score = score(terms("2005", "2100", nber()), only("hp"), series).alerts().get(0);

    assertThat(score.hits()).isEqualTo(score.events()).isEqualTo(2 * 5);
  }

  @Test
  void forecastsAfter2020StillBeatNoChangeWithIntervalsOfTheUsualWidth() {
    List<Vintages> five = read(TestData.published("publishers/fred_qd.csv"), FIVE);

    assertThat(score(terms("2021", "2100", null), LOGGED, five).forecasts())
        .hasSize(9)
        .allSatisfy(score -> assertThat(score.ratio()).isLessThan(1))
        .allSatisfy(score -> assertThat(score.coverage()).isGreaterThanOrEqualTo(0.8));
    for (Vintages each : five) {
      assertThat(widthAYearAhead(each.newest(), 2023))
          .isLessThan(2 * widthAYearAhead(each.newest(), 2020));
    }
  }

  private static double widthAYearAhead(Series series, int beforeYear) {
    Monitor monitor = new Monitor(series.id(), only("hp"));
    monitor.apply(series.release(series.first(), 4L * beforeYear - 1, false));
    Nowcast.Interval interval =
        monitor.nowcast().orElseThrow().filters().get("hp").ahead().get(3).interval();
    return interval.high() - interval.low();
  }

  @Test
  void forecastsBeatNoChangeAndBothIntervalsCoverWhatTheySay() {
    Pooled all =
        score(
            terms("1979", "2019", null),
            LOGGED,
            read(TestData.published("publishers/fred_qd.csv"), FIVE));

    assertThat(all.forecasts())
        .hasSize(9)
        .allSatisfy(score -> assertThat(score.ratio()).isLessThanOrEqualTo(0.85));
    assertThat(all.forecasts())
        .allSatisfy(score -> assertThat(score.coverage()).isBetween(0.85, 0.95));
    assertThat(all.estimates())
        .hasSize(3)
        .allSatisfy(score -> assertThat(score.coverage()).isBetween(0.85, 0.95));
  }
}
