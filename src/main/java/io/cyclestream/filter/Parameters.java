package io.cyclestream.filter;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Internal;
import io.cyclestream.series.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A spec's parameters, as a {@link FilterProvider} reads them. Each read states a default and the
 * limits, refuses anything else by name, and becomes part of {@link Filter#spec}. Keys are in lower
 * case.
 */
public final class Parameters {
  private final Spec spec;
  private final Frequency frequency;
  private final Set<String> known = new LinkedHashSet<>();
  private final Map<String, Object> resolved = new LinkedHashMap<>();

  Parameters(Spec spec, Frequency frequency) {
    this.spec = spec;
    this.frequency = frequency;
  }

  /** The frequency of the series, which defaults may follow. */
  public Frequency frequency() {
    return frequency;
  }

  /** Whether the spec gives this parameter. */
  public boolean has(String key) {
    return given(key) != null;
  }

  /** A number from {@code min} to {@code max}. */
  public double number(String key, double fallback, double min, double max) {
    String text = given(key);
    double value = text == null ? fallback : decimal(text);
    if (!(value >= min && value <= max)) {
      throw expected(key, "a number from " + Spec.write(min) + " to " + Spec.write(max), fallback);
    }
    return resolve(key, value);
  }

  /** A whole number from {@code min} to {@code max}. */
  public int integer(String key, int fallback, int min, int max) {
    String text = given(key);
    double value = text == null ? fallback : decimal(text);
    if (!isWhole(value, min, max)) {
      throw expected(key, "a whole number from " + min + " to " + max, fallback);
    }
    return resolve(key, (int) value);
  }

  /** {@code true} or {@code false}. */
  public boolean flag(String key, boolean fallback) {
    return resolve(key, choice(key, String.valueOf(fallback), "true", "false").equals("true"));
  }

  /** One of some words, which are in lower case. */
  public String choice(String key, String fallback, String... words) {
    String text = given(key);
    String word = text == null ? fallback : text.toLowerCase(Locale.ROOT);
    if (!List.of(words).contains(word)) {
      throw expected(key, "one of " + String.join(", ", words), fallback);
    }
    return resolve(key, word);
  }

  /** A list such as {@code [1,0.5]}, of at least one number and at most {@code maxCount}. */
  public List<Double> numbers(String key, List<Double> fallback, int maxCount) {
    String text = given(key);
    if (text == null) {
      return resolve(key, List.copyOf(fallback));
    }
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    List<Double> values = new ArrayList<>();
    for (String part : (bracketed ? text.substring(1, text.length() - 1) : text).split(",", -1)) {
      values.add(decimal(part));
    }
    if (values.size() > maxCount || !values.stream().allMatch(Double::isFinite)) {
      throw expected(key, "a list of up to " + maxCount + " numbers, such as [1,0.5]", fallback);
    }
    return resolve(key, List.copyOf(values));
  }

  /** The two ends of a range such as {@code 4..12}. One whole number is both ends. */
  @Internal
  public int[] range(String key, int fallback, int min, int max) {
    String text = given(key);
    int dots = text == null ? -1 : text.indexOf("..");
    if (text == null || dots < 0) {
      int only = integer(key, fallback, min, max);
      return new int[] {only, only};
    }
    double first = decimal(text.substring(0, dots));
    double last = decimal(text.substring(dots + 2));
    if (!isWhole(first, min, max) || !isWhole(last, first, max)) {
      throw expected(key, "a rising range, such as 4..12, within " + min + ".." + max, fallback);
    }
    resolve(key, (int) first + ".." + (int) last);
    return new int[] {(int) first, (int) last};
  }

  /** Reports one parameter in place of another from which it was worked out. */
  @Internal
  public double replace(String given, String key, double value) {
    resolved.remove(given);
    return resolve(key, value);
  }

  /** The exception to throw for parameters that do not go together. The reason names them. */
  public BadInputException refuse(String reason) {
    return spec.refuse(reason);
  }

  /** All that was read, once nothing else was given. */
  Map<String, Object> finish() {
    for (String key : spec.given().keySet()) {
      if (!known.contains(key)) {
        throw refuse(
            "%s is not a parameter. Did you mean %s? %s takes %s."
                .formatted(
                    Text.quote(key),
                    Text.nearest(key, known),
                    spec.name(),
                    String.join(", ", known)));
      }
    }
    return Collections.unmodifiableMap(new LinkedHashMap<>(resolved));
  }

  private @Nullable String given(String key) {
    known.add(key);
    return spec.given().get(key);
  }

  private <T> T resolve(String key, T value) {
    resolved.put(key, value);
    return value;
  }

  private BadInputException expected(String key, String what, Object fallback) {
    String text = spec.given().getOrDefault(key, Spec.write(fallback));
    return refuse(key + " must be " + what + ", not " + Text.quote(text) + ".");
  }

  private static boolean isWhole(double value, double min, double max) {
    return value >= min && value <= max && value == Math.rint(value);
  }

  /** NaN unless it is a plain decimal: {@code Double.parseDouble} would also take 5d and 0x1p3. */
  private static double decimal(String text) {
    try {
      return Double.parseDouble(new BigDecimal(text.strip()).toString());
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
