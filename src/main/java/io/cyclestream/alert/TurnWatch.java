package io.cyclestream.alert;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.signal.Noise;
import io.cyclestream.signal.Sigma;
import org.jspecify.annotations.Nullable;

/**
 * Looks for turns in each period, or about once a month if periods are much shorter than that: a
 * cycle of years does not turn in a day, and the cost stays that of monthly data.
 */
final class TurnWatch extends Watch {
  private static final int YEARS_SEEN = 128;
  private static final int FEWEST_SEEN = 512;
  private static final int MOST_SEEN = 16_384;

  private final TurnRule rule;
  private @Nullable BandWeights band;
  private @Nullable Object bandFilter;

  TurnWatch(TurnRule rule, RuleState state) {
    super(state);
    this.rule = rule;
  }

  @Override
  void judge(CyclePath published, long previous, long revisedFrom, AlertBatch batch) {
    long now = state.judged;
    CyclePath path = published.cleaned(now);
    Sigma sigma = sigma(path);
    int year = sigma.year();
    int stride = Noise.month(year);
    if (revisedFrom == Long.MAX_VALUE
        && Math.floorDiv(now, stride) == Math.floorDiv(previous, stride)) {
      return;
    }
    TurnChain.retractWithdrawn(state, batch);
    double unit = sigma.warm(now);
    if (!Double.isFinite(unit) || Double.isNaN(path.cycle(now))) {
      return;
    }
    int seen = Math.max(FEWEST_SEEN, Math.min(MOST_SEEN, YEARS_SEEN * year));
    int size = path.window(now).size();
    if (band == null || bandFilter != path.filter() || !band.serves(size)) {
      bandFilter = path.filter();
      band = BandWeights.of(path.filter(), size);
    }
    TurnChain.Lags lags = TurnChain.Lags.of((double) year / stride);
    RecentTwoSidedCycle cycle =
        new RecentTwoSidedCycle(path, now, stride, lags.reach() + lags.flank(), seen, band);
    new TurnChain(rule, state, batch, cycle, lags, sigma).judge(revisedFrom);
  }
}
