package io.cyclestream.report;

import io.cyclestream.monitor.FilterListener;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the fits of one series that failed, and keeps each filter's first cause. */
public final class Failures implements FilterListener {
  private final Map<String, Integer> counts = new LinkedHashMap<>();
  private final Map<String, RuntimeException> causes = new LinkedHashMap<>();

  @Override
  public void failed(String label, RuntimeException cause) {
    counts.merge(label, 1, Integer::sum);
    causes.putIfAbsent(label, cause);
  }

  /** One line for each filter that failed. */
  public List<String> lines() {
    return causes.entrySet().stream().map(each -> line(each.getKey(), each.getValue())).toList();
  }

  private String line(String label, RuntimeException cause) {
    int count = counts.getOrDefault(label, 0);
    String what = count == 1 ? "1 fit failed and is" : count + " fits failed and are";
    return label
        + ": "
        + what
        + " left out. "
        + (cause.getMessage() == null ? cause : cause.getMessage());
  }
}
