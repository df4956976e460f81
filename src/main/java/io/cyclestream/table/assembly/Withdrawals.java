package io.cyclestream.table.assembly;

import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.layout.SeriesDraft;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The nulls of a file of records. To the file they are gaps, but a service may hold a value. */
final class Withdrawals {
  private Withdrawals() {}

  /**
   * The periods that are null in the end, as a release. Records that replace a series need none.
   *
   * @param listed the nulls of its records
   * @param made the series that the draft gave, if it has a value
   */
  static Optional<Release> of(
      SeriesDraft draft, List<Entry> listed, @Nullable Vintages made, Flags flags) {
    if (!draft.replacing.isEmpty() && made != null) {
      return Optional.empty();
    }
    List<Entry> nulls =
        listed.stream().filter(entry -> made == null || lacks(made.newest(), entry)).toList();
    return nulls.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Release(
                draft.id,
                draft.frequency != null ? draft.frequency : flags.frequency(),
                nulls.get(nulls.size() - 1).vintage(),
                !draft.replacing.isEmpty(),
                nulls.stream().map(entry -> new Observation(entry.period(), Double.NaN)).toList(),
                draft.transform));
  }

  private static boolean lacks(Series series, Entry entry) {
    return Double.isNaN(series.value(series.timeline().period(entry.period())));
  }
}
