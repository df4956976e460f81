package io.cyclestream.monitor;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Traits;
import io.cyclestream.signal.Sigma;
import java.util.Map;
import java.util.Optional;

/**
 * How far a release moved its series' newest cycle, in a unit that all series share.
 *
 * @param filter the label of the first filter that is quick to run
 */
public record Move(String filter, double sigmas) {
  /**
   * Measures a release. It is empty during warm-up, and if the rule has changed since.
   *
   * @param then the series as the release left it
   */
  public static Optional<Move> of(ReleaseEffect effect, Monitor then) {
    if (then.isEmpty() || !effect.rule().equals(then.ruleSummary())) {
      return Optional.empty();
    }
    int index = 0;
    for (Map.Entry<String, CyclePath> each : then.paths().entrySet()) {
      if (each.getValue().filter().traits().cost() == Traits.Cost.QUICK) {
        double change = effect.change(index);
        double sigmas = Double.isNaN(change) ? change : change / Sigma.of(each.getValue());
        return Double.isFinite(sigmas)
            ? Optional.of(new Move(each.getKey(), sigmas))
            : Optional.empty();
      }
      index++;
    }
    return Optional.empty();
  }
}
