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
  /** A release with a slip may also revise or withdraw some periods before it. */
  private static final int IN_DOUBT = 32;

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

  /** The first period whose alerts are in doubt. A long history that came with the slip is not. */
  long since() {
    return slips.first() - IN_DOUBT;
  }

  boolean isOver(CyclePath path) {
    return path.last() - slips.first() > memory(path);
  }

  /** Whether every slip has been corrected or withdrawn. */
  boolean isCorrected(CyclePath path) {
    return slips.stream().allMatch(period -> path.suspect(period) == null);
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

  void note(List<AlertBatch.Told> records) {
    for (AlertBatch.Told record : records) {
      if (record.call().step().detected() >= since()) {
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
