package io.cyclestream.report;

import io.cyclestream.prepare.PreparedSeries;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** How the values of a {@link Filtered} series were published and prepared, by index. */
public final class Published {
  final boolean adjusts;

  /** In published units. Both are empty unless the series is adjusted. */
  final double[] observed;

  final double[] adjusted;
  final BitSet excluded = new BitSet();
  private final Map<Integer, String> suspects = new HashMap<>();

  Published(boolean adjusts, int length) {
    this.adjusts = adjusts;
    observed = new double[adjusts ? length : 0];
    Arrays.fill(observed, Double.NaN);
    adjusted = observed.clone();
  }

  void take(int index, PreparedSeries values, long period) {
    if (adjusts) {
      observed[index] = values.raw(period);
      adjusted[index] = values.adjusted(period);
    }
    excluded.set(index, values.isExcluded(period));
    String suspect = values.suspect(period);
    if (suspect != null) {
      suspects.put(index, suspect);
    }
  }

  /** The cells {@code observed} and {@code adjusted}, each after a comma. */
  String cells(int index) {
    return adjusts ? "," + Rows.exact(observed[index]) + "," + Rows.exact(adjusted[index]) : ",,";
  }

  /** Adds the fields that apply to a period. */
  void addTo(Map<String, Object> row, int index) {
    if (adjusts) {
      row.put("observed", observed[index]);
      row.put("adjusted", adjusted[index]);
    }
    if (excluded.get(index)) {
      row.put("excluded", true);
    }
    String suspect = suspects.get(index);
    if (suspect != null) {
      row.put("suspect", suspect);
    }
  }
}
