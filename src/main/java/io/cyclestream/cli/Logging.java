package io.cyclestream.cli;

import java.util.Map;

/**
 * The program's log, on standard error. It is set up here, not by a file in the jar, which would
 * also rule the log of any project that uses the jar as a library.
 */
final class Logging {
  private Logging() {}

  /** Call before any logger is made. A property that the user has set is left as it is. */
  static void configure() {
    boolean debug = System.getenv("CYCLESTREAM_DEBUG") != null;
    Map.of(
            "defaultLogLevel",
            debug ? "info" : "off",
            "log.io.cyclestream",
            debug ? "debug" : "info",
            "showDateTime",
            "true",
            "dateTimeFormat",
            "yyyy-MM-dd'T'HH:mm:ssXXX",
            "showThreadName",
            String.valueOf(debug),
            "showLogName",
            String.valueOf(debug))
        .forEach(
            (key, value) ->
                System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + key, value));
  }
}
