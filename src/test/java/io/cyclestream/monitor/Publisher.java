package io.cyclestream.monitor;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Timeline;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Seeded releases of one monthly series that has a trend, a cycle and noise, and maybe a season.
 */
final class Publisher {
  private static final Timeline MONTHS = Timeline.of(Frequency.MONTHLY);

  private final Random random;
  private final double season;
  private final TreeMap<Long, Double> known = new TreeMap<>();

  Publisher(long seed, double season) {
    this.random = new Random(seed);
    this.season = season;
  }

  /** So many months up to December 1999. */
  Release history(int length) {
    return fresh(2000 * 12 - length, 2000 * 12 - 1);
  }

  /** A new value, and so many before it revised. */
  Release next(int revised) {
    return fresh(known.lastKey() + 1 - revised, known.lastKey() + 1);
  }

  /** Another value for the month that lies so far before the newest. */
  Release revision(int back) {
    return fresh(known.lastKey() - back, known.lastKey() - back);
  }

  /** Mostly what publishers send, and now and then anything else that a release can do. */
  Release any() {
    long last = known.lastKey();
    long recent = last - random.nextInt(random.nextBoolean() ? 4 : 40);
    return switch (random.nextInt(24)) {
      case 0, 1, 2, 3 -> next(0);
      case 4, 5, 6 -> fresh(recent, recent);
      case 7 -> fresh(last + 3, last + 3);
      case 8, 9 -> of(Map.of(recent, Double.NaN), false);
      case 10 -> of(Map.of(last, Double.NaN, last - 1, Double.NaN), false);
      case 11 -> of(Map.of(recent, 1000 * value(recent)), false);
      case 12 -> revision(random.nextInt(known.size()));
      case 13 -> {
        Map<Long, Double> whole =
            new TreeMap<>(known.tailMap(known.firstKey() + random.nextInt(2)));
        whole.put(recent, value(recent));
        yield of(whole, true);
      }
      default -> next(2);
    };
  }

  private Release fresh(long from, long to) {
    Map<Long, Double> values = new TreeMap<>();
    for (long period = from; period <= to; period++) {
      values.put(period, value(period));
    }
    return of(values, false);
  }

  private Release of(Map<Long, Double> values, boolean replace) {
    if (replace) {
      known.clear();
    }
    known.putAll(values);
    known.values().removeIf(value -> value.isNaN());
    return new Release(
        "x",
        Frequency.MONTHLY,
        null,
        replace,
        values.entrySet().stream()
            .map(each -> new Observation(MONTHS.stamp(each.getKey()), each.getValue()))
            .toList());
  }

  private double value(long period) {
    double cycle = 3 * Math.sin(period / 9.0) + season * Math.sin(period * Math.PI / 6);
    return 200 + 0.1 * (period - 24_000) + cycle + 0.3 * random.nextGaussian();
  }
}
