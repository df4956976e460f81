package io.cyclestream.ingest.poll;

import io.cyclestream.series.Release;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The IMF's outlook runs years into the future, and those years are no observations. */
final class Forecasts {
  /** The attribute that holds a series' last year that is not a forecast. */
  static final String LAST_ACTUAL = "LATEST_ACTUAL_ANNUAL_DATA";

  static final int NONE = Integer.MAX_VALUE;

  private static final Pattern YEAR = Pattern.compile("\\d{4}");
  private static final Pattern IN_XML =
      Pattern.compile(LAST_ACTUAL + "\\W+(?:value\\W+)?\\w*?(\\d{4})");

  private Forecasts() {}

  /** The first year in text such as {@code 2025} or {@code FY2024/25}. */
  static int year(String text, int otherwise) {
    Matcher year = YEAR.matcher(text);
    return year.find() ? Integer.parseInt(year.group()) : otherwise;
  }

  /** The last year that is actual for every series of an XML reply. */
  static int lastActualIn(String xml, int otherwise) {
    return IN_XML
        .matcher(xml)
        .results()
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .min()
        .orElse(otherwise);
  }

  static Release without(Release release, int lastActual) {
    return lastActual == NONE
        ? release
        : release.withObservations(
            release.observations().stream()
                .filter(each -> each.period().firstDay().getYear() <= lastActual)
                .toList());
  }
}
