package io.cyclestream.table.assembly;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import io.cyclestream.table.layout.SeriesDraft;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import io.cyclestream.table.period.PeriodSpacing;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The entries of one series, each with its period on the series' timeline.
 *
 * @param periods for each of the entries
 */
record PlacedEntries(
    Timeline timeline, List<Entry> entries, long[] periods, long first, long last) {
  /** About what each takes. */
  static final int BYTES = 80;

  static PlacedEntries of(SeriesDraft draft, Frequency frequency, List<Entry> entries) {
    int shown = frequency.equals(Frequency.WEEKLY) ? entries.size() : 1;
    Timeline timeline =
        Timeline.throughMost(frequency, entries.stream().map(Entry::period).limit(shown).toList());
    long[] periods = entries.stream().mapToLong(entry -> place(draft, timeline, entry)).toArray();
    var span = Arrays.stream(periods).summaryStatistics();
    return new PlacedEntries(timeline, entries, periods, span.getMin(), span.getMax());
  }

  int size() {
    return periods.length;
  }

  /** The line of the first entry for a period. */
  int line(long period) {
    return entries
        .get(IntStream.range(0, size()).filter(i -> periods[i] == period).findFirst().orElse(0))
        .line();
  }

  private static long place(SeriesDraft draft, Timeline timeline, Entry entry) {
    Stamp stamp =
        draft.source == SeriesDraft.Source.RECORDS
            ? entry.period()
            : PeriodSpacing.fit(entry.period(), timeline);
    if (PeriodSpacing.isDate(entry.period()) && stamp.count() != entry.period().count()) {
      draft.notes.warn(
          0,
          "Some weekly dates fall on another weekday than the rest, and are moved to the nearest usual one.");
    }
    try {
      return timeline.period(stamp);
    } catch (Rejection e) {
      throw draft.notes.fault(entry.line(), String.valueOf(e.getMessage()));
    }
  }
}
