package io.cyclestream.engine;

import io.cyclestream.alert.Alert;
import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derivations;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Input;
import io.cyclestream.derive.Inputs;
import io.cyclestream.derive.Update;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.monitor.Rules;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Transform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The monitors of many series, each under its rule. It is used by one thread at a time. */
public final class Engine {
  /**
   * What came of working out a derived series.
   *
   * @param outcome its estimates, and the alerts of both its rule and its derivation
   * @param rejection why the derivation failed, or why the series' rule refused its values
   */
  public record Settled(Update update, Outcome outcome, @Nullable Rejection rejection) {
    public String id() {
      return update.derivation().id();
    }
  }

  /** What is remembered of a derivation from one run to the next. */
  private static final class Reader {
    /** For each input that has come, the earliest period that has changed since the last run. */
    final Map<String, Long> changedFrom = new HashMap<>();

    Derived last = Derived.NOTHING;
    boolean due;
    boolean backfill = true;
  }

  private final Rules rules;
  private final Derivations derivations;
  private final Function<String, FilterListener> listeners;
  private final Map<String, Monitor> monitors = new LinkedHashMap<>();
  private final Map<String, Reader> readers = new HashMap<>();

  public Engine(Rules rules) {
    this(rules, id -> FilterListener.NONE);
  }

  /** An engine that asks for the listener of each series that it starts. */
  public Engine(Rules rules, Function<String, FilterListener> listeners) {
    this(rules, Derivations.NONE, listeners);
  }

  /** An engine with derived series, which follow their inputs at each {@link #settle}. */
  public Engine(Rules rules, Derivations derivations, Function<String, FilterListener> listeners) {
    this.rules = rules;
    this.derivations = derivations;
    this.listeners = listeners;
  }

  /**
   * Applies a release as the service does.
   *
   * @throws Rejection if it cannot be used, in which case nothing has changed
   */
  public Outcome apply(Release release) {
    derivations.checkNotDerived(release.series());
    return applyAny(release);
  }

  /** Works out each derived series whose inputs have changed, after those that it reads. */
  public List<Settled> settle() {
    List<Settled> settled = new ArrayList<>();
    for (Derivation derivation : derivations.all()) {
      Reader reader = reader(derivation.id());
      if (reader.due) {
        settled.add(settle(derivation, reader));
      }
    }
    return settled;
  }

  /**
   * Takes a whole series in place of what was known of it. Every period is kept, and no estimate is
   * worked out until it is asked for.
   *
   * @throws Rejection if the series cannot be used
   */
  public Monitor load(Series series) {
    Monitor monitor = Monitor.of(series, rules.ruleFor(series.id()), listeners.apply(series.id()));
    monitors.put(series.id(), monitor);
    changed(series.id(), Long.MIN_VALUE, false);
    return monitor;
  }

  /** The monitor of a series, which is empty until the series has a value. */
  public Monitor monitor(String id) {
    return monitors.computeIfAbsent(
        id, key -> new Monitor(id, rules.ruleFor(id), listeners.apply(id)));
  }

  /** All monitors, in the order in which their series first came. */
  public Collection<Monitor> monitors() {
    return Collections.unmodifiableCollection(monitors.values());
  }

  /** A series' nowcast, with what its derivation adds. */
  public Optional<Nowcast> nowcast(String id) {
    Derivation derivation = derivations.of(id);
    return monitor(id)
        .nowcast()
        .map(own -> derivation == null ? own : derivation.nowcast(own, reader(id).last.state()));
  }

  /** A series' open alerts, with those of its derivation. */
  public List<Alert> standing(String id) {
    List<Alert> standing = new ArrayList<>(monitor(id).standing());
    Derivation derivation = derivations.of(id);
    if (derivation != null) {
      standing.addAll(derivation.standing(reader(id).last.state()));
    }
    return standing;
  }

  private Outcome applyAny(Release release) {
    Monitor monitor = monitor(release.series());
    boolean fresh = monitor.isEmpty();
    Transform before = monitor.transform();
    Outcome outcome = monitor.apply(release);
    if (outcome.changedFrom() != Outcome.NEVER || monitor.transform() != before) {
      changed(release.series(), fresh ? Long.MIN_VALUE : outcome.changedFrom(), release.backfill());
    }
    return outcome;
  }

  private void changed(String id, long from, boolean backfill) {
    for (String derived : derivations.readersOf(id)) {
      Reader reader = reader(derived);
      reader.changedFrom.merge(id, from, Math::min);
      reader.due = true;
      reader.backfill &= backfill;
    }
  }

  private Settled settle(Derivation derivation, Reader reader) {
    Update update = Update.of(derivation, inputs(reader), reader.last);
    boolean moved = !Arrays.equals(reader.last.state(), update.result().state());
    reader.last = update.result();
    reader.changedFrom.replaceAll((id, from) -> Outcome.NEVER);
    reader.due = false;
    reader.backfill = true;
    Outcome outcome = Outcome.NOTHING;
    Rejection rejection = update.failure();
    try {
      for (Release release : update.releases(monitor(derivation.id()))) {
        outcome = joined(outcome, applyAny(release));
      }
    } catch (Rejection e) {
      rejection = e;
    }
    Outcome own = new Outcome(List.of(), update.result().alerts(), Outcome.NEVER, moved, null);
    return new Settled(update, joined(outcome, own), rejection);
  }

  private Inputs inputs(Reader reader) {
    List<Input> inputs = new ArrayList<>();
    Set<String> cut = new HashSet<>();
    for (Map.Entry<String, Long> each : reader.changedFrom.entrySet()) {
      Monitor input = monitor(each.getKey());
      if (!input.isEmpty()) {
        inputs.add(
            new Input(
                input.series(), input.rule().withTransform(input.transform()), each.getValue()));
        if (input.prepared().origin() < input.prepared().first()) {
          cut.add(input.id());
        }
      }
    }
    return Inputs.of(inputs, reader.backfill, cut);
  }

  private Reader reader(String id) {
    return readers.computeIfAbsent(id, key -> new Reader());
  }

  private static Outcome joined(Outcome first, Outcome second) {
    return new Outcome(
        concat(first.estimates(), second.estimates()),
        concat(first.alerts(), second.alerts()),
        Math.min(first.changedFrom(), second.changedFrom()),
        first.moved() || second.moved(),
        second.effect() != null ? second.effect() : first.effect());
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
