package io.cyclestream.alert;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The YAML mapping of one rule. Its errors name the key. */
record Settings(Map<String, Object> yaml) {
  private static final int MOST_PERIODS = 10_000;

  /** One setting as it is written in an id, or nothing if it is at its default. */
  static String unless(double usual, String key, double value) {
    return Double.compare(usual, value) == 0 ? "" : key + "=" + AlertMessages.exactly(value);
  }

  static String join(String... settings) {
    StringJoiner all = new StringJoiner(",");
    for (String setting : settings) {
      if (!setting.isEmpty()) {
        all.add(setting);
      }
    }
    return all.toString();
  }

  void allow(List<String> keys) {
    for (String key : yaml.keySet()) {
      if (!keys.contains(key)) {
        throw new BadInputException(
            "%s is not a setting of this rule. Did you mean %s?"
                .formatted(Text.quote(key), Text.nearest(key, keys)));
      }
    }
  }

  String text(String key, @Nullable String usual) {
    Object value = yaml.getOrDefault(key, usual);
    if (value == null) {
      throw new BadInputException("this alert needs a " + key + ".");
    }
    return value.toString();
  }

  <E extends Enum<E>> E choice(String key, E usual) {
    String given = text(key, usual.toString());
    List<E> choices = List.of(usual.getDeclaringClass().getEnumConstants());
    return choices.stream()
        .filter(choice -> choice.toString().equalsIgnoreCase(given))
        .findFirst()
        .orElseThrow(() -> wrong(key, "one of " + choices));
  }

  boolean flag(String key) {
    if (yaml.getOrDefault(key, false) instanceof Boolean flag) {
      return flag;
    }
    throw wrong(key, "true or false");
  }

  double number(String key, double usual) {
    if (!yaml.containsKey(key)) {
      return usual;
    }
    if (yaml.get(key) instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue() + 0.0; // Minus zero is zero.
    }
    throw wrong(key, "a number");
  }

  double positive(String key, double usual) {
    double number = number(key, usual);
    if (number <= 0) {
      throw wrong(key, "more than 0");
    }
    return number;
  }

  double notNegative(String key, double usual) {
    double number = number(key, usual);
    if (number < 0) {
      throw wrong(key, "0 or more");
    }
    return number;
  }

  /** A count of periods, or 0 if none is given. */
  int periods(String key) {
    double number = number(key, 0);
    if (yaml.containsKey(key) && (number < 1 || number > MOST_PERIODS || number % 1 != 0)) {
      throw wrong(key, "a whole number of periods from 1 to " + MOST_PERIODS);
    }
    return (int) number;
  }

  private BadInputException wrong(String key, String expected) {
    return new BadInputException(
        key + " must be " + expected + ", not " + Text.quote(String.valueOf(yaml.get(key))) + ".");
  }
}
