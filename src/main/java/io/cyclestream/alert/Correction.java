package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Status;
import io.cyclestream.filter.CyclePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Brings one rule from what it said under a slip to what it would have said without. An alert that
 * is the same in both is left alone. One that is not is taken back, and its id is never used again.
 */
final class Correction {
  private final RuleState clean;
  private final long slip;

  /** The alerts that stood before the slip, and the clean run's records since that are untold. */
  private final List<StandingAlert> before;

  private final List<StandingAlert> owed = new ArrayList<>();

  private final List<StandingAlert> stood;

  /** The last record of each alert that keeps its id. */
  private final List<StandingAlert> kept = new ArrayList<>();

  /**
   * Judges the corrected values anew, telling nobody.
   *
   * @param watch with the state that the rule had before the slip's release
   */
  Correction(
      Watch watch, CyclePath path, long changedFrom, Suspicion suspicion, AlertBatch unheard) {
    slip = suspicion.slips().first();
    clean = watch.state;
    before = new ArrayList<>(clean.calls);
    stood = List.copyOf(clean.calls);
    watch.update(path, changedFrom, unheard);
    for (AlertBatch.Told told : unheard.told()) {
      if (told.call().step().detected() >= Math.min(suspicion.since(), path.last())) {
        owed.add(told.call());
      } else {
        before.removeIf(told.call()::sameId);
        before.add(told.call());
      }
    }
  }

  /**
   * Tells the difference, and leaves the watch ready to go on.
   *
   * @param slipped the state that the rule has reached under the slip
   * @param said the last record of each alert that it has told since
   */
  void tell(RuleState slipped, List<StandingAlert> said, AlertBatch batch) {
    clean.newestRaised = Math.max(clean.newestRaised, slipped.newestRaised);
    clean.repeats = Math.max(clean.repeats, slipped.repeats);
    List<StandingAlert> known = new ArrayList<>(said);
    Stream.concat(slipped.calls.stream(), stood.stream().filter(call -> stage(call) == 1))
        .forEachOrdered(call -> addOnce(known, call));
    known.sort(Comparator.comparingLong(StandingAlert::raised));
    // Peaks and troughs must still be told by turns, so those after a wrong one are told again.
    boolean broken = false;
    for (StandingAlert record : known) {
      boolean stays = holds(said, record) ? !broken && keepIfOwed(record) : keepIfCleanToo(record);
      if (!stays && stage(record) < 2) {
        batch.takeBack(slipped, record, slip);
      }
      broken |= !stays && clean.rule.equals(TurnRule.NAME);
    }
    List<StandingAlert> all = new ArrayList<>(owed);
    all.addAll(clean.calls);
    for (StandingAlert call : all) {
      if (!holds(kept, call)) {
        openAnew(call);
      }
    }
    owed.forEach(record -> batch.tell(clean, record));
    // An alert that stands repeats the record that was told of it, not the clean run's twin of it.
    for (StandingAlert told : kept) {
      if (!holds(owed, told)) {
        clean.calls.replaceAll(call -> call.sameId(told) ? call.withStep(told.step()) : call);
      }
    }
  }

  /** If the clean run gives this record too, nothing is owed of its alert up to there. */
  private boolean keepIfOwed(StandingAlert record) {
    for (int i = owed.size() - 1; i >= 0; i--) {
      StandingAlert other = owed.get(i);
      if (other.sameId(record)
          && stage(other) == stage(record)
          && other.step().period() == record.step().period()) {
        owed.subList(0, i + 1).removeIf(record::sameId);
        return kept.add(record);
      }
    }
    return false;
  }

  /** An alert from before the slip stays if it is confirmed, or the clean run knows it too. */
  private boolean keepIfCleanToo(StandingAlert record) {
    boolean stays = stage(record) == 1 || holds(owed, record) || holds(clean.calls, record);
    owed.removeIf(other -> other.sameId(record) && stage(other) <= stage(record));
    return stays && kept.add(record);
  }

  /** Gives an alert of the clean run an id that is unused, and tells it from its start. */
  private void openAnew(StandingAlert call) {
    List<StandingAlert> records = owed.stream().filter(call::sameId).toList();
    boolean over =
        !holds(clean.calls, call)
            && (records.isEmpty() || stage(records.get(records.size() - 1)) == 2);
    if (over && (records.isEmpty() || holds(before, call))) {
      owed.removeIf(call::sameId);
      return;
    }
    StandingAlert start =
        before.stream()
            .filter(call::sameId)
            .findFirst()
            .orElse(records.isEmpty() ? call : records.get(0));
    if (!owed.contains(start)) {
      owed.add(0, start);
    }
    if (stage(start) == 1) {
      owed.add(0, start.withStep(start.step().withStatus(Status.PROVISIONAL)));
    }
    int repeat = ++clean.repeats;
    for (List<StandingAlert> calls : List.of(owed, clean.calls)) {
      calls.replaceAll(other -> other.sameId(call) ? other.withRepeat(repeat) : other);
    }
  }

  /** 0 for an open alert, 1 for a confirmed turn, and 2 for an alert that is over. */
  private static int stage(StandingAlert record) {
    return switch (record.step().status()) {
      case PROVISIONAL, FIRING -> 0;
      case CONFIRMED -> 1;
      case RETRACTED, RESOLVED -> 2;
    };
  }

  private static void addOnce(List<StandingAlert> records, StandingAlert record) {
    if (!holds(records, record)) {
      records.add(record);
    }
  }

  private static boolean holds(List<StandingAlert> records, StandingAlert record) {
    return records.stream().anyMatch(record::sameId);
  }
}
