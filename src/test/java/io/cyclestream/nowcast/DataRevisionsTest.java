package io.cyclestream.nowcast;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.alert.Feed;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Frequency;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DataRevisionsTest {
  private static final SeriesRule RULE = Feed.rule("hp", List.of());
  private static final double[] FINAL = Feed.walk(120, 11);

  /** Each value is first published with an error, and put right when the next comes. */
  private static Feed revised(boolean oneRelease) {
    Feed feed = new Feed(Frequency.QUARTERLY, RULE);
    Random random = new Random(1);
    feed.send(0, Arrays.copyOf(FINAL, 60));
    for (int t = 60; t < FINAL.length; t++) {
      double first = FINAL[t] + (t == FINAL.length - 1 ? 0 : random.nextGaussian());
      if (oneRelease) {
        feed.send(t - 1, FINAL[t - 1], first);
      } else {
        feed.send(t - 1, FINAL[t - 1]);
        feed.send(t, first);
      }
    }
    return feed;
  }

  private static Feed loaded(SeriesRule rule) {
    Feed feed = new Feed(Frequency.QUARTERLY, rule);
    feed.send(0, FINAL);
    return feed;
  }

  private static Nowcast.Outlook outlook(Feed feed) {
    return feed.monitor().nowcast().orElseThrow().filters().get("f");
  }

  private static double width(Nowcast.Interval interval) {
    return interval.high() - interval.low();
  }

  @Test
  void revisionsWidenTheIntervalsAndMoveNoForecast() {
    Nowcast.Outlook plain = outlook(loaded(RULE));
    Nowcast.Outlook revised = outlook(revised(true));

    assertThat(revised.ahead().get(0).cycle()).isEqualTo(plain.ahead().get(0).cycle());
    // Errors as large as the surprises add as much variance again, and some more is allowed for.
    assertThat(width(revised.ahead().get(0).interval()) / width(plain.ahead().get(0).interval()))
        .isBetween(1.25, 1.9);
    assertThat(width(revised.hindsight())).isGreaterThan(width(plain.hindsight()));
  }

  @Test
  void aRevisionCountsTheSameInAReleaseOfItsOwn() {
    assertThat(outlook(revised(false))).isEqualTo(outlook(revised(true)));
  }

  @Test
  void whatWasLearntOutlivesARestartButNotAnotherFilter() {
    Feed feed = revised(true);
    Nowcast.Outlook before = outlook(feed);
    SeriesRule other = Feed.rule("cf", List.of());

    feed.restart(RULE);
    assertThat(outlook(feed)).isEqualTo(before);
    feed.restart(other);
    assertThat(outlook(feed)).isEqualTo(outlook(loaded(other)));
  }

  @Test
  void aCorrectionIsNoHabit() {
    Feed feed = new Feed(Frequency.QUARTERLY, RULE).each(FINAL, 0, 100);
    feed.send(100, FINAL[100] + 2);

    assertThat(outlook(feed.each(FINAL, 100, 120))).isEqualTo(outlook(loaded(RULE)));
  }
}
