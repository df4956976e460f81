package io.cyclestream.ingest.mapping;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Section;
import io.cyclestream.config.SourceSettings;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Rejection.Code;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a row has its series, period and value.
 *
 * @param series an id, in which {@code {/path}} is a field and {@code {key}} the record's key
 * @param periodUnit what a period that is a bare number counts, since 1970
 */
record RowMapping(
    String series,
    JsonPointer period,
    JsonPointer value,
    @Nullable JsonPointer vintage,
    @Nullable Frequency frequency,
    @Nullable ChronoUnit periodUnit) {
  private static final Pattern FIELD = Pattern.compile("\\{(/[^{}]*|key)}");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,4})?");
  private static final Pattern DIGITS = Pattern.compile("(19|20)\\d{4}(\\d\\d)?");
  private static final List<String> UNITS = List.of("days", "seconds", "millis", "micros", "nanos");

  /** Debezium's days since 1970 stay below this until 2243, and 202407 is above it. */
  private static final int MOST_DAYS = 100_000;

  static RowMapping from(SourceSettings source) {
    Section section = source.section();
    source.required("series", "\"sales.{/region}\"");
    source.required("period", "/month");
    source.required("value", "/total");
    return new RowMapping(
        section.parsed("series", RowMapping::template).orElseThrow(),
        section.parsed("period", RowMapping::pointer).orElseThrow(),
        section.parsed("value", RowMapping::pointer).orElseThrow(),
        section.parsed("vintage", RowMapping::pointer).orElse(null),
        section.parsed("frequency", Frequency::parse).orElse(null),
        section.parsed("period-unit", RowMapping::unit).orElse(null));
  }

  /**
   * The release that a row stands for.
   *
   * @throws Rejection naming the path that failed
   */
  Release release(Row row) {
    Observation observation = new Observation(period(row), value(row));
    return new Release(series(row), frequency, vintage(row), false, List.of(observation));
  }

  /** The release that takes a row back. */
  Release withdrawal(Row row) {
    return new Release(
        series(row), frequency, null, false, List.of(new Observation(period(row), Double.NaN)));
  }

  /** All settings as text, which stays the same from release to release. */
  String describe() {
    return "%s %s %s %s %s %s".formatted(series, period, value, vintage, frequency, periodUnit);
  }

  private String series(Row row) {
    return FIELD
        .matcher(series)
        .replaceAll(field -> Matcher.quoteReplacement(idPart(row, field.group(1))));
  }

  private static String idPart(Row row, String path) {
    if (path.equals("key")) {
      if (row.key() == null || row.key().isEmpty()) {
        throw new Rejection(Code.BAD_ID, "The series' id needs the record's key, and it has none.");
      }
      return row.key();
    }
    JsonNode part = row.fields().at(path);
    if (!part.isValueNode() || part.isNull() || part.asText().isBlank()) {
      throw unfit(Code.BAD_ID, path, part, "text or a number, for the series' id");
    }
    return part.asText();
  }

  private Stamp period(Row row) {
    JsonNode given = row.fields().at(period);
    ChronoUnit unit =
        periodUnit == null && row.isChange() && isDays(given) ? ChronoUnit.DAYS : periodUnit;
    JsonNode text = unit == null ? given : LogicalTypes.since1970(given, unit);
    return Stamp.parse(withDashes(text.asText()))
        .filter(stamp -> stamp.unit() != Stamp.Unit.NUMBER || Frequency.INDEX.equals(frequency))
        .orElseThrow(
            () ->
                unfit(
                    Code.BAD_PERIOD,
                    period,
                    given,
                    given.isIntegralNumber()
                        ? "a period. If it counts from 1970, set period-unit; if it counts periods, frequency: index"
                        : "a period such as 2024-Q3, 2024-07 or 2024-07-05"));
  }

  /** Warehouses key months as 202407 and days as 20240705. */
  private String withDashes(String text) {
    if (frequency == null || !frequency.followsCalendar() || !DIGITS.matcher(text).matches()) {
      return text;
    }
    String month = text.substring(0, 4) + "-" + text.substring(4, 6);
    if (text.length() > 6) {
      return month + "-" + text.substring(6);
    }
    return frequency.equals(Frequency.MONTHLY) ? month : text;
  }

  /** Without its schema, one of Debezium's dates is a bare number. */
  private boolean isDays(JsonNode given) {
    return frequency != null
        && frequency.followsCalendar()
        && Math.abs(given.asDouble()) < MOST_DAYS
        && !(frequency.equals(Frequency.ANNUAL) && given.asText().length() == 4);
  }

  private double value(Row row) {
    JsonNode given = row.fields().at(value);
    if (given.isNull()) {
      return Double.NaN;
    }
    boolean isNumber =
        given.isNumber() || (given.isTextual() && NUMBER.matcher(given.asText()).matches());
    if (!isNumber || !Double.isFinite(given.asDouble())) {
      throw unfit(
          Code.BAD_VALUE,
          value,
          given,
          "a finite number"
              + (given.isTextual() && given.asText().matches("([A-Za-z0-9+/=]{4}){1,100}")
                  ? ". A decimal in base64 needs its schema"
                  : ""));
    }
    return given.asDouble();
  }

  private @Nullable Vintage vintage(Row row) {
    if (vintage == null || row.fields().at(vintage).isNull()) {
      return null;
    }
    JsonNode given = row.fields().at(vintage);
    try {
      return Vintage.parse(given.asText());
    } catch (Rejection e) {
      throw unfit(e.code(), vintage, given, "a date or an instant");
    }
  }

  private static Rejection unfit(Code code, Object path, JsonNode found, String expected) {
    String fact =
        found.isMissingNode()
            ? "The row has nothing at " + path
            : path + " is " + Text.printable(Text.shorten(found.toString(), 80));
    return new Rejection(code, fact + ". Expected " + expected + ".");
  }

  private static String template(String text) {
    String template = text.startsWith("/") ? "{" + text + "}" : text;
    if (FIELD.matcher(template).replaceAll("").matches("(?s).*[{}].*")) {
      throw new BadInputException(
          "in series, braces hold a path or key, as in \"sales.{/region}\".");
    }
    return template;
  }

  private static JsonPointer pointer(String text) {
    if (!text.startsWith("/")) {
      throw new BadInputException("a path is a JSON Pointer, which begins with a slash: /month.");
    }
    return JsonPointer.compile(text);
  }

  private static ChronoUnit unit(String text) {
    if (!UNITS.contains(text)) {
      throw new BadInputException("period-unit must be one of " + String.join(", ", UNITS) + ".");
    }
    return ChronoUnit.valueOf(text.toUpperCase(Locale.ROOT));
  }

  /**
   * A row's fields, with the key of its record.
   *
   * @param isChange whether it is from one of Debezium's change events
   */
  record Row(JsonNode fields, @Nullable String key, boolean isChange) {}
}
