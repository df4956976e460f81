package io.cyclestream.alert;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Timeline;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The alerts of one series. A book that is reopened from {@link #toBytes} goes on exactly as one
 * that never stopped. It is used by one thread at a time.
 */
public final class AlertBook {
  private final String series;
  private final List<AlertRule> rules;
  private final List<Watch> watches = new ArrayList<>(0);

  /** The state of each watch, and then of stored rules that are no longer configured. */
  private final List<RuleState> states = new ArrayList<>(0);

  private @Nullable Timeline timeline;
  private @Nullable Suspicion suspicion;

  /**
   * How often alerts have been forgotten. Rules that begin afterwards must not use their ids again.
   */
  private int life;

  private AlertBook(String series, List<AlertRule> rules) {
    this.series = series;
    this.rules = rules;
  }

  /**
   * Opens a book. A stored rule that is not among {@code rules} has its alerts closed by the next
   * update, and a rule that is new then catches up on the series' history.
   *
   * @param stored what {@link #toBytes} gave, or nothing for a new series
   * @throws IllegalStateException if the bytes are damaged, or of a newer format
   */
  public static AlertBook open(String series, List<AlertRule> rules, byte[] stored) {
    AlertBook book = new AlertBook(series, List.copyOf(rules));
    SuspicionFormat.Contents whole = SuspicionFormat.read(series, stored);
    book.suspicion = whole.suspicion();
    if (stored.length == 0) {
      book.start(List.of());
    } else {
      BookFormat.Contents contents = BookFormat.read(series, whole.book());
      book.timeline = contents.timeline();
      book.life = contents.life();
      book.start(contents.states());
    }
    return book;
  }

  /**
   * Judges a series after a release, and gives the alerts in the order of their detection.
   *
   * @param paths by label; there is one for each rule's filter
   * @param changedFrom the earliest period whose value changed
   */
  public List<Alert> update(Map<String, CyclePath> paths, long changedFrom, Occasion occasion) {
    if (states.isEmpty() || paths.isEmpty()) {
      return List.of();
    }
    CyclePath any = paths.values().iterator().next();
    timeline = any.timeline();
    AlertBatch batch =
        new AlertBatch(
            series, timeline, occasion, any.last(), period -> Suspicion.sentence(any, period));
    batch.setRuleChanged(true);
    while (states.size() > watches.size()) {
      RuleState dropped = states.remove(watches.size());
      dropped.judged = any.last();
      batch.closeAll(dropped);
      life += dropped.hasRaised() ? 1 : 0;
    }
    List<Watch> corrected = correct(paths, changedFrom, batch);
    // A slip that comes with a correction is already in the state that the correction leaves.
    if (corrected.isEmpty()) {
      suspect(any, changedFrom);
    }
    for (Watch watch : watches) {
      if (corrected.contains(watch)) {
        continue;
      }
      CyclePath path = watch.path(paths);
      boolean added = watch.state.judged == RuleState.NEVER && !occasion.first();
      batch.setRuleChanged(added);
      watch.update(path, changedFrom, batch);
      if (added && watch instanceof ThresholdWatch && !watch.state.calls.isEmpty()) {
        batch.tellNow(watch.state, 0, watch.told(path));
      }
    }
    if (suspicion != null) {
      suspicion.note(batch.told());
    }
    return batch.alerts();
  }

  /** Resolves and retracts what is open, for a series that has no values left, and starts anew. */
  public List<Alert> close(Timeline of, Occasion occasion) {
    AlertBatch batch = new AlertBatch(series, of, occasion, RuleState.NEVER, period -> null);
    states.forEach(batch::closeAll);
    life += states.stream().anyMatch(RuleState::hasRaised) ? 1 : 0;
    timeline = life == 0 ? null : of;
    suspicion = null;
    start(List.of());
    return batch.alerts();
  }

  /** When an {@code overdue} alert should fire next, unless a value comes first. */
  public Optional<Instant> nextDue() {
    return mostOverdue().map(Map.Entry::getValue);
  }

  /** Raises the alert of {@link #nextDue}. The caller's clock says that the time has come. */
  public List<Alert> raiseOverdue(CyclePath path) {
    Occasion now = new Occasion(null, Cause.NEW, false, false, false);
    AlertBatch batch =
        new AlertBatch(series, path.timeline(), now, path.lastPublished(), period -> null);
    mostOverdue().ifPresent(due -> due.getKey().raise(path, batch));
    return batch.alerts();
  }

  private Optional<Map.Entry<OverdueWatch, Instant>> mostOverdue() {
    Timeline known = timeline;
    return watches.stream()
        .flatMap(
            watch ->
                known != null && watch instanceof OverdueWatch overdue
                    ? overdue.due(known).map(due -> Map.entry(overdue, due)).stream()
                    : Stream.empty())
        .min(Map.Entry.comparingByValue());
  }

  /** The latest record of each alert that is firing, and of each turn rule's latest turn. */
  public List<Alert> standing() {
    List<Alert> standing = new ArrayList<>();
    for (RuleState state : states) {
      if (timeline != null && !state.calls.isEmpty()) {
        standing.add(state.alert(series, timeline, state.calls.get(state.calls.size() - 1)));
      }
    }
    return standing;
  }

  /** What to store: nothing if there is nothing to remember, and under 200 bytes for a rule. */
  public byte[] toBytes() {
    return timeline == null || suspicion == null
        ? bookBytes()
        : SuspicionFormat.write(bookBytes(), timeline, suspicion);
  }

  private byte[] bookBytes() {
    return timeline == null || (states.isEmpty() && life == 0)
        ? new byte[0]
        : BookFormat.write(new BookFormat.Contents(timeline, life, states));
  }

  /** Roughly how many bytes of heap this holds. */
  public long weight() {
    return 100 + 450L * states.size();
  }

  /**
   * If the slips have been corrected, judges anew from before it, and tells the difference.
   *
   * @return the watches that this has brought up to date
   */
  private List<Watch> correct(Map<String, CyclePath> paths, long changedFrom, AlertBatch batch) {
    Suspicion held = suspicion;
    if (held == null || !held.isCorrected(paths.values().iterator().next())) {
      return List.of();
    }
    suspicion = null;

    List<Watch> rewound = open(series, rules, held.before()).watches;
    List<Watch> corrected = new ArrayList<>();
    for (int i = 0; i < watches.size(); i++) {
      RuleState slipped = states.get(i);
      Watch clean = rewound.get(i);
      // A rule that is new, or was removed and added again, has no state to go back to.
      if (slipped.judged != RuleState.NEVER && clean.state.life == slipped.life) {
        CyclePath path = clean.path(paths);
        new Correction(clean, path, changedFrom, held, batch.unheard())
            .tell(slipped, held.toldBy(slipped), batch);
        watches.set(i, clean);
        states.set(i, clean.state);
        corrected.add(clean);
      }
    }
    return corrected;
  }

  /** Starts to remember if the changed values hold a slip, and stops a year later. */
  private void suspect(CyclePath path, long changedFrom) {
    if (suspicion != null && suspicion.isOver(path)) {
      suspicion = null;
    }
    NavigableSet<Long> slips = Suspicion.slips(path, changedFrom, path.last());
    if (suspicion != null) {
      suspicion.slips().addAll(slips);
    } else if (!slips.isEmpty()) {
      suspicion = new Suspicion(slips, bookBytes(), new ArrayList<>());
    }
  }

  private void start(List<RuleState> stored) {
    List<RuleState> unclaimed = new ArrayList<>(stored);
    watches.clear();
    states.clear();
    for (AlertRule rule : rules) {
      RuleState fresh = RuleState.of(rule);
      fresh.life = life;
      if (states.stream().noneMatch(fresh::sameRule)) {
        RuleState state = unclaimed.stream().filter(fresh::sameRule).findFirst().orElse(fresh);
        unclaimed.remove(state);
        states.add(state);
        watches.add(Watch.of(rule, state));
      }
    }
    states.addAll(unclaimed);
  }
}
