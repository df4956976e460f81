package io.cyclestream.stream.store;

import io.cyclestream.monitor.SeriesState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What one release did to an input, on its way to a derived series.
 *
 * @param copy null if the derived series is to forget the input
 * @param from the period of {@code values[0]}
 */
public record InputChange(String input, @Nullable InputCopy copy, long from, double[] values) {
  /** So that a record stays under 70 kB. */
  private static final int MOST_VALUES = 8192;

  /** The change of a series that has a value, in as many pieces as it takes. */
  public static List<InputChange> of(
      String input,
      SeriesState state,
      LongToDoubleFunction observed,
      long changedFrom,
      boolean backfill) {
    InputCopy copy = InputCopy.of(state, observed, backfill);
    List<InputChange> pieces = new ArrayList<>();
    for (long next = Math.min(Math.max(changedFrom, copy.first()), copy.last());
        next <= copy.last();
        next += MOST_VALUES) {
      long from = next;
      double[] values = new double[(int) Math.min(MOST_VALUES, copy.last() - from + 1)];
      Arrays.setAll(values, i -> observed.applyAsDouble(from + i));
      pieces.add(new InputChange(input, copy, from, values));
    }
    return pieces;
  }

  public static InputChange gone(String input) {
    return new InputChange(input, null, 0, new double[0]);
  }

  /**
   * Reads what {@link #toBytes} gave.
   *
   * @throws StoreException if the bytes are anything else
   */
  public static InputChange read(byte[] bytes) {
    return DerivedFormat.readChange(bytes);
  }

  public byte[] toBytes() {
    return DerivedFormat.write(this);
  }
}
