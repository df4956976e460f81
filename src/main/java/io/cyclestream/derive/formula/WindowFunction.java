package io.cyclestream.derive.formula;

import java.util.Arrays;
import java.util.Locale;

/**
 * The functions of the last n periods. Each window is worked out afresh, so a value has the same
 * bits wherever the work began.
 */
enum WindowFunction {
  LAG,
  DIFF,
  GROWTH,
  SUM,
  MEAN,
  MIN,
  MAX;

  /** Whether it looks at one period, n before, and not at each of the last n. */
  boolean looksBack() {
    return this == LAG || this == DIFF || this == GROWTH;
  }

  Term over(Term term, int n) {
    int reach = looksBack() ? n : n - 1;
    return term.with(
        reach,
        this == LAG ? n : 0,
        (period, count) -> {
          double[] source = term.values().from(period - reach, count + reach);
          double[] values = new double[count];
          Arrays.setAll(values, i -> Term.finite(of(source, i, i + reach)));
          return values;
        });
  }

  private double of(double[] values, int oldest, int newest) {
    return switch (this) {
      case LAG -> values[oldest];
      case DIFF -> values[newest] - values[oldest];
      case GROWTH -> 100 * (values[newest] / values[oldest] - 1);
      case SUM, MIN, MAX -> fold(values, oldest, newest);
      case MEAN -> fold(values, oldest, newest) / (newest - oldest + 1);
    };
  }

  private double fold(double[] values, int oldest, int newest) {
    double result = values[oldest];
    for (int i = oldest + 1; i <= newest && !Double.isNaN(result); i++) {
      result =
          this == MIN
              ? Math.min(result, values[i])
              : this == MAX ? Math.max(result, values[i]) : result + values[i];
    }
    return result;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
