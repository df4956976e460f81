package io.cyclestream.table;

import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a file's series into releases. Each is made only when it is asked for. */
public final class Publications {
  private Publications() {}

  /**
   * Gives each series as one release, or as one for each vintage. Its withdrawals are part of the
   * last, so that they apply together with its values.
   */
  public static void whole(Table table, Consumer<Release> action) {
    Map<String, Release> withdrawals = new LinkedHashMap<>();
    table.withdrawals().forEach(release -> withdrawals.put(release.series(), release));
    for (Vintages series : table.series()) {
      int last = series.all().size() - 1;
      IntStream.range(0, last).forEach(i -> action.accept(release(series, i)));
      Release newest = release(series, last);
      Release nulls = withdrawals.remove(series.id());
      action.accept(nulls == null ? newest : joined(newest, nulls));
    }
    withdrawals.values().forEach(action);
  }

  /**
   * One period or one vintage at a time, with the series interleaved in order of publication. A
   * period with no vintage counts as published when it ends.
   */
  public static Iterable<Release> inOrder(List<Vintages> series) {
    return () -> new Merge(series);
  }

  /** How many releases {@link #inOrder} gives. */
  public static long count(List<Vintages> series) {
    return series.stream().mapToLong(Publications::steps).sum();
  }

  /** A file of changes says nothing of other periods, so it withdraws only those that it names. */
  private static Release release(Vintages series, int index) {
    Series now = series.all().get(index);
    Release release = now.release(series.replaces()).withTransform(series.transform());
    if (series.replaces() || index == 0) {
      return release;
    }
    Series before = series.all().get(index - 1);
    List<Observation> observations = new ArrayList<>(release.observations());
    for (long period = before.first(); period <= before.last(); period++) {
      if (!Double.isNaN(before.value(period)) && Double.isNaN(now.value(period))) {
        observations.add(new Observation(now.timeline().stamp(period), Double.NaN));
      }
    }
    return release.withObservations(observations);
  }

  private static Release joined(Release first, Release second) {
    return first.withObservations(
        Stream.concat(first.observations().stream(), second.observations().stream())
            .distinct()
            .toList());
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
        return release(step.series, step.index);
      }
      long period = step.series.newest().first() + step.index;
      return step.series
          .newest()
          .release(period, period, false)
          .withTransform(step.series.transform());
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
