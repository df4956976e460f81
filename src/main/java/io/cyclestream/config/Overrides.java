package io.cyclestream.config;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What beats the file: flags first, then environment variables. Keys are dotted paths. */
record Overrides(Map<String, String> flags, Map<String, String> environment) {
  static final Overrides NONE = new Overrides(Map.of(), Map.of());

  private static final String PREFIX = "CYCLESTREAM_";

  /** The flags that are not named as their keys are. A variable may take either name. */
  private static final Map<String, String> FLAG_NAMES =
      Map.of(
          "kafka.bootstrap-servers", "bootstrap-servers", "http.port", "port", "http.host", "host");

  Overrides with(String key, String value) {
    Map<String, String> more = new HashMap<>(flags);
    more.put(key, value);
    return new Overrides(more, environment);
  }

  @Nullable String value(String key) {
    String variable = variable(key);
    return flags.getOrDefault(key, variable == null ? null : environment.get(variable));
  }

  /** The flag or variable that gives a key's value, if one does. */
  @Nullable String origin(String key) {
    return flags.containsKey(key) ? "--" + flagName(key) : variable(key);
  }

  /** The variables under a path, by the rest of their names: {@code A_B} gives {@code a.b}. */
  Map<String, String> under(String path) {
    String start = variableName(path);
    Map<String, String> found = new TreeMap<>();
    environment.forEach(
        (name, value) -> {
          if (name.startsWith(start)) {
            found.put(
                name.substring(start.length()).toLowerCase(Locale.ROOT).replace('_', '.'), value);
          }
        });
    return found;
  }

  private @Nullable String variable(String key) {
    for (String name : new String[] {variableName(key), variableName(flagName(key))}) {
      String value = environment.get(name);
      // Kubernetes sets CYCLESTREAM_PORT=tcp://... for any service named cyclestream.
      if (value != null && !value.isEmpty() && !value.startsWith("tcp://")) {
        return name;
      }
    }
    return null;
  }

  private static String flagName(String key) {
    return FLAG_NAMES.getOrDefault(key, key.replace('.', '-'));
  }

  private static String variableName(String key) {
    return PREFIX + key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
  }

  /** Says nothing of the values, which may be secrets. */
  @Override
  public String toString() {
    return "Overrides";
  }
}
