package io.cyclestream.prepare.seasonal;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestData;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Transform;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Tables;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The scores of docs/preparing.md: our cycle against that of the publisher's adjusted series. */
class PublishersScoreTest {
  private static final Map<String, Double> X13 =
      Map.of("payrolls", 0.05, "retail", 0.18, "starts", 0.16, "gdp", 0.47);

  @Test
  void theCycleIsCloserToThePublishersThanThatOfX13() {
    double product = 1;
    for (String name : X13.keySet()) {
      double ratio = score(name, true) / X13.get(name);
      assertThat(ratio).as(name).isLessThan(1.15);
      product *= ratio;
    }
    assertThat(product).isLessThan(1);
  }

  @Test
  void threeQuartersOfTheErrorOfWeeklyClaimsAreRemoved() {
    assertThat(score("claims", true)).isLessThan(score("claims", false) / 4);
  }

  private static double score(String name, boolean adjust) {
    var table =
        Tables.read(TestData.published("seasonal/" + name + ".csv"), ReadOptions.defaults());
    Series raw = table.series().get(0).newest();
    CyclePath ours = path(raw, adjust);
    CyclePath theirs = path(table.series().get(1).newest(), false);
    long[] periods =
        LongStream.rangeClosed(raw.first() + 10L * raw.frequency().periodsPerYear(), raw.last())
            .filter(period -> isScored(raw.timeline().stamp(period)))
            .toArray();
    double mean = LongStream.of(periods).mapToDouble(theirs::cycle).average().orElseThrow();
    double error = 0;
    double variance = 0;
    for (long period : periods) {
      error += Math.pow(ours.cycle(period) - theirs.cycle(period), 2);
      variance += Math.pow(theirs.cycle(period) - mean, 2);
    }
    return Math.sqrt(error / variance);
  }

  private static boolean isScored(Stamp stamp) {
    return stamp.firstDay().getYear() >= 1970 && stamp.firstDay().getYear() < 2020;
  }

  private static CyclePath path(Series series, boolean adjust) {
    SeriesRule rule =
        SeriesRule.defaults().withFilters(Map.of("hp", "hp"), List.of()).toBuilder()
            .preparation(new Preparation(Transform.LOG100).withAdjustment(adjust))
            .build();
    return Monitor.of(series, rule, FilterListener.NONE).paths().get("hp");
  }
}
