package io.cyclestream.filter;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** The grammar of {@code name:key=value,key=value}. A value in brackets may hold commas. */
record Spec(String text, String name, Map<String, String> given) {
  private static final int MAX_LENGTH = 2_000;

  static Spec parse(String text) {
    int colon = text.indexOf(':');
    String name = lower(colon < 0 ? text : text.substring(0, colon));
    Spec spec = new Spec(text, name, new LinkedHashMap<>());
    if (text.length() > MAX_LENGTH) {
      throw spec.refuse("a spec has at most " + MAX_LENGTH + " characters.");
    }
    if (colon >= 0) {
      boolean inList = false;
      int from = colon + 1;
      for (int i = from; i < text.length(); i++) {
        char c = text.charAt(i);
        inList = c == '[' || (inList && c != ']');
        if (c == ',' && !inList) {
          spec.put(text.substring(from, i));
          from = i + 1;
        }
      }
      spec.put(text.substring(from));
    }
    return spec;
  }

  static String write(String name, Map<String, Object> parameters) {
    StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
    for (Map.Entry<String, Object> parameter : parameters.entrySet()) {
      text.add(parameter.getKey() + "=" + write(parameter.getValue()));
    }
    return text.toString();
  }

  static String write(Object value) {
    if (value instanceof List<?> list) {
      StringJoiner text = new StringJoiner(",", "[", "]");
      list.forEach(element -> text.add(write(element)));
      return text.toString();
    }
    if (value instanceof Double number && Math.abs(number) < 1e15 && number == Math.rint(number)) {
      return Long.toString(number.longValue());
    }
    if (value instanceof Double number && Math.abs(number) < 1e15 && Math.abs(number) > 1e-6) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value.toString();
  }

  BadInputException refuse(String reason) {
    return new BadInputException("Filter " + Text.quote(text) + ": " + reason);
  }

  private void put(String pair) {
    int equals = pair.indexOf('=');
    if (equals < 0 || pair.substring(0, equals).isBlank()) {
      throw refuse(Text.quote(pair) + " is not key=value. Expected a spec such as cf:pl=6,pu=32.");
    }
    String key = lower(pair.substring(0, equals));
    if (given.put(key, pair.substring(equals + 1).strip()) != null) {
      throw refuse(Text.quote(key) + " is given twice.");
    }
  }

  private static String lower(String word) {
    return word.strip().toLowerCase(Locale.ROOT);
  }
}
