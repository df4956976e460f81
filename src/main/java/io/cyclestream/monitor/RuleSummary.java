package io.cyclestream.monitor;

import io.cyclestream.filter.Filter;
import io.cyclestream.prepare.Preparation;
import java.util.List;

/**
 * What the log of releases keeps of a rule: all that shapes a cycle.
 *
 * @param preparation the transform, followed by any other step before the filters
 * @param specs one for each label, with every parameter spelled out
 */
public record RuleSummary(String preparation, int window, List<String> labels, List<String> specs) {
  static RuleSummary of(
      Preparation preparation, int window, List<String> labels, List<Filter> filters) {
    return new RuleSummary(
        preparation.fingerprint(), window, labels, filters.stream().map(Filter::spec).toList());
  }
}
