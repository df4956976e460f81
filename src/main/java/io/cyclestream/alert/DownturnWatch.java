package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Window;
import io.cyclestream.signal.MovingMean;
import io.cyclestream.signal.Noise;
import io.cyclestream.signal.Sigma;

/**
 * Fires when the one-sided cycle is both well under its recent high and well under trend, by more
 * than noise explains. A drop alone is often just the end of a boom. It resolves when half the drop
 * is left.
 */
final class DownturnWatch extends Watch {
  private static final int GROWTH_YEARS = 20;
  private static final int STEP_YEARS = 5;

  /** How many sigmas the values must lose, on top of what noise explains. */
  private static final double LOSS = 0.4;

  /**
   * Noise explains so many standard errors for the root of the periods in a year, within limits.
   */
  private static final double ERRORS = 1.2;

  private static final double FEWEST_ERRORS = 3;
  private static final double MOST_ERRORS = 5;

  /** A loss of so many times that, and any earlier step, is not left to show in an average. */
  private static final double SUDDEN = 1.75;

  /** How many times the largest earlier outlier one value must be, to count by itself. */
  private static final double DWARFS = 4;

  private final DownturnRule rule;
  private final int sign;

  DownturnWatch(DownturnRule rule, RuleState state) {
    super(state);
    this.rule = rule;
    this.sign = rule.inverted() ? -1 : 1;
  }

  @Override
  void judge(CyclePath published, long previous, long revisedFrom, AlertBatch batch) {
    long now = state.judged;
    CyclePath cleaned = published.cleaned(now);
    // What looks like a slip may be a collapse, so its own period is judged as it was published.
    boolean suspect = cleaned != published && published.suspect(now) != null;
    CyclePath path = suspect ? published : cleaned;
    resolveWithdrawn(path.cycle(now), batch);
    Sigma sigma = sigma(path);
    double unit = sigma.warm(now);
    double cycle = path.cycle(now);
    int within = rule.within() > 0 ? rule.within() : Math.max(1, sigma.year() / 2);
    if (!state.calls.isEmpty()) {
      if (Double.isNaN(unit)
          || (drop(path, within, sigma.span(now)) < rule.drop() / 2 * unit
              && !isSudden(path, unit))) {
        batch.close(state, 0, cycle);
      }
    } else if (sign * cycle < -rule.depth() * unit) {
      // Quarters date a high roughly: one that is half a year old may lie three of them back.
      int reach = rule.within() == 0 && sigma.year() == 4 ? within + 1 : within;
      double drop = drop(path, reach, 1);
      if (drop >= rule.drop() * unit
          && (isLasting(path, reach, unit) || isSudden(path, unit))
          && !isOutlier(path)) {
        batch.raise(state, rule.inverted() ? Kind.RISE : Kind.FALL, now, cycle, drop);
      }
    }
  }

  /** Whether the drop holds with the noise averaged out, and the values themselves show a loss. */
  private boolean isLasting(CyclePath path, int within, double unit) {
    Sigma sigma = sigma(path);
    int span = sigma.span(state.judged);
    double explained = explained(sigma) / Math.sqrt(span);
    return explained == 0
        || (drop(path, within, span) >= rule.drop() * unit
            && loss(path, Math.max(within, sigma.year()), span) > explained + LOSS * unit);
  }

  private boolean isSudden(CyclePath path, double unit) {
    Sigma sigma = sigma(path);
    int span = sigma.span(state.judged);
    double loss = span > 1 ? loss(path, span, 1) : 0;
    return loss > SUDDEN * explained(sigma) + LOSS * unit
        && loss > SUDDEN * largestStep(path, span);
  }

  /** The largest change in one period over some years, without the newest so many. */
  private double largestStep(CyclePath path, int without) {
    Window values = path.window(state.judged);
    int end = values.size() - without;
    double largest = 0;
    for (int t = Math.max(1, end - STEP_YEARS * sigma(path).year()); t < end; t++) {
      largest = Math.max(largest, Math.abs(values.get(t) - values.get(t - 1)));
    }
    return largest;
  }

  /**
   * In a series that has never had a cycle, one value proves nothing unless it dwarfs the outliers
   * before it. Nor does the dip that an outlier leaves in the cycle.
   */
  private boolean isOutlier(CyclePath path) {
    long now = state.judged;
    Noise noise = new Noise(path, now, sigma(path).year());
    double spike = noise.spike();
    double depth = -sign * path.cycle(now);
    boolean dwarfs =
        spike > Spread.noise(path.window(now))
            && depth > DWARFS * spike * Noise.month(sigma(path).year());
    boolean lasts = Math.min(depth, -sign * path.cycle(now - 1)) > spike / 2;
    return !dwarfs && !lasts && noise.isAll();
  }

  /** The loss in one value that noise could explain. */
  private double explained(Sigma sigma) {
    double errors =
        Math.max(FEWEST_ERRORS, Math.min(MOST_ERRORS, ERRORS * Math.sqrt(sigma.year())));
    return errors * sigma.noise(state.judged);
  }

  /** How far the cycle's mean over a span is under its recent high; NaN if it has none now. */
  private double drop(CyclePath path, int within, int span) {
    return underHigh(MovingMean.ofCycle(path, state.judged, within + 1, span));
  }

  /**
   * The same of the values, less their usual growth. After a boom the cycle sinks for years while
   * the series grows as ever, and noise on top of that would pass for a fall.
   */
  private double loss(CyclePath path, int within, int span) {
    Window values = path.window(state.judged);
    int last = values.size() - 1;
    int back = Math.min(last, GROWTH_YEARS * sigma(path).year());
    double growth = (values.get(last) - values.get(last - back)) / back;
    double[] level = new double[Math.max(span, Math.min(values.size(), within + span))];
    for (int i = 0, lag = level.length - 1; lag >= 0; i++, lag--) {
      level[i] = lag > last ? Double.NaN : values.get(last - lag) + growth * lag;
    }
    return underHigh(MovingMean.of(level, span));
  }

  private double underHigh(double[] numbers) {
    double high = Double.NEGATIVE_INFINITY;
    for (double number : numbers) {
      high = sign * number > high ? sign * number : high;
    }
    return high - sign * numbers[numbers.length - 1];
  }
}
