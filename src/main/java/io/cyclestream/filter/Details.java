package io.cyclestream.filter;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a two-sided result tells besides trend and cycle. Each kind of filter has its own record.
 */
public interface Details {
  /** The same facts as numbers, strings, lists and maps, ready for JSON. */
  Map<String, Object> toMap();

  /**
   * The straight line that a linear filter with {@code drift=true} removed first.
   *
   * @param slope the mean change from one period to the next
   * @param adjusted each value less {@code slope} times its index
   */
  record Drift(double slope, double[] adjusted) implements Details {
    @Override
    public Map<String, Object> toMap() {
      return ordered("drift", slope, "drift_adjusted", Arrays.stream(adjusted).boxed().toList());
    }
  }

  /**
   * The regressions of {@code hamilton}.
   *
   * @param regressions one for each horizon, shortest first
   */
  record Hamilton(List<Regression> regressions) implements Details {
    @Override
    public Map<String, Object> toMap() {
      return regressions.size() == 1
          ? regressions.get(0).toMap()
          : ordered("regressions", regressions.stream().map(Regression::toMap).toList());
    }
  }

  /**
   * The regression of {@code y[t]} on a constant and {@code y[t-h] ... y[t-h-p+1]}.
   *
   * @param horizon h
   * @param coefficients the constant's, then the lags' from the nearest
   * @param standardErrors the ordinary least-squares ones, in the same order
   * @param rSquared the share of the variance of y that is explained; 1 if y is constant
   */
  record Regression(
      int horizon, List<Double> coefficients, List<Double> standardErrors, double rSquared) {
    Map<String, Object> toMap() {
      Map<String, Object> map = ordered("h", horizon, "coefficients", coefficients);
      map.putAll(ordered("standard_errors", standardErrors, "r_squared", rSquared));
      return map;
    }
  }

  /**
   * How {@code bhp} stopped.
   *
   * @param iterations how many times the HP filter was applied
   * @param criterion the information criterion of each iteration tried, for {@code stop=bic}
   * @param pValues the ADF p-value of each iteration, for {@code stop=adf}
   */
  record Boosting(int iterations, List<Double> criterion, List<Double> pValues) implements Details {
    @Override
    public Map<String, Object> toMap() {
      Map<String, Object> map = ordered("iterations", iterations);
      if (!criterion.isEmpty()) {
        map.put("ic", criterion);
      }
      if (!pValues.isEmpty()) {
        map.put("adf_p_values", pValues);
      }
      return map;
    }
  }

  /**
   * The model that {@code bn} fitted to the differences.
   *
   * @param ar the p autoregressive coefficients
   * @param ma the q moving-average coefficients, as in {@code e[t] + ma[0] e[t-1] + ...}
   * @param drift the mean difference
   * @param variance the variance of the shocks
   */
  record Arma(List<Double> ar, List<Double> ma, double drift, double variance) implements Details {
    /** psi(1): how far a shock of 1 moves the trend. */
    public double longRunMultiplier() {
      return (1 + ma.stream().mapToDouble(Double::doubleValue).sum())
          / (1 - ar.stream().mapToDouble(Double::doubleValue).sum());
    }

    @Override
    public Map<String, Object> toMap() {
      Map<String, Object> map = ordered("p", ar.size(), "q", ma.size(), "ar", ar, "ma", ma);
      map.putAll(ordered("drift", drift, "variance", variance));
      map.put("long_run_multiplier", longRunMultiplier());
      return map;
    }
  }

  /**
   * The signal-to-noise ratio of {@code kmw}.
   *
   * @param delta the variance of trend shocks over that of forecast errors, given or chosen
   */
  record SignalToNoise(double delta) implements Details {
    @Override
    public Map<String, Object> toMap() {
      return ordered("delta", delta);
    }
  }

  private static Map<String, Object> ordered(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }
}
