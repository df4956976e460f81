package io.cyclestream.stream.task;

import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.stream.client.TopicLookup;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;

/** When a snapshot is stored, and that a series never depends on it. */
class SnapshotTest {
  private static final Bytes KEY = Bytes.wrap(new byte[] {'N', 'x'});
  private static final String RULES = "series: [{frequency: index}]";

  private final Rig evicting = new Rig("cache-mb: 0\n" + RULES, TimeBudget.UNLIMITED);
  private final Rig cached = new Rig(RULES, TimeBudget.UNLIMITED);

  @Test
  void onlyASeriesThatLeavesTheCacheHasOneAndSeldomANewOne() {
    load(400);
    int written = 0;
    byte[] last = null;
    for (int period = 400; period < 496; period++) {
      append(period);
      written += evicting.store.get(KEY) == last ? 0 : 1;
      last = evicting.store.get(KEY);
    }

    assertThat(written).isBetween(2, 8);
    assertThat(cached.stored()).doesNotContainKey(KEY);
    assertSameRecords();
  }

  @Test
  void aDamagedOneIsReplacedAndCostsNoRecord() {
    load(400);
    byte[] damaged = evicting.store.get(KEY).clone();
    damaged[damaged.length / 2] ^= 1;
    evicting.store.put(KEY, damaged);

    append(400);

    assertThat(evicting.store.get(KEY)).isNotEqualTo(damaged);
    assertSameRecords();
  }

  @Test
  void itGoesWithItsSeries() {
    load(400);
    assertThat(evicting.stored()).containsKey(KEY);

    evicting.send("x", (byte[]) null);

    assertThat(evicting.stored()).doesNotContainKey(KEY);
  }

  @Test
  void noneIsWrittenThatTheChangelogWouldRefuse() {
    evicting.lookup =
        new TopicLookup() {
          @Override
          public Optional<Log> log(String group, TopicPartition partition) {
            return Optional.empty();
          }

          @Override
          public int largestRecord(String topic) {
            return 12_000;
          }
        };
    evicting.restart();

    load(900);

    assertThat(evicting.stored()).doesNotContainKey(KEY);
  }

  private void load(int length) {
    List<String> observations =
        IntStream.range(0, length)
            .mapToObj(period -> "{'period':" + period + ",'value':" + value(period) + "}")
            .toList();
    List.of(evicting, cached)
        .forEach(rig -> rig.send("x", "{'observations':" + observations + "}"));
  }

  private void append(int period) {
    List.of(evicting, cached).forEach(rig -> rig.send("x", observation(period, value(period))));
  }

  private void assertSameRecords() {
    evicting.settle();
    cached.settle();
    for (String topic : List.of("estimates", "alerts", "nowcasts")) {
      assertThat(evicting.take(topic)).isNotEmpty().isEqualTo(cached.take(topic));
    }
    assertThat(evicting.take("rejects")).isEmpty();
  }

  private static double value(int period) {
    return 100 + 0.1 * period + 3 * Math.sin(period / 3.0) + Math.sin(period * period) / 9;
  }
}
