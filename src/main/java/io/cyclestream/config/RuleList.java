package io.cyclestream.config;

import io.cyclestream.derive.Derivations;
import io.cyclestream.monitor.Rules;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Internal;
import io.cyclestream.series.Text;
import java.util.List;

/** The {@code series} list: the first rule that matches an id applies, or else the default one. */
@Internal
public record RuleList(List<SeriesRule> all, Derivations derivations) implements Rules {
  private static final SeriesRule FALLBACK = SeriesRule.defaults();

  @Override
  public SeriesRule ruleFor(String id) {
    return derivations.rule(id, configured(id));
  }

  @Override
  public void checkTakesRecords(String id) {
    derivations.checkNotDerived(id);
  }

  private SeriesRule configured(String id) {
    for (SeriesRule rule : all) {
      if (Text.matchesAny(rule.match(), id)) {
        return rule;
      }
    }
    return FALLBACK;
  }
}
