package io.cyclestream.alert;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Frequency;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a book remembers for a year after a value that looks like a slip, so that a {@link
 * Correction} can take back what the value caused.
 *
 * @param slips the periods of such values; there is at least one
 * @param before the stored book as it was before the release that brought it
 * @param told for each rule, as its calls, the last record of every alert that was told since
 */
record Suspicion(NavigableSet<Long> slips, byte[] before, List<RuleState> told) {
  private static final int FEWEST_PERIODS = 4;
  private static final int PERIODS_WITHOUT_YEARS = 64;

  /** The periods with a slip that are not older than {@code from}, nor forgotten by {@code now}. */
  static NavigableSet<Long> slips(CyclePath path, long from, long now) {
    NavigableSet<Long> slips = new TreeSet<>();
    for (long period = Math.max(from, now - memory(path)); period <= now; period++) {
      if (path.suspect(period) != null) {
        slips.add(period);
      }
    }
    return slips;
  }

  /** What is wrong with the newest slip of the year up to a period, if there is one. */
  static @Nullable String sentence(CyclePath path, long period) {
    Long slip = slips(path, Long.MIN_VALUE, period).pollLast();
    return slip == null ? null : path.suspect(slip);
  }

  boolean isOver(CyclePath path) {
    return slips.isEmpty() || path.last() - slips.first() > memory(path);
  }

  /** Forgets the slips that have been corrected or withdrawn, and gives the first of them. */
  @Nullable Long takeCorrected(CyclePath path) {
    List<Long> corrected = slips.stream().filter(period -> path.suspect(period) == null).toList();
    corrected.forEach(slips::remove);
    return corrected.isEmpty() ? null : corrected.get(0);
  }

  /** The last records of a rule's alerts that were told since the first slip. */
  List<StandingAlert> toldBy(RuleState state) {
    Optional<RuleState> known = told.stream().filter(state::sameRule).findFirst();
    if (known.isPresent()) {
      return known.get().calls;
    }
    RuleState fresh = new RuleState(state.rule, state.filter, state.settings);
    fresh.judged = state.judged;
    told.add(fresh);
    return fresh.calls;
  }

  /** Remembers the records of periods from {@code since} on. */
  void note(List<AlertBatch.Told> records, long since) {
    for (AlertBatch.Told record : records) {
      if (record.call().step().detected() >= since) {
        List<StandingAlert> calls = toldBy(record.state());
        calls.removeIf(record.call()::sameId);
        calls.add(record.call());
      }
    }
  }

  private static int memory(CyclePath path) {
    Frequency frequency = path.timeline().frequency();
    return frequency.followsCalendar()
        ? Math.max(FEWEST_PERIODS, frequency.periodsPerYear())
        : PERIODS_WITHOUT_YEARS;
  }
}
