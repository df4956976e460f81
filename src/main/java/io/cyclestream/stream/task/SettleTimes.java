package io.cyclestream.stream.task;

import io.cyclestream.derive.Derivation;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * When each derived series whose inputs have changed is to be worked out. Nothing of this is
 * stored, because a task that opens works out all of them.
 */
final class SettleTimes {
  /** Inputs that never rest hold a series up for this many times its {@code settle}. */
  private static final int MOST_SETTLES = 10;

  /**
   * The wait of one series.
   *
   * @param settle the series' own, in milliseconds
   * @param quiet when its inputs will have been quiet for long enough
   * @param latest when it ends in any case
   * @param backfill whether all that has changed was a load of the past
   * @param opening whether it began as the task opened, when new inputs may be on their way
   */
  record Wait(long settle, long quiet, long latest, boolean backfill, boolean opening) {
    private Wait and(Wait next) {
      return new Wait(
          settle, Math.max(quiet, next.quiet), latest, backfill && next.backfill, opening);
    }

    private Wait anewFrom(long now) {
      return new Wait(settle, Math.max(quiet, now + settle), latest, backfill, opening);
    }
  }

  private final Map<String, Wait> waits = new LinkedHashMap<>();

  /** Starts a wait, or draws it out. */
  void add(Derivation derivation, long now, Duration quiet, boolean backfill, boolean opening) {
    long settle = derivation.settle().toMillis();
    long latest = now + settle * MOST_SETTLES;
    waits.merge(
        derivation.id(),
        new Wait(settle, now + quiet.toMillis(), latest, backfill, opening),
        Wait::and);
  }

  /** Draws out a wait, if there is one, because a change of an input may be on its way. */
  void drawOut(String id, long now) {
    waits.computeIfPresent(id, (key, wait) -> wait.anewFrom(now));
  }

  void drawOutAll(long now) {
    waits.replaceAll((id, wait) -> wait.anewFrom(now));
  }

  /** The waits that are over. They stay until they are removed. */
  List<Map.Entry<String, Wait>> due(long now) {
    return waits.entrySet().stream()
        .filter(each -> now >= Math.min(each.getValue().quiet, each.getValue().latest))
        .map(each -> Map.entry(each.getKey(), each.getValue()))
        .toList();
  }

  void remove(String id) {
    waits.remove(id);
  }

  boolean isEmpty() {
    return waits.isEmpty();
  }
}
