package io.cyclestream.table.assembly;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.layout.SeriesDraft;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import io.cyclestream.table.layout.SeriesDraft.Source;
import io.cyclestream.table.period.PeriodSpacing;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Places a series' values on its timeline, and replays them to see it at each of its vintages. */
final class VintageBuilder {
  private final String duplicates;
  private final Notes notes;
  private long periods;

  private record Placed(Entry entry, long period) {}

  /** What is published at one time. It is nothing where values only cease to stand. */
  private record Step(@Nullable Vintage vintage, List<Placed> values) {}

  VintageBuilder(Flags flags, Notes notes) {
    this.duplicates = flags.choice("duplicates");
    this.notes = notes;
  }

  Optional<Vintages> of(SeriesDraft draft, String id, Frequency frequency, List<Entry> entries) {
    Timeline timeline =
        PeriodSpacing.timeline(
            frequency,
            entries.stream()
                .map(Entry::period)
                .limit(frequency.equals(Frequency.WEEKLY) ? entries.size() : 1)
                .toList());
    List<Placed> placed = place(draft, timeline, entries);
    Placed earliest = placed.get(0);
    Placed latest = earliest;
    for (Placed each : placed) {
      earliest = each.period < earliest.period ? each : earliest;
      latest = each.period > latest.period ? each : latest;
    }
    long first = earliest.period;
    if (latest.period - first >= Series.LONGEST) {
      throw draft.notes.fault(
          latest.entry.line(),
          String.format(
              Locale.ROOT,
              "%s runs from %s to %s, which is more than the limit of %,d periods.",
              Text.quote(id),
              timeline.format(first),
              timeline.format(latest.period),
              Series.LONGEST));
    }
    Collection<Step> steps = steps(placed);
    periods += (latest.period - first + 1) * steps.size();
    Limits.checkPeriods(periods, notes);
    boolean snapshots = steps.size() > 1 && areSnapshots(draft, steps, first);
    boolean dated = steps.size() > 1 || draft.source != Source.TABLE;
    @Nullable Entry[] standing = new Entry[(int) (latest.period - first + 1)];
    List<Series> all = new ArrayList<>();
    boolean empty = false;
    for (Step step : steps) {
      if (snapshots) {
        Arrays.fill(standing, null);
      }
      apply(draft, timeline, step, standing, first);
      if (expire(standing, step.vintage) || !step.values.isEmpty()) {
        Series series = series(id, timeline, dated ? step.vintage : null, standing, first);
        empty = series == null;
        if (series != null) {
          all.add(series);
        }
      }
    }
    if (empty && !all.isEmpty()) {
      notes.warnAs(
          draft.notes.at(
              0,
              "In the end all of " + Text.quote(id) + " is withdrawn. Its last values are read."));
    }
    boolean replaces =
        draft.source == Source.RECORDS
            ? !draft.replacing.isEmpty()
            : dated && (snapshots || steps.size() == 1 || hasEnds(draft));
    return all.isEmpty()
        ? Optional.empty()
        : Optional.of(new Vintages(all, replaces, draft.transform, Labels.NONE));
  }

  private List<Placed> place(SeriesDraft draft, Timeline timeline, List<Entry> entries) {
    List<Placed> placed = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      Stamp stamp =
          draft.source == Source.RECORDS
              ? entry.period()
              : PeriodSpacing.fit(entry.period(), timeline);
      if (PeriodSpacing.isDate(entry.period()) && stamp.count() != entry.period().count()) {
        notes.warn(
            0,
            "Some weekly dates fall on another weekday than the rest, and are moved to the nearest usual one.");
      }
      try {
        placed.add(new Placed(entry, timeline.period(stamp)));
      } catch (Rejection e) {
        throw draft.notes.fault(entry.line(), String.valueOf(e.getMessage()));
      }
    }
    return placed;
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
  private boolean areSnapshots(SeriesDraft draft, Collection<Step> steps, long first) {
    if (draft.source == Source.RECORDS || hasEnds(draft)) {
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
    notes.guess(
        "vintages",
        whole ? "whole" : "changes",
        whole
            ? "they list most periods, so one that a vintage lacks is withdrawn"
            : "they list few periods, so a value stands until it is revised",
        "");
    return whole;
  }

  private static boolean hasEnds(SeriesDraft draft) {
    return draft.entries.stream().anyMatch(entry -> entry.until() != null);
  }

  private void apply(
      SeriesDraft draft, Timeline timeline, Step step, @Nullable Entry[] standing, long first) {
    int record = -1;
    for (Placed each : step.values) {
      Entry entry = each.entry;
      if (entry.line() != record
          && !draft.replacing.isEmpty()
          && draft.replacing.contains(entry.line())) {
        periods += standing.length;
        Limits.checkPeriods(periods, notes);
        Arrays.fill(standing, null);
      }
      record = entry.line();
      int at = (int) (each.period - first);
      Entry before = standing[at];
      if (before == null
          || !isRival(draft, before, entry)
          || keepsLater(draft, timeline, before, each)) {
        standing[at] = entry;
      }
    }
  }

  private static boolean isRival(SeriesDraft draft, Entry before, Entry entry) {
    return !Double.isNaN(before.value())
        && (draft.source == Source.RECORDS
            ? before.line() == entry.line()
            : String.valueOf(before.vintage()).equals(String.valueOf(entry.vintage())));
  }

  private boolean keepsLater(SeriesDraft draft, Timeline timeline, Entry before, Placed later) {
    Entry entry = later.entry;
    if (Double.isNaN(entry.value()) || entry.value() == before.value()) {
      notes.guess("repeats", "read once", "some values are listed twice, and agree", "");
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
                  draft.notes.place(before.line())));
    }
    notes.skip(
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

  private static @Nullable Series series(
      String id,
      Timeline timeline,
      @Nullable Vintage vintage,
      @Nullable Entry[] standing,
      long first) {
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
