package io.cyclestream.filter;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Internal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns specs into filters. A spec is {@code name} or {@code name:key=value,key=value}. */
public final class Filters {
  private static final List<Frequency> OTHER_DEFAULTS =
      List.of(
          Frequency.ANNUAL,
          Frequency.SEMIANNUAL,
          Frequency.MONTHLY,
          Frequency.WEEKLY,
          Frequency.BUSINESS_DAILY,
          Frequency.DAILY);

  private Filters() {}

  /**
   * The filter of a spec, with the defaults that suit a frequency.
   *
   * @throws BadInputException naming the filter or parameter that is unknown or out of range
   */
  public static Filter parse(String spec, Frequency frequency) {
    Spec parsed = Spec.parse(spec);
    Parameters parameters = new Parameters(parsed, frequency);
    Filter filter = Catalogue.find(parsed).create(parameters);
    return new ParsedFilter(parsed.name(), filter, parameters);
  }

  /** The name of each filter, built in or plugged in, with a line that describes it. */
  public static Map<String, String> catalogue() {
    return Catalogue.descriptions();
  }

  /**
   * Refuses a spec that is wrong at every frequency, for use before any data is seen.
   *
   * @throws BadInputException as {@link #parse} does for quarterly data
   */
  @Internal
  public static void check(String spec) {
    try {
      parse(spec, Frequency.QUARTERLY);
    } catch (BadInputException e) {
      if (OTHER_DEFAULTS.stream().noneMatch(frequency -> parses(spec, frequency))) {
        throw e;
      }
    }
  }

  /** The name in a spec: {@code hp} for {@code hp:lambda=1600}. */
  @Internal
  public static String name(String spec) {
    return Spec.parse(spec).name();
  }

  /** The version of a spec's algorithm; 1 for one that never parses. */
  @Internal
  public static int version(String spec) {
    return Stream.concat(Stream.of(Frequency.QUARTERLY), OTHER_DEFAULTS.stream())
        .filter(frequency -> parses(spec, frequency))
        .findFirst()
        .map(frequency -> parse(spec, frequency).traits().version())
        .orElse(1);
  }

  private static boolean parses(String spec, Frequency frequency) {
    try {
      parse(spec, frequency);
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }
}
