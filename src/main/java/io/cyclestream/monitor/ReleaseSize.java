package io.cyclestream.monitor;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Traits;
import io.cyclestream.signal.Sigma;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How large a release was. This needs the series' values, so the log does not hold it.
 *
 * @param filter the label of the first filter that is quick to run
 * @param sigmas the change in its newest cycle; NaN in warm-up, and if the rule has changed since
 */
public record ReleaseSize(@Nullable String filter, double sigmas, @Nullable Revised largest) {
  public static final ReleaseSize UNKNOWN = new ReleaseSize(null, Double.NaN, null);

  /** A published value that was revised. */
  public record Revised(long period, double previous, double observed) {
    double size() {
      return Math.abs(observed - previous);
    }
  }

  /**
   * Measures a release.
   *
   * @param then the series as the release left it
   */
  public static ReleaseSize of(ReleaseEffect effect, Monitor then) {
    if (then.isEmpty()) {
      return UNKNOWN;
    }
    Revised largest = largest(effect.values(), then);
    List<CyclePath> paths = List.copyOf(then.paths().values());
    for (int i = 0; i < paths.size() && effect.rule().equals(then.ruleSummary()); i++) {
      if (paths.get(i).filter().traits().cost() == Traits.Cost.QUICK) {
        double change = effect.change(i);
        double sigmas = Double.isNaN(change) ? change : change / Sigma.of(paths.get(i));
        return new ReleaseSize(effect.rule().labels().get(i), sigmas, largest);
      }
    }
    return new ReleaseSize(null, Double.NaN, largest);
  }

  private static @Nullable Revised largest(ValueChanges values, Monitor then) {
    Revised largest = null;
    for (int i = 0; i < values.size(); i++) {
      long period = values.periods()[i];
      Revised each = new Revised(period, values.previous()[i], then.prepared().raw(period));
      if (each.size() >= (largest == null ? 0 : largest.size())) {
        largest = each;
      }
    }
    return largest;
  }
}
