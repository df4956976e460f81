package io.cyclestream.stream.client;

import io.cyclestream.series.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The warnings that stand on one instance, for the log, the API and the dashboard. Whoever finds a
 * fault keeps its warning true. Any thread may use it.
 */
public final class Warnings {
  private static final Logger LOG = LoggerFactory.getLogger(Warnings.class);

  /** One change of rule can raise a warning for each of many thousand series. */
  private static final int MOST_LOGGED = 100;

  private final Map<String, List<Warning>> byCheck = new ConcurrentHashMap<>();
  private final Map<String, Warning> bySeries = new ConcurrentHashMap<>();

  /** Replaces all that one check, such as {@code topics}, has found. What is new is logged. */
  public void set(String check, List<Warning> found) {
    List<Warning> before = byCheck.put(check, List.copyOf(found));
    found.stream().filter(each -> before == null || !before.contains(each)).forEach(Warnings::log);
  }

  /** Replaces the warning of a stored series, which has one at most. Null removes it. */
  public void setOf(String series, @Nullable Warning warning) {
    if (warning == null) {
      bySeries.remove(series);
    } else if (!warning.equals(bySeries.put(series, warning)) && bySeries.size() <= MOST_LOGGED) {
      log(warning);
    }
  }

  public @Nullable Warning of(String series) {
    return bySeries.get(series);
  }

  /** Forgets the warnings of series that have left this instance. */
  public void clearSeries(Predicate<String> left) {
    bySeries.keySet().removeIf(left);
  }

  public List<Warning> all() {
    List<Warning> all = new ArrayList<>(bySeries.values());
    byCheck.values().forEach(all::addAll);
    return all;
  }

  private static void log(Warning warning) {
    LOG.warn(
        "{}{}",
        Text.printable(warning.message()),
        warning.command() == null ? "" : " Run: " + warning.command());
  }
}
