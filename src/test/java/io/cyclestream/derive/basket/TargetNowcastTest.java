package io.cyclestream.derive.basket;

import static io.cyclestream.derive.basket.Economy.FIRST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.cyclestream.filter.Filters;
import io.cyclestream.nowcast.BasketOutlook;
import io.cyclestream.nowcast.BasketOutlook.News;
import io.cyclestream.nowcast.BasketOutlook.Omission;
import io.cyclestream.nowcast.BasketOutlook.Quarter;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TargetNowcastTest extends BasketFixture {
  @Test
  void theNowcastFindsTheQuarterInItsMonths() {
    double squares = 0;
    int covered = 0;
    int quarters = 60;
    for (long month = MAY; month < MAY + 3 * quarters; month += 3) {
      through(month);
      Quarter nowcast = outlook().target().get(0);
      double[] gdp = ECONOMY.gdp(month + 1).values();
      double growth = 400 * Math.log(gdp[gdp.length - 1] / gdp[gdp.length - 2]);
      squares += Math.pow(nowcast.growth() - growth, 2);
      covered += nowcast.low() <= growth && growth <= nowcast.high() ? 1 : 0;
    }

    // Quiet quarters alone vary by 4 x 0.15 x the root of 19/9, which is 0.87, and slumps by 9.6.
    assertThat(Math.sqrt(squares / quarters)).isLessThan(0.87);
    assertThat(covered).isGreaterThanOrEqualTo(51);
  }

  @Test
  void eachQuarterHasTheValueAndTheGapThatItsGrowthImplies() {
    through(MAY);
    update(ECONOMY.gdp(MAY - 4));
    List<Quarter> quarters = outlook().target();
    double[] logs =
        Arrays.stream(known.get("gdp").values()).map(value -> 100 * Math.log(value)).toArray();

    assertThat(quarters)
        .extracting(Quarter::period)
        .containsExactly("2005-Q1", "2005-Q2", "2005-Q3");
    for (Quarter quarter : quarters) {
      logs = Arrays.copyOf(logs, logs.length + 1);
      logs[logs.length - 1] = logs[logs.length - 2] + quarter.growth() / 4;
      double[] cycle = Filters.parse("hp", Frequency.QUARTERLY).twoSided(logs).cycle();
      assertThat(quarter.value()).isCloseTo(logs[logs.length - 1], within(1e-9));
      assertThat(quarter.filters().get("hp").cycle())
          .isCloseTo(cycle[cycle.length - 1], within(1e-6));
    }
    assertThat(quarters.stream().map(each -> each.high() - each.low()).toList()).isSorted();
  }

  @Test
  void newsGoesToTheMembersThatChangedAndAddsUp() {
    through(MAY - 1);
    Quarter before = outlook().target().get(0);
    update(
        changed(ECONOMY.member("b", MAY), MAY, value -> value * 0.99),
        changed(ECONOMY.member("c", MAY), MAY, value -> value * 1.005));
    Quarter after = outlook().target().get(0);

    assertThat(before.news()).isEmpty();
    assertThat(after.previous()).isEqualTo(before.growth());
    assertThat(after.news())
        .extracting(News::series, news -> news.growth() > 0)
        .startsWith(tuple("b", false), tuple("c", true))
        .hasSize(3);
    assertThat(after.news().get(2).series()).isEqualTo(News.RE_ESTIMATION);
    assertThat(after.news().stream().mapToDouble(News::growth).sum())
        .isCloseTo(after.growth() - before.growth(), within(1e-9));
  }

  @Test
  void aNewBaseYearIsNoNews() {
    through(MAY);
    update(ECONOMY.gdp(MAY - 24));

    update(
        changed(known.get("a"), FIRST, value -> value * 0.8),
        changed(known.get("b"), MAY, value -> value * 1.01));

    assertThat(outlook().target().stream().flatMap(each -> each.news().stream()))
        .extracting(News::series)
        .containsOnly("b", News.RE_ESTIMATION);
  }

  @Test
  void aTargetThatCannotBeNowcastIsNamed() {
    through(MAY);
    Map<Series, String> faults =
        Map.of(
            ECONOMY.member("gdp", MAY),
            "is monthly, and a target must be quarterly",
            ECONOMY.gdp(FIRST + 40),
            "ended in 1993-Q1",
            new Series(
                "gdp", Timeline.of(Frequency.QUARTERLY), null, 2004 * 4, new double[] {1, 2, 4}),
            "needs 20 quarters in common with the members");

    faults.forEach(
        (target, reason) -> {
          update(target);
          assertThat(outlook())
              .isEqualTo(new BasketOutlook(List.of(), List.of(new Omission("gdp", reason))));
        });
  }
}
