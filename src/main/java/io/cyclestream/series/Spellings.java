package io.cyclestream.series;

import io.cyclestream.series.Stamp.Unit;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the spellings of a period that cannot be taken two ways. Years run from 1000 to 9999. */
final class Spellings {
  private static final int LONGEST = 40;
  private static final String YEAR = "(?<year>[1-9]\\d{3})";
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}");
  private static final Pattern DATE = Pattern.compile(YEAR + "([-/.])(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern INSTANT =
      Pattern.compile(YEAR + "(-\\d\\d-\\d\\d)[T ]([\\d:.]{5,18}) ?(Z|UTC|[+-][\\d:]{2,5})?");
  private static final List<Pattern> PARTS_OF_YEAR =
      List.of(
          Pattern.compile(YEAR + "[-:/ ]?(?<unit>[SHQMW])(?<n>\\d\\d?)"),
          Pattern.compile("(?<unit>[SHQMW])(?<n>\\d\\d?)[-:/ ]" + YEAR),
          Pattern.compile(YEAR + "[-:/](?<unit>)(?<n>\\d\\d)"));
  private static final List<Pattern> NAMED_MONTHS =
      List.of(
          Pattern.compile(YEAR + "[- ]?(?<name>[A-Z]{3,9})"),
          Pattern.compile("(?<name>[A-Z]{3,9})\\.?[- ]?" + YEAR));
  private static final List<String> MONTHS =
      List.of(
          "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
              .split(" "));

  private Spellings() {}

  static @Nullable Stamp read(String text) {
    try {
      Stamp standard = standard(text);
      if (standard != null) {
        return standard;
      }
      String plain = text.strip();
      return plain.length() > LONGEST ? null : other(plain.toUpperCase(Locale.ROOT));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** The spellings of nearly all records, read without a pattern as they are on the hot path. */
  private static @Nullable Stamp standard(String text) {
    int length = text.length();
    int year = (length == 7 || length == 10) && text.charAt(4) == '-' ? digits(text, 0, 4) : -1;
    if (year < 1000) {
      return null;
    }
    if (length == 10) {
      int month = digits(text, 5, 7);
      int day = digits(text, 8, 10);
      return text.charAt(7) == '-' && month > 0 && day > 0
          ? Stamp.of(LocalDate.of(year, month, day))
          : null;
    }
    return text.charAt(5) == 'Q'
        ? part(Unit.QUARTER, year, 4, digits(text, 6, 7))
        : part(Unit.MONTH, year, 12, digits(text, 5, 7));
  }

  private static @Nullable Stamp other(String text) {
    if (NUMBER.matcher(text).matches()) {
      long number = Long.parseLong(text);
      return new Stamp(text.length() == 4 && number >= 1000 ? Unit.YEAR : Unit.NUMBER, number);
    }
    Matcher match = DATE.matcher(text);
    if (match.matches()) {
      int month = Integer.parseInt(match.group(3));
      return Stamp.of(LocalDate.of(year(match), month, Integer.parseInt(match.group(4))));
    }
    if (match.usePattern(INSTANT).matches()) {
      return instant(match);
    }
    for (Pattern pattern : PARTS_OF_YEAR) {
      if (match.usePattern(pattern).matches()) {
        return partOfYear(year(match), match.group("unit"), Integer.parseInt(match.group("n")));
      }
    }
    for (Pattern pattern : NAMED_MONTHS) {
      if (match.usePattern(pattern).matches()) {
        for (int month = 1; month <= 12; month++) {
          if (MONTHS.get(month - 1).startsWith(match.group("name"))) {
            return part(Unit.MONTH, year(match), 12, month);
          }
        }
      }
    }
    return null;
  }

  private static Stamp instant(Matcher match) {
    String zone = match.group(4);
    ZoneOffset offset = zone == null || zone.equals("UTC") ? ZoneOffset.UTC : ZoneOffset.of(zone);
    OffsetDateTime time =
        LocalDateTime.parse(match.group(1) + match.group(2) + "T" + match.group(3))
            .atOffset(offset);
    return new Stamp(Unit.INSTANT, time.toInstant().toEpochMilli(), offset.getTotalSeconds());
  }

  private static @Nullable Stamp partOfYear(int year, String unit, int n) {
    return switch (unit) {
      case "S", "H" -> part(Unit.HALF, year, 2, n);
      case "Q" -> part(Unit.QUARTER, year, 4, n);
      case "W" -> {
        LocalDate day = LocalDate.of(year, 1, 4).plusWeeks(n - 1L);
        yield day.get(IsoFields.WEEK_BASED_YEAR) == year
            ? new Stamp(Unit.WEEK, Stamp.weekOf(day.toEpochDay()))
            : null;
      }
      default -> part(Unit.MONTH, year, 12, n);
    };
  }

  private static @Nullable Stamp part(Unit unit, int year, int parts, int n) {
    return n < 1 || n > parts ? null : new Stamp(unit, (long) year * parts + n - 1);
  }

  private static int year(Matcher match) {
    return Integer.parseInt(match.group("year"));
  }

  private static int digits(String text, int from, int to) {
    int number = 0;
    for (int i = from; i < to; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = number * 10 + digit;
    }
    return number;
  }
}
