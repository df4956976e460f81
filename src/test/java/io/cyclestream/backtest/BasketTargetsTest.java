package io.cyclestream.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestData;
import io.cyclestream.backtest.BasketResult.NowcastScore;
import io.cyclestream.config.Config;
import io.cyclestream.config.RuleList;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the scores that docs/baskets.md gives, on data as it was published. */
class BasketTargetsTest {
  private static final String CONFIG =
      """
      series:
        - {match: [unemployment, UNRATE], inverted: true}
        - {match: CLAIMSx, inverted: true, transform: log100}
        - {match: "*", transform: log100}
      baskets: [{id: all, members: "*", target: %s}]
      """;

  private static BasketResult score(String target, Path reference, String... files) {
    RuleList rules = Config.parse(CONFIG.formatted(target)).rules();
    List<Vintages> series =
        Stream.of(files)
            .flatMap(
                name ->
                    Tables.read(TestData.published(name), ReadOptions.defaults()).series().stream())
            .toList();
    Backtest terms = new Backtest(null, null, Reference.read(reference), false);
    return new BasketBacktest(terms, series, rules.derivations(), rules, steps -> {}).score("all");
  }

  private static NowcastScore years(BasketResult result, int month, int from, int to) {
    return new NowcastScore(
        month,
        result.nowcasts().get(month - 1).trials().stream()
            .filter(each -> each.quarter() / 4 >= from && each.quarter() / 4 <= to)
            .toList());
  }

  @Test
  void everyUnitedStatesRecessionIsCalledEarlyAndNothingElseIs() {
    AlertScore score =
        score("none", TestData.sample("nber.csv"), "baskets/us-coincident.csv.gz").alerts().get(0);

    assertThat(score.hits()).isEqualTo(score.events()).isEqualTo(8);
    assertThat(score.falseAlarms()).isZero();
    assertThat(score.medianDelayToPublication()).isLessThanOrEqualTo(3);
  }

  @Test
  void unitedStatesGdpIsNowcastWithinItsBounds() {
    BasketResult result =
        score("GDP", TestData.sample("nber.csv"), "baskets/us-gdp-indicators.csv.gz");

    for (int month = 2; month <= 3; month++) {
      NowcastScore usual = years(result, month, 2002, 2019);
      assertThat(usual.trials()).hasSize(72);
      assertThat(usual.rmse()).isLessThanOrEqualTo(month == 2 ? 1.30 : 1.15);
      assertThat(usual.coverage()).isBetween(0.85, 0.96);
      assertThat(years(result, month, 2020, 2020).rmse()).isLessThanOrEqualTo(5.5);
      assertThat(years(result, month, 2021, 2025).rmse()).isLessThanOrEqualTo(2.0);
    }
  }

  @Test
  void theSameDefaultsServeOtherCountries(@TempDir Path folder) throws IOException {
    List<String> turns = Files.readAllLines(TestData.published("countries/recessions.csv"));
    List<AlertScore> scores = new ArrayList<>();
    for (String country : List.of("canada", "japan", "france")) {
      Path reference =
          Files.write(
              folder.resolve(country),
              turns.stream().filter(line -> line.matches("(country|" + country + "),.*")).toList());
      BasketResult result =
          score(
              "gdp",
              reference,
              "countries/" + country + ".csv",
              "countries/" + country + "-gdp.csv");
      NowcastScore nowcasts = years(result, 3, 2005, 2019);
      assertThat(nowcasts.rmse() / nowcasts.rmseOfMean()).as(country).isLessThan(0.65);
      scores.add(result.alerts().get(0));
    }

    AlertScore all = scores.stream().reduce(AlertScore::plus).orElseThrow();
    assertThat(all.events()).isEqualTo(16);
    assertThat(all.recall()).isGreaterThanOrEqualTo(0.9);
    assertThat(all.falseAlarms()).isLessThanOrEqualTo(4);
    assertThat(all.medianDelayToPublication()).isLessThanOrEqualTo(5);
  }
}
