package io.cyclestream.table.assembly;

import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.layout.SeriesDraft;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import io.cyclestream.table.layout.SeriesDraft.Source;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Replays a series' values to see it at each of its vintages. */
final class VintageBuilder {
  private final SeriesDraft draft;
  private final String id;
  private final Timeline timeline;
  private final String duplicates;
  private final long first;
  private final int span;
  private final boolean hasEnds;
  private final Collection<Step> steps;

  private record Placed(Entry entry, long period) {}

  /** What is published at one time. It is nothing where values only cease to stand. */
  private record Step(@Nullable Vintage vintage, List<Placed> values) {}

  /**
   * @param duplicates which of two values for a period to keep; empty to refuse them
   */
  VintageBuilder(SeriesDraft draft, String id, PlacedEntries placed, String duplicates) {
    this.draft = draft;
    this.id = id;
    this.duplicates = duplicates;
    timeline = placed.timeline();
    first = placed.first();
    span = (int) (placed.last() - first + 1);
    hasEnds = placed.entries().stream().anyMatch(entry -> entry.until() != null);
    steps =
        steps(
            IntStream.range(0, placed.size())
                .mapToObj(i -> new Placed(placed.entries().get(i), placed.periods()[i]))
                .toList());
  }

  /** The most periods that the vintages hold together. */
  long periods() {
    return (long) span * steps.size();
  }

  /** How many periods {@link #build} goes through. */
  long work() {
    return periods() + (long) span * draft.replacing.size();
  }

  Optional<Vintages> build() {
    boolean snapshots = steps.size() > 1 && areSnapshots();
    @Nullable Entry[] standing = new Entry[span];
    List<Series> all = new ArrayList<>();
    boolean empty = false;
    for (Step step : steps) {
      if (snapshots) {
        Arrays.fill(standing, null);
      }
      apply(step, standing);
      if (expire(standing, step.vintage) || !step.values.isEmpty()) {
        Series series = series(step.vintage, standing);
        empty = series == null;
        if (series != null) {
          all.add(series);
        }
      }
    }
    if (empty && !all.isEmpty()) {
      draft.notes.warn(
          0, "In the end all of " + Text.quote(id) + " is withdrawn. Its last values are read.");
    }
    // One date beside every row does not say that the rows are the whole series.
    boolean replaces =
        switch (draft.source) {
          case RECORDS -> !draft.replacing.isEmpty();
          case VINTAGE_COLUMNS -> snapshots || steps.size() == 1;
          case TABLE -> snapshots || (steps.size() > 1 && hasEnds);
        };
    return all.isEmpty()
        ? Optional.empty()
        : Optional.of(new Vintages(all, replaces, draft.transform, draft.labels()));
  }

  /** The times of publication in order. Values with no vintage count as part of the first. */
  private static Collection<Step> steps(List<Placed> placed) {
    Map<Long, Step> steps = new TreeMap<>();
    List<Placed> undated = new ArrayList<>();
    LocalDate horizon = LocalDate.MIN;
    for (Placed each : placed) {
      Vintage vintage = each.entry.vintage();
      Vintage until = each.entry.until();
      (vintage == null ? undated : step(steps, vintage).values).add(each);
      LocalDate end = until == null ? LocalDate.MAX : until.date();
      horizon = end.isAfter(horizon) ? end : horizon;
    }
    if (steps.isEmpty()) {
      return List.of(new Step(null, undated));
    }
    steps.values().iterator().next().values.addAll(0, undated);
    for (Placed each : placed) {
      // The latest end of all is only where the download stops.
      Vintage until = each.entry.until();
      if (until != null && until.date().isBefore(horizon) && until.date().getYear() < 9999) {
        step(steps, Vintage.of(until.date().plusDays(1)));
      }
    }
    return steps.values();
  }

  private static Step step(Map<Long, Step> steps, Vintage vintage) {
    return steps.computeIfAbsent(
        vintage.stamp().epochMillis(), time -> new Step(vintage, new ArrayList<>()));
  }

  /** Whether each vintage lists the whole series, rather than what is new or revised. */
  private boolean areSnapshots() {
    if (draft.source == Source.RECORDS || hasEnds) {
      return false;
    }
    BitSet known = new BitSet();
    long listed = 0;
    long possible = 0;
    for (Step step : steps) {
      boolean later = !known.isEmpty();
      step.values.forEach(each -> known.set((int) (each.period - first)));
      listed += later ? step.values.size() : 0;
      possible += later ? known.cardinality() : 0;
    }
    boolean whole = listed > possible * (draft.source == Source.VINTAGE_COLUMNS ? 0.4 : 0.7);
    draft.notes.guess(
        "vintages",
        whole ? "whole" : "changes",
        whole
            ? "they list most periods, so one that a vintage lacks is withdrawn"
            : "they list few periods, so a value stands until it is revised",
        "");
    return whole;
  }

  private void apply(Step step, @Nullable Entry[] standing) {
    int record = -1;
    for (Placed each : step.values) {
      Entry entry = each.entry;
      if (entry.line() != record
          && !draft.replacing.isEmpty()
          && draft.replacing.contains(entry.line())) {

        Arrays.fill(standing, null);
      }
      record = entry.line();
      int at = (int) (each.period - first);
      Entry before = standing[at];
      if (before == null || !isRival(before, entry) || keepsLater(before, each)) {
        standing[at] = entry;
      }
    }
  }

  private boolean isRival(Entry before, Entry entry) {
    return !Double.isNaN(before.value())
        && (draft.source == Source.RECORDS
            ? before.line() == entry.line()
            : String.valueOf(before.vintage()).equals(String.valueOf(entry.vintage())));
  }

  private boolean keepsLater(Entry before, Placed later) {
    Entry entry = later.entry;
    if (Double.isNaN(entry.value()) || entry.value() == before.value()) {
      draft.notes.guess("repeats", "read once", "some values are listed twice, and agree", "");
      return false;
    }
    if (duplicates.isEmpty()) {
      throw draft.notes.fault(
          entry.line(),
          "%s has two values for %s: %s here and %s on %s. Keep one with --duplicates first or last, or tell them apart with --id-column, --vintage-column or --frequency."
              .formatted(
                  Text.quote(draft.id),
                  timeline.format(later.period),
                  entry.value(),
                  before.value(),
                  draft.notes.place(before.line())),
          Choice.of("duplicates", "first", "last"));
    }
    draft.notes.skip(
        draft.notes.place((duplicates.equals("last") ? before : entry).line()),
        draft.id,
        "another value for its period is kept");
    return duplicates.equals("last");
  }

  private static boolean expire(@Nullable Entry[] standing, @Nullable Vintage now) {
    boolean any = false;
    for (int i = 0; now != null && i < standing.length; i++) {
      Entry entry = standing[i];
      Vintage until = entry == null ? null : entry.until();
      if (until != null && until.isBefore(now)) {
        standing[i] = null;
        any = true;
      }
    }
    return any;
  }

  private @Nullable Series series(@Nullable Vintage vintage, @Nullable Entry[] standing) {
    double[] values = new double[standing.length];
    int from = -1;
    int to = -1;
    for (int i = 0; i < values.length; i++) {
      Entry entry = standing[i];
      values[i] = entry == null ? Double.NaN : entry.value();
      if (!Double.isNaN(values[i])) {
        from = from < 0 ? i : from;
        to = i;
      }
    }
    return from < 0
        ? null
        : new Series(id, timeline, vintage, first + from, Arrays.copyOfRange(values, from, to + 1));
  }
}
