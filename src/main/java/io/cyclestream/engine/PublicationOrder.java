package io.cyclestream.engine;

import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintage;
import io.cyclestream.series.Vintages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * A file's series as the releases that would have come one after another. Each is made when asked
 * for.
 */
public final class PublicationOrder {
  private PublicationOrder() {}

  /**
   * One period or one vintage at a time, with the series interleaved in order of publication. A
   * period with no vintage counts as published when it ends.
   */
  public static Iterable<Release> of(List<Vintages> series) {
    return () -> new Merge(series);
  }

  /** The same releases, with those of one date of publication together. */
  public static Iterable<List<Release>> together(List<Vintages> series) {
    return () -> {
      Merge merge = new Merge(series);
      return Stream.generate(merge::nextTogether).takeWhile(each -> !each.isEmpty()).iterator();
    };
  }

  /** How many releases {@link #of} gives. */
  public static long count(List<Vintages> series) {
    return series.stream().mapToLong(PublicationOrder::steps).sum();
  }

  private static long steps(Vintages series) {
    return series.dated()
        ? series.all().size()
        : Arrays.stream(series.newest().values()).filter(value -> !Double.isNaN(value)).count();
  }

  private static final class Merge implements Iterator<Release> {
    private final PriorityQueue<Step> waiting =
        new PriorityQueue<>(Comparator.comparingLong(Step::time).thenComparingInt(Step::rank));

    Merge(List<Vintages> series) {
      for (int rank = 0; rank < series.size(); rank++) {
        offer(series.get(rank), rank, 0);
      }
    }

    @Override
    public boolean hasNext() {
      return !waiting.isEmpty();
    }

    @Override
    public Release next() {
      Step step = waiting.remove();
      offer(step.series, step.rank, step.index + 1);
      if (step.series.dated()) {
        return step.series.release(step.index);
      }
      return step.series.releaseOfPeriod(step.series.newest().first() + step.index);
    }

    List<Release> nextTogether() {
      List<Release> releases = new ArrayList<>();
      long time = hasNext() ? waiting.element().time : 0;
      while (hasNext() && waiting.element().time == time) {
        releases.add(next());
      }
      return releases;
    }

    private void offer(Vintages series, int rank, int from) {
      if (series.dated()) {
        Vintage vintage = from < series.all().size() ? series.all().get(from).vintage() : null;
        if (vintage != null) {
          waiting.add(new Step(vintage.stamp().epochMillis(), rank, series, from));
        }
        return;
      }
      Series plain = series.newest();
      for (int i = from; i < plain.values().length; i++) {
        if (!Double.isNaN(plain.values()[i])) {
          long next = plain.first() + i + 1;
          long time =
              plain.timeline().hasDates() ? plain.timeline().start(next).toEpochMilli() : next;
          waiting.add(new Step(time, rank, series, i));
          return;
        }
      }
    }
  }

  private record Step(long time, int rank, Vintages series, int index) {}
}
