package io.cyclestream.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.Records;
import io.cyclestream.config.Config;
import io.cyclestream.monitor.Estimate;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.series.Vintage;
import io.cyclestream.stream.SeriesLocator.Copy;
import io.cyclestream.stream.log.LogHead;
import io.cyclestream.stream.log.LogReader;
import io.cyclestream.stream.log.LogWriter;
import io.cyclestream.wire.ReleaseJson;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A series as it was known, and as it was first released. */
class PastSeriesTest {
  private static final long NOON = Instant.parse("2025-03-10T12:00:00Z").toEpochMilli();
  private static final long DAY = 86_400_000;

  private final Map<Long, byte[]> pages = new HashMap<>();
  private Monitor monitor = monitor("");
  private LogWriter writer = new LogWriter(0);
  private LogHead head = LogHead.NONE;

  @Test
  void firstReleasesAreTheEstimatesThatWereFirstPublished() {
    Random random = new Random(5);
    Map<Long, Estimate> published = new HashMap<>();
    for (int step = 0, last = 0; step < 400; step++) {
      boolean old = last > 20 && random.nextInt(4) == 0;
      last += old ? 0 : 1 + random.nextInt(6) / 5;
      Double value = old && random.nextInt(4) == 0 ? null : (Double) random.nextGaussian();
      send("'period':%d,'value':%s".formatted(last - (old ? random.nextInt(12) : 0), value), NOON)
          .estimates()
          .forEach(estimate -> published.putIfAbsent(estimate.period(), estimate));
    }
    Map<Long, FirstReleases.First> firsts = FirstReleases.of(past(), 0);
    assertThat(firsts.keySet()).isEqualTo(published.keySet());
    published.forEach(
        (period, estimate) -> {
          assertThat(firsts.get(period).estimate().observed()).isEqualTo(estimate.observed());
          assertThat(firsts.get(period).estimate().cycles()).containsExactly(estimate.cycles());
        });
  }

  @ParameterizedTest
  @CsvSource({
    "2024-06-01, 1",
    "2025-03-10T11:59:59Z, 1",
    "2025-03-10T12:00:00Z, 2",
    "2025-03-10, 2",
    "2025-03-11, 3"
  })
  void aReleaseCountsFromItsVintageOrElseFromItsArrival(String time, double expected) {
    send("'period':2020,'value':1,'vintage':'2024-06-01'", NOON);
    send("'period':2020,'value':2", NOON);
    send("'period':2020,'value':3", NOON + DAY);
    assertThat(past().asOf(Vintage.parse(time)).series().values()).containsExactly(expected);
  }

  @Test
  void aSeriesThatIsOlderThanItsLogIsKnownFromWhenThatBegan() {
    monitor.apply(ReleaseJson.read("s", Records.observation(2020, 1.0)).release());
    assertThat(past().asOf(Vintage.parse("2025-03-10")).series().values()).containsExactly(1);
    writer = new LogWriter(NOON);
    send("'period':2021,'value':2", NOON + 5 * DAY);

    assertThat(past().asOf(Vintage.parse("2025-03-12")).series().values()).containsExactly(1);
    assertThat(FirstReleases.of(past(), 0)).containsOnlyKeys(2021L);
    assertThatThrownBy(() -> past().asOf(Vintage.parse("2025-03-09")))
        .isInstanceOf(QueryFailure.class)
        .hasMessageContaining("begins at 2025-03-10T12:00:00Z");
  }

  @Test
  void aTimeThatTheLogOrTheValuesNoLongerReachIsRefused() {
    monitor = monitor("series: [{match: '*', window: 20, history: 10, release-log-kb: 16}]");
    for (int period = 0; period < 900; period++) {
      send("'period':%d,'value':%d".formatted(period, period % 7), NOON + period * DAY);
    }
    assertThat(past().asOf(dayOf(800)).series().last()).isEqualTo(800);
    assertThatThrownBy(() -> past().asOf(dayOf(590))).hasMessageContaining("older periods");
    assertThatThrownBy(() -> past().asOf(dayOf(10))).hasMessageContaining("release-log-kb");
  }

  @ParameterizedTest
  @CsvSource({
    "PAYEMS, payems, true",
    "PAYEMS, PAYEM, true",
    "PAYEMS, AYEMS, true",
    "PAYEMS, PAYEMZ, true",
    "PAYEMS, PAYESM, true",
    "PAYEMS, PAYE, false",
    "PAYEMS, PEYAMS, false",
    "PAYEMS, PAYMZ, false"
  })
  void idsThatAreOneSlipApartAreAlike(String one, String other, boolean alike) {
    assertThat(DryRun.isOneSlipFrom(one, other)).isEqualTo(alike);
    assertThat(DryRun.isOneSlipFrom(other, one)).isEqualTo(alike);
  }

  private static Vintage dayOf(int period) {
    return Vintage.parse(Instant.ofEpochMilli(NOON + period * DAY).toString());
  }

  private static Monitor monitor(String yaml) {
    return new Monitor("s", Config.parse(yaml).rules().ruleFor("s").estimatesOnly());
  }

  private Outcome send(String fields, long time) {
    Outcome outcome =
        monitor.apply(ReleaseJson.read("s", Records.json("{" + fields + "}")).release());
    if (outcome.effect() != null) {
      writer.add(outcome.effect(), time, 0);
      head = LogHead.read(writer.write(pages::put, monitor.rule().releaseLogKb() * 1024L));
    }
    return outcome;
  }

  private PastSeries past() {
    Copy copy =
        new Copy(null, monitor, () -> new LogReader("s", monitor.timeline(), head, pages::get));
    return new PastSeries(copy, NOON, FilterListener.NONE);
  }
}
