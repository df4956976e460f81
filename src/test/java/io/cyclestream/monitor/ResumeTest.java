package io.cyclestream.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.config.Config;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.wire.AlertJson;
import io.cyclestream.wire.EstimateJson;
import io.cyclestream.wire.NowcastJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that is kept over a revision, or read from a snapshot, is saved and changes no bit. */
class ResumeTest {
  private static final String PLAIN = "transform: log100";

  private static final int SEEDS = Integer.getInteger("cyclestream.seeds", 1);

  private long estimates;

  private final FilterListener counter =
      new FilterListener() {
        @Override
        public void estimated(String label, long mark) {
          estimates++;
        }
      };

  @ParameterizedTest(name = "{0}, from {1} values with a season of {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          transform: log100                                          | 130 | 0
          transform: none                                            |  45 | 0
          transform: log100                                          | 100 | 9
          transform: log, seasonal: adjust                           |  50 | 9
          exclude: ["2000-03..2000-08", "2002-01", "1991-09..1991-10"] | 100 | 0
          window: 70, history: 20                                    | 400 | 0
          window: 140, history: 30                                   | 120 | 0
          alerts: [], nowcast: false, window: 90, history: 40        | 440 | 0
          filters: ["hamilton:h=4..6,p=3", "hp:extend=4", bk, cf]    |  90 | 0
          """)
  void resumedResultsHaveTheBitsOfFreshOnes(String settings, int length, double season) {
    SeriesRule rule = rule(settings);
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed + length);
      Publisher publisher = new Publisher(random.nextLong(), season);
      Release history = publisher.history(length);
      Monitor kept = new Monitor("x", rule);
      Monitor evicted = new Monitor("x", rule);
      kept.apply(history);
      evicted.apply(history);
      Monitor fresh = restored(kept, rule);
      List<byte[]> snapshots = new ArrayList<>(List.of(new byte[0]));
      for (int step = 0; step < 90; step++) {
        Release release = publisher.any();
        List<String> expected = records(fresh.apply(release));
        assertThat(records(kept.apply(release))).as("step %d", step).isEqualTo(expected);
        assertThat(records(evicted.apply(release))).as("step %d", step).isEqualTo(expected);
        fresh = restored(fresh, rule);
        if (random.nextInt(4) == 0) {
          List<Object> whole = reading(restored(fresh, rule));
          assertThat(reading(kept)).as("step %d", step).isEqualTo(whole);
          assertThat(reading(evicted)).as("step %d", step).isEqualTo(whole);
        }
        evicted.snapshot().ifPresent(snapshots::add);
        int age = random.nextInt(5) == 0 ? random.nextInt(snapshots.size()) : 0;
        evicted = restored(evicted, rule, snapshots.get(snapshots.size() - 1 - age));
      }
      assertThat(snapshots).hasSizeGreaterThan(1);
    }
  }

  @Test
  void aReplacementThatDropsOldPeriodsLeavesNoStaleBits() {
    SeriesRule rule = rule("window: 70, history: 20");
    Monitor monitor = new Monitor("x", rule);
    Release history = new Publisher(1, 0).history(500);
    monitor.apply(history);
    monitor.nowcast();
    List<Observation> fewer = history.observations().subList(3, 500);

    monitor.apply(history.toBuilder().observations(fewer).replace(true).build());

    assertThat(reading(monitor)).isEqualTo(reading(restored(monitor, rule)));
  }

  @Test
  void aRevisionOfTheTailWorksOnTheTailAlone() {
    Publisher publisher = new Publisher(1, 0);
    Monitor monitor = new Monitor("x", rule(PLAIN), counter);
    monitor.apply(publisher.history(480));
    for (int month = 0; month < 30; month++) {
      monitor.snapshot();
      estimates = 0;
      monitor.apply(publisher.next(2));

      assertThat(estimates).as("three periods of three filters").isEqualTo(9);
      assertThat(monitor.prepared().preparedFrom()).isEqualTo(monitor.prepared().last() - 2);
    }
  }

  @Test
  void aSnapshotSparesTheEstimatesThatAlertsAndNowcastsRead() {
    SeriesRule rule = rule(PLAIN);
    Publisher publisher = new Publisher(1, 0);
    Monitor loaded = new Monitor("x", rule);
    loaded.apply(publisher.history(480));
    loaded.nowcast();
    Monitor resumed = restored(loaded, rule, loaded.snapshot().orElseThrow());

    resumed.apply(publisher.next(2));

    assertThat(estimates).isEqualTo(9);
    assertThat(resumed.snapshot()).as("too little is new for another").isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {PLAIN, PLAIN + ", seasonal: adjust"})
  void aSeasonalSeriesIsNotAdjustedAgainAfterASnapshot(String settings) {
    SeriesRule rule = rule(settings);
    Publisher publisher = new Publisher(1, 9);
    Monitor loaded = new Monitor("x", rule);
    loaded.apply(publisher.history(120));
    loaded.apply(publisher.next(2));
    Monitor resumed = restored(loaded, rule, loaded.snapshot().orElseThrow());

    resumed.apply(publisher.next(2));

    assertThat(resumed.snapshot()).as("too little work was done for another").isEmpty();
  }

  @Test
  void aSnapshotOfOtherValuesOrAnotherRuleIsIgnored() {
    SeriesRule rule = rule(PLAIN);
    Publisher publisher = new Publisher(1, 0);
    Monitor monitor = new Monitor("x", rule);
    monitor.apply(publisher.history(200));
    byte[] snapshot = monitor.snapshot().orElseThrow();

    for (String other : List.of("transform: log", "filters: [cf, hp]", PLAIN + ", window: 99")) {
      Monitor resumed = restored(monitor, rule(other), snapshot);
      assertThat(reading(resumed)).isEqualTo(reading(restored(monitor, rule(other))));
    }
    monitor.apply(publisher.revision(150));
    Monitor resumed = restored(monitor, rule, snapshot);
    assertThat(reading(resumed)).isEqualTo(reading(restored(monitor, rule)));
  }

  private static SeriesRule rule(String settings) {
    return Config.parse("series: [{" + settings + "}]").rules().ruleFor("x");
  }

  private Monitor restored(Monitor monitor, SeriesRule rule) {
    return restored(monitor, rule, new byte[0]);
  }

  private Monitor restored(Monitor monitor, SeriesRule rule, byte[] snapshot) {
    return Monitor.restore(
        "x", rule, counter, monitor.state().orElseThrow(), monitor.series().values(), snapshot);
  }

  private static List<String> records(Outcome outcome) {
    List<String> records = new ArrayList<>();
    outcome.estimates().forEach(each -> records.add(new String(EstimateJson.write(each), UTF_8)));
    outcome.alerts().forEach(each -> records.add(new String(AlertJson.write(each), UTF_8)));
    return records;
  }

  /** The nowcast, and each cycle of the history: as published, and as alerts read it. */
  private static List<Object> reading(Monitor monitor) {
    List<Object> all = new ArrayList<>();
    monitor.nowcast().ifPresent(each -> all.add(new String(NowcastJson.write(each), UTF_8)));
    for (Map.Entry<String, CyclePath> each : monitor.paths().entrySet()) {
      CyclePath path = each.getValue();
      CyclePath cleaned = path.cleaned(path.last());
      long from = Math.max(path.oldest(path.last()), path.last() - monitor.rule().history() + 1);
      for (long period = from; period <= path.last(); period++) {
        all.add(List.of(each.getKey(), period, path.cycle(period), cleaned.cycle(period)));
      }
    }
    return all;
  }
}
