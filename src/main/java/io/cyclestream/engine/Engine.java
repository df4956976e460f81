package io.cyclestream.engine;

import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.monitor.Rules;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The monitors of many series, each under its rule. It is used by one thread at a time. */
public final class Engine {
  private final Rules rules;
  private final Function<String, FilterListener> listeners;
  private final Map<String, Monitor> monitors = new LinkedHashMap<>();

  public Engine(Rules rules) {
    this(rules, id -> FilterListener.NONE);
  }

  /** An engine that asks for the listener of each series that it starts. */
  public Engine(Rules rules, Function<String, FilterListener> listeners) {
    this.rules = rules;
    this.listeners = listeners;
  }

  /**
   * Applies a release as the service does.
   *
   * @throws Rejection if it cannot be used, in which case nothing has changed
   */
  public Outcome apply(Release release) {
    return monitor(release.series()).apply(release);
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
}
