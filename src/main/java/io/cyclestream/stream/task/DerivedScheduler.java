package io.cyclestream.stream.task;

import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derivations;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Input;
import io.cyclestream.derive.Inputs;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Transform;
import io.cyclestream.stream.store.DerivedStatus;
import io.cyclestream.stream.store.DerivedStore;
import io.cyclestream.stream.store.InputChange;
import io.cyclestream.stream.store.InputCopies;
import io.cyclestream.stream.store.InputCopies.Whole;
import io.cyclestream.stream.store.InputRecord;
import io.cyclestream.stream.task.SettleTimes.Wait;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Works out a partition's derived series from their copies, once these have settled, and off the
 * stream thread. A run that changes nothing publishes nothing, so each is simply run again when the
 * task opens. That covers a crash, and any change of formula or rule.
 */
final class DerivedScheduler {
  /** The longest that one tick spends on starting runs, and again on storing them. */
  private static final long SLICE_NANOS = 50_000_000;

  /** Each run holds its inputs in memory, so few may be under way. */
  private static final int MOST_RUNNING = 64;

  private final TopologyContext topologyContext;
  private final Derivations derivations;
  private final DerivedStore store;
  private final InputCopies copies;
  private final JobRunner jobs;
  private final InputFeed feed;
  private final DerivedWriter writer;
  private final Outputs outputs;
  private final LagWatch lag;
  private final boolean inBackground;
  private final SettleTimes times = new SettleTimes();
  private final Map<String, Future<DerivedRun>> running = new LinkedHashMap<>();
  private final Set<String> removed = new LinkedHashSet<>();

  DerivedScheduler(
      TopologyContext topologyContext,
      DerivedStore store,
      JobRunner jobs,
      InputFeed feed,
      Outputs outputs) {
    this.jobs = jobs;
    this.feed = feed;
    this.topologyContext = topologyContext;
    this.derivations = topologyContext.config.derivations();
    this.store = store;
    this.copies = store.copies();
    this.writer = new DerivedWriter(store, jobs, outputs);
    this.outputs = outputs;
    this.lag = new LagWatch(jobs, feed, times);
    this.inBackground = topologyContext.budget.get().isLimited();
  }

  void open(long now) {
    feed.open();
    Set<String> ids = copies.readers();
    for (String id : store.derivedIds()) {
      (derivations.of(id) == null ? removed : ids).add(id);
    }
    ids.forEach(id -> runAgain(id, now));
  }

  void close() {
    running.values().forEach(run -> run.cancel(true));
  }

  boolean isIdle() {
    return lag.isIdle()
        && times.isEmpty()
        && running.isEmpty()
        && removed.isEmpty()
        && feed.nextOutdated() == null;
  }

  /** Takes the change of an input. It is kept even for a series that is not configured here. */
  void accept(String id, InputChange change, long now) {
    copies.apply(id, change);
    Derivation derivation = derivations.of(id);
    if (derivation != null) {
      boolean backfill = change.copy() != null && change.copy().backfill();
      times.add(derivation, now, derivations.settle(id, change.input()), backfill, false);
    }
  }

  /** Takes word that a change of one of a series' inputs may be on its way. */
  void heldUp(String id) {
    times.drawOut(id, outputs.now());
  }

  /** Notes how long after it was sent a record was read. A test driver's clock tells nothing. */
  void read(long delayMillis) {
    if (inBackground) {
      lag.read(delayMillis);
    }
  }

  /** Answers a derived series that asks for a whole copy of a series here. */
  void resend(String id, String reader) {
    jobs.flush(id);
    feed.resend(id, reader);
  }

  /**
   * Whether a record may be applied; one for a derived series is rejected. What was sent under its
   * id before it was configured can still be deleted.
   */
  boolean admits(InputRecord input) {
    String id = input.series();
    if (input.json() == null && derivations.of(id) != null && writer.isTaken(id)) {
      runAgain(id, outputs.now());
      return true;
    }
    try {
      derivations.checkNotDerived(id);
      return true;
    } catch (Rejection e) {
      outputs.reject(e, id, input.origin(), input.json());
      return false;
    }
  }

  void tick(long now) {
    if (inBackground) {
      lag.tick(now);
    }
    long began = System.nanoTime();
    for (String id = feed.nextOutdated(); id != null && hasTime(began); id = feed.nextOutdated()) {
      jobs.flush(id);
      feed.sendWhole(id);
    }
    for (Map.Entry<String, Wait> due : times.due(now)) {
      if (running.size() < MOST_RUNNING && hasTime(began) && !running.containsKey(due.getKey())) {
        start(due.getKey(), due.getValue(), now);
      }
    }
    long storing = System.nanoTime();
    running
        .values()
        .removeIf(run -> run.isDone() && hasTime(storing) && writer.write(resultOf(run)));
    removed.removeIf(id -> hasTime(storing) && writer.remove(id));
  }

  private void runAgain(String id, long now) {
    Derivation derivation = derivations.of(id);
    if (derivation != null) {
      times.add(derivation, now, derivations.settle(id, ""), true, true);
    }
  }

  private void start(String id, Wait wait, long now) {
    Derivation derivation = Objects.requireNonNull(derivations.of(id));
    DerivedStatus status = store.status(id);
    List<String> present = copies.inputs(id).stream().filter(derivation::reads).toList();
    if (wait.opening()
        && now < wait.latest()
        && status != null
        && !status.missing().containsAll(derivation.missing(present))) {
      // A changed formula's new input may be on its way from an instance that is still starting.
      return;
    }
    times.remove(id);
    Inputs inputs = inputs(id, present, wait);
    if (inputs != null) {
      Derived previous =
          Derived.ofState(
              status == null || status.state().length == 0
                  ? store.removedState(id)
                  : status.state());
      SeriesRule rule = topologyContext.rules.ruleFor(id);
      FutureTask<DerivedRun> run =
          new FutureTask<>(() -> DerivedRun.of(derivation, rule, inputs, previous));
      running.put(id, run);
      if (inBackground) {
        topologyContext.derivers.execute(run);
      } else {
        run.run();
      }
    }
  }

  /** The inputs; null if a copy cannot be used, in which case it has been asked for again. */
  private @Nullable Inputs inputs(String id, List<String> present, Wait wait) {
    List<Input> inputs = new ArrayList<>();
    Set<String> cut = new HashSet<>();
    boolean backfill = wait.backfill();
    for (String input : present) {
      Whole whole = copies.read(id, input).orElse(null);
      if (whole == null) {
        outputs.derivedTraffic(DerivedTraffic.REQUEST, input, id.getBytes(StandardCharsets.UTF_8));
        continue;
      }
      SeriesRule rule = topologyContext.rules.ruleFor(input);
      Transform chosen = whole.copy().transform();
      inputs.add(new Input(whole.series(), chosen == null ? rule : rule.withTransform(chosen)));
      backfill &= !wait.opening() || whole.copy().backfill();
      if (whole.copy().cut()) {
        cut.add(input);
      }
    }
    return inputs.size() < present.size() ? null : Inputs.of(inputs, backfill, cut);
  }

  private boolean hasTime(long began) {
    return !inBackground || System.nanoTime() - began <= SLICE_NANOS;
  }

  private static DerivedRun resultOf(Future<DerivedRun> run) {
    try {
      return run.get();
    } catch (ExecutionException | InterruptedException e) {
      throw new IllegalStateException("Work on a derived series failed: " + e.getCause(), e);
    }
  }
}
