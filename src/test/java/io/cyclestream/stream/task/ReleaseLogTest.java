package io.cyclestream.stream.task;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.ReleaseEffect;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.monitor.Undo;
import io.cyclestream.stream.log.LogReader;
import io.cyclestream.stream.log.Rewind;
import io.cyclestream.stream.store.SeriesReader;
import io.cyclestream.wire.ReleaseJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored log of releases. */
class ReleaseLogTest {
  /** The values, and the newest cycle on the estimates topic. */
  private record State(Map<Long, Double> values, double cycle) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theLogLeadsBackThroughEveryStateWhateverTheRestarts(int seed) {
    Random random = new Random(seed);
    Rig rig = rig("series: [{match: '*', filters: [hp, diff], nowcast: false}]");
    TreeMap<Long, Double> values = new TreeMap<>();
    Map<Long, Double> cycles = new HashMap<>();
    List<State> states = new ArrayList<>(List.of(new State(Map.of(), Double.NaN)));
    for (int step = 0; step < 300; step++) {
      if (step > 0 && random.nextInt(12) == 0) {
        rig.send("s", undo(rig));
        values = new TreeMap<>(states.get(states.size() - 2).values());
      } else {
        rig.send("s", change(values, random));
      }
      for (JsonNode estimate : rig.take("estimates")) {
        cycles.put(
            estimate.get("period").asLong(), estimate.at("/filters/hp/cycle").asDouble(Double.NaN));
      }
      if (!values.equals(states.get(states.size() - 1).values())) {
        double cycle = values.isEmpty() ? Double.NaN : cycles.get(values.lastKey());
        states.add(new State(Map.copyOf(values), cycle));
      }
      if (random.nextInt(20) == 0) {
        rig.restart();
      } else if (random.nextInt(8) == 0) {
        rig.commit();
      }
    }
    assertThat(rig.take("rejects")).isEmpty();

    Rewind rewind = new Rewind(monitor(rig), log(rig));
    for (int i = states.size() - 1; i > 0; i--) {
      ReleaseEffect effect = rewind.newest().effect();
      assertThat(rewind.newest().id().number()).isEqualTo(i);
      assertThat(new double[] {effect.before()[0], effect.after()[0]})
          .containsExactly(states.get(i - 1).cycle(), states.get(i).cycle());
      assertThat(effect.values().added() - effect.values().withdrawn())
          .isEqualTo(states.get(i).values().size() - states.get(i - 1).values().size());
      rewind.back();
      assertThat(valuesOf(rewind)).isEqualTo(states.get(i - 1).values());
    }
    assertThat(rewind.newest()).isNull();
  }

  @Test
  void theLogIsBoundedButAlwaysHoldsTheNewestRelease() {
    Rig rig = rig("series: [{match: '*', release-log-kb: 2, alerts: [], nowcast: false}]");
    for (int period = 0; period < 900; period++) {
      rig.send("s", Records.observation(period, period % 7.0));
      if (period % 100 < 50) {
        rig.commit();
      }
    }
    assertThat(pageBytes(rig)).isBetween(2048, 2100);
    assertThat(log(rig).isWhole()).isFalse();
    assertThat(entries(rig).stream().map(each -> each.effect().period()).toList())
        .hasSizeBetween(45, 75)
        .startsWith(899L, 898L);

    rig.send("s", release("", IntStream.range(0, 900).mapToObj(period -> value(period, 9.5))));
    assertThat(entries(rig).get(0).effect().values().revised()).isEqualTo(900);
    assertThat(pageBytes(rig)).isLessThan(900 * 8 + 1100);

    rig.send("s", (byte[]) null);
    assertThat(pageBytes(rig)).isZero();
  }

  @Test
  void eachEntryKeepsTheRuleOfItsTimeAndAChangeOfRuleIsNoRevision() {
    Rig rig = rig("series: [{match: '*', filters: [hp, diff]}]");
    rig.send("s", release("", IntStream.range(0, 9).mapToObj(i -> value(i, i * i + 1.0))));
    rig.restart("series: [{match: '*', filters: [diff]}]");
    rig.settle();
    rig.send("s", Records.observation(9, 100.0));
    rig.send("s", "{'observations':[],'transform':'log'}");

    List<LoggedRelease> entries = entries(rig);
    assertThat(entries)
        .extracting(each -> each.effect().rule().preparation() + each.effect().rule().labels())
        .containsExactly("log[diff]", "none[diff]", "none[hp, diff]");
    assertThat(entries.get(0).effect().revision(0)).isNaN();
    assertThat(entries.get(1).effect().revision(0)).isZero();
  }

  @Test
  void aSeriesThatIsOlderThanItsLogHasNoWholeLog() {
    Rig rig = rig("series: [{match: '*', release-log-kb: 0}]");
    rig.send("s", release("'vintage':'2020-01-01',", Stream.of(value(1, 1.0))));
    rig.send("s", release("'vintage':'2021-01-01',", Stream.of(value(1, 2.0))));
    assertThat(entries(rig)).isEmpty();
    rig.restart("");
    rig.send("s", release("'vintage':'2022-01-01',", Stream.of(value(1, 3.0))));
    assertThat(entries(rig)).hasSize(1);
    assertThat(log(rig).isWhole()).isFalse();

    rig.send("s", release("'vintage':'2020-01-01','backfill':true,", Stream.of(value(1, 1.0))));
    assertThat(rig.take("rejects")).isEmpty();
    rig.send("s", release("'vintage':'2020-01-01',", Stream.of(value(1, 1.0))));
    assertThat(rig.take("rejects")).hasSize(1);
  }

  @Test
  void anOldVintageIsSkippedOnlyIfItRepeatsWhatWasKnownThen() {
    Rig rig = rig("");
    String old = "'vintage':'2020-01-01','replace':true,'backfill':true,";
    rig.send("s", release(old, Stream.of(value(1, 1.0), value(2, 2.0))));
    rig.send("s", release("'vintage':'2021-01-01',", Stream.of(value(2, 2.5))));
    rig.take("estimates");

    rig.send("s", release(old, Stream.of(value(1, 1.0), value(2, 2.0))));
    assertThat(rig.take("rejects")).isEmpty();
    rig.send("s", release(old, Stream.of(value(1, 1.0), value(2, 2.5))));
    rig.send("s", release(old, Stream.of(value(1, 1.0))));
    rig.send("s", release(old.replace("2020", "2019"), Stream.of(value(1, 1.0), value(2, 2.0))));
    assertThat(rig.take("rejects"))
        .extracting(reject -> reject.get("code").asText())
        .containsExactly("stale-vintage", "stale-vintage", "stale-vintage");
    assertThat(rig.take("estimates")).isEmpty();
  }

  @Test
  void anUndoThatAnotherReleaseOvertakesIsRejected() {
    Rig rig = rig("");
    rig.send("s", Records.observation(1, 1.0));
    rig.send("s", Records.observation(1, 2.0));
    byte[] undo = undo(rig);
    Records.assertFits("observation", Records.parse(undo));
    rig.send("s", Records.observation(1, 3.0));
    rig.send("s", undo);
    JsonNode reject = rig.take("rejects").get(0);
    Records.assertFits("reject", reject);
    assertThat(reject.get("code").asText()).isEqualTo("stale-undo");
    assertThat(monitor(rig).series().values()).containsExactly(3.0);
  }

  @Test
  void aSeriesThatBeginsAgainAtAnotherFrequencyHasANewLog() {
    Rig rig = rig("");
    rig.send("s", Records.observation("2024-Q1", 1.0));
    rig.send("s", Records.observation("2024-Q1", null));
    rig.send("s", Records.observation("2024-01", 1.0));
    assertThat(entries(rig)).hasSize(1);
    assertThat(log(rig).isWhole()).isTrue();
  }

  /** A rig that puts no record aside, however busy the machine is. */
  private static Rig rig(String yaml) {
    return new Rig(yaml, TimeBudget.UNLIMITED);
  }

  /** A release of appends, revisions or withdrawals, which is also applied to the values. */
  private static String change(TreeMap<Long, Double> values, Random random) {
    long last = values.isEmpty() ? 0 : values.lastKey();
    Map<Long, Double> changes = new TreeMap<>();
    changes.put(last + 1 + random.nextInt(9) / 8, random.nextGaussian());
    for (int i = random.nextInt(3) == 0 ? random.nextInt(40) : 0; i > 0 && last > 40; i--) {
      changes.put(
          last + 1 - random.nextInt(40), random.nextInt(5) == 0 ? null : random.nextGaussian());
    }
    values.putAll(changes);
    values.values().removeIf(Objects::isNull);
    return release("", changes.entrySet().stream().map(e -> value(e.getKey(), e.getValue())));
  }

  private static String value(long period, Double value) {
    return "{'period':%d,'value':%s}".formatted(period, value);
  }

  private static String release(String fields, Stream<String> values) {
    return values.collect(Collectors.joining(",", "{" + fields + "'observations':[", "]}"));
  }

  private static Map<Long, Double> valuesOf(Rewind rewind) {
    Map<Long, Double> values = new HashMap<>();
    for (long period = 0; period < 500; period++) {
      values.put(period, rewind.value(period));
    }
    values.values().removeIf(value -> value.isNaN());
    return values;
  }

  private static byte[] undo(Rig rig) {
    return ReleaseJson.write(Undo.of(log(rig).next().effect(), monitor(rig)));
  }

  private static Monitor monitor(Rig rig) {
    rig.commit();
    SeriesReader reader = new SeriesReader(rig.store);
    return reader.monitor("s", reader.head("s"), SeriesRule.defaults(), FilterListener.NONE);
  }

  private static LogReader log(Rig rig) {
    rig.commit();
    SeriesReader reader = new SeriesReader(rig.store);
    return reader.log("s", reader.head("s"));
  }

  private static List<LoggedRelease> entries(Rig rig) {
    return Stream.generate(log(rig)::next).takeWhile(Objects::nonNull).toList();
  }

  private static int pageBytes(Rig rig) {
    return rig.stored().entrySet().stream()
        .filter(entry -> entry.getKey().get()[0] == 'L')
        .mapToInt(entry -> entry.getValue().get().length)
        .sum();
  }
}
