package io.cyclestream.filter;

import io.cyclestream.filter.linear.LinearFilter;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What every named filter gains: its spec, checks on its input, and {@code extend}. */
final class ParsedFilter implements Filter {
  private static final int MAX_EXTEND = 10_000;

  private final String name;
  private final Filter filter;
  private final Map<String, Object> parameters;
  private final Traits traits;
  private final int extend;
  private final int endGap;
  private final int extendOneSided;

  ParsedFilter(String name, Filter filter, Parameters reader) {
    this.name = name;
    this.filter = filter;
    endGap = filter instanceof LinearFilter linear ? linear.endGap() : 0;
    extend = reader.has("extend") ? reader.integer("extend", 0, 0, MAX_EXTEND) : 0;
    extendOneSided = reader.has("extend") ? extend : endGap;
    parameters = reader.finish();
    Traits declared = reader.has("extend") ? filter.traits().withIdealBand(false) : filter.traits();
    // Every band-pass filter, a plug-in too, declares its longest wave by reading this parameter.
    traits =
        parameters.get("pu") instanceof Number longest
            ? declared.withLongestWave(longest.doubleValue())
            : declared;
  }

  @Override
  public String spec() {
    return Spec.write(name, parameters);
  }

  @Override
  public Map<String, Object> parameters() {
    return parameters;
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public int minLength() {
    return extend == 0 ? filter.minLength() : extended(filter.minLength(), extend);
  }

  @Override
  public int warmUp() {
    if (extendOneSided < endGap) {
      return Integer.MAX_VALUE;
    }
    return extendOneSided == 0 ? filter.warmUp() : extended(filter.warmUp(), extendOneSided);
  }

  /** Forecasts need values of their own, and stand in only for those that follow the estimate. */
  private int extended(int needed, int forecasts) {
    return Math.max(Extension.MIN_LENGTH, needed - Math.min(forecasts, endGap));
  }

  @Override
  public Decomposition twoSided(double[] values) {
    if (values.length < minLength()) {
      throw new BadInputException(
          name
              + " needs at least "
              + minLength()
              + (minLength() == 1 ? " value" : " values")
              + ", but has "
              + values.length
              + ".");
    }
    for (int t = 0; t < values.length; t++) {
      Checks.finite(values[t], t);
    }
    if (extend == 0) {
      return filter.twoSided(values);
    }
    double[] forecasts = Extension.forecasts(Window.of(values), extend);
    return filter.twoSided(append(values, forecasts)).head(values.length);
  }

  @Override
  public Decomposition oneSided(double[] values, int window) {
    Decomposition result = Filter.super.oneSided(values, window);
    if (extendOneSided < endGap) {
      return result.withWarning(
          name + " has no one-sided estimate with less than extend=" + endGap + ".");
    }
    return window < warmUp()
        ? result.withWarning(name + " needs a window of at least " + warmUp() + " periods.")
        : result;
  }

  @Override
  public Estimator estimator() {
    if (extendOneSided == 0) {
      return filter.estimator();
    }
    Extension extension = new Extension();
    int warmUp = warmUp();
    return window -> {
      if (window.size() < warmUp) {
        return Double.NaN;
      }
      double[] forecasts = extension.ahead(window, extendOneSided);
      return filter instanceof LinearFilter linear
          ? linear.cycleBefore(forecasts, window)
          : filter.twoSided(append(window.toArray(), forecasts)).cycle()[window.size() - 1];
    };
  }

  private static double[] append(double[] values, double[] forecasts) {
    if (!Double.isFinite(forecasts[forecasts.length - 1])) {
      throw new ArithmeticException("The forecasts of extend grow without bound.");
    }
    double[] all = Arrays.copyOf(values, values.length + forecasts.length);
    System.arraycopy(forecasts, 0, all, values.length, forecasts.length);
    return all;
  }

  @Override
  public Optional<Response> response() {
    return filter.response().map(response -> new Extended(response, extend));
  }

  @Override
  public String toString() {
    return spec();
  }

  private record Extended(Response plain, int extend) implements Response {
    @Override
    public double gain(double period) {
      return plain.gain(period);
    }

    @Override
    public List<Double> cutoffs() {
      return plain.cutoffs();
    }

    @Override
    public double[] weights(int length, int index) {
      return plain.weights(length + extend, Objects.checkIndex(index, length));
    }
  }
}
