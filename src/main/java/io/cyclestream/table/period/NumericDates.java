package io.cyclestream.table.period;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates such as {@code 3/1/1959}, where the day or the month may come first. */
final class NumericDates {
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)\\.?"
              + "(?:,?[ T](\\d\\d?):([0-5]\\d)(?::([0-5]\\d))?(?: ?([AaPp])[Mm])?)?");
  private static final Pattern YEAR_FIRST_WITH_TIME =
      Pattern.compile(
          "(\\d{4})([/.])(\\d\\d?)\\2(\\d\\d?) (\\d\\d?):([0-5]\\d)(?::([0-5]\\d))?()?");

  private NumericDates() {}

  /**
   * @param seconds since midnight; -1 if there is no time
   */
  private record Fields(String text, int first, int second, int third, int seconds) {
    @Nullable Stamp stamp(String order, IntUnaryOperator century) {
      boolean yearFirst = order.equals("ymd") || first > 99;
      int year = yearFirst ? first : third;
      year = year < 100 ? century.applyAsInt(year) : year;
      Stamp day =
          yearFirst
              ? PeriodText.date(year, second, third)
              : order.equals("dmy")
                  ? PeriodText.date(year, second, first)
                  : PeriodText.date(year, first, second);
      if (day == null || seconds >= 86_400) {
        return null;
      }
      return seconds < 0 ? day : new Stamp(Stamp.Unit.INSTANT, day.epochMillis() + seconds * 1000L);
    }
  }

  static boolean hasShortYear(String text) {
    Fields date = fields(text);
    return date != null && date.first < 100 && date.third < 100;
  }

  static boolean matches(String text) {
    return fields(text) != null;
  }

  static Map<String, Stamp> read(
      List<String> texts, Map<String, Integer> lines, Flags flags, Notes notes) {
    List<Fields> dates = new ArrayList<>();
    for (String text : texts) {
      Fields fields = fields(text);
      if (fields != null) {
        dates.add(fields);
      }
    }
    String given = flags.choice("date-order");
    if (!given.isEmpty()) {
      return read(dates, given, flags, notes);
    }
    Map<String, Stamp> dayFirst = read(dates, "dmy", flags, notes);
    Map<String, Stamp> monthFirst = read(dates, "mdy", flags, notes);
    if (dayFirst.equals(monthFirst)) {
      return dayFirst;
    }
    boolean byDay = dayFirst.size() > monthFirst.size();
    String reason = "the other order gives dates that do not exist";
    boolean dayFits = PeriodSpacing.isRegular(dayFirst.values(), flags.frequency());
    boolean monthFits = PeriodSpacing.isRegular(monthFirst.values(), flags.frequency());
    // One mistyped date must not turn the order: it is reported where it stands.
    if (dayFits != monthFits && Math.abs(dayFirst.size() - monthFirst.size()) * 4 <= texts.size()) {
      byDay = dayFits;
      reason = "only that order spaces the dates evenly";
    } else if (dayFirst.size() == monthFirst.size()) {
      String doubt =
          texts.stream()
              .filter(text -> !String.valueOf(dayFirst.get(text)).equals(monthFirst.get(text) + ""))
              .findFirst()
              .orElseThrow();
      if (doubt.indexOf('.') < 0) {
        throw notes.fault(
            lines.getOrDefault(doubt, 0),
            Text.quote(doubt)
                + " is ambiguous: the day or the month may come first, and no other date settles"
                + " it. Give --date-order dmy or --date-order mdy.",
            Choice.of("date-order", "dmy", "mdy"));
      }
      byDay = true;
      reason = "dates with dots have the day first";
    }
    notes.guess("date order", byDay ? "dmy" : "mdy", reason, "--date-order");
    return byDay ? dayFirst : monthFirst;
  }

  private static Map<String, Stamp> read(
      List<Fields> dates, String order, Flags flags, Notes notes) {
    List<Integer> shortYears = new ArrayList<>();
    for (Fields date : dates) {
      if (date.first < 100 && date.third < 100) {
        shortYears.add(order.equals("ymd") ? date.first : date.third);
      }
    }
    IntUnaryOperator century = Centuries.of(shortYears, flags, notes);
    Map<String, Stamp> stamps = new HashMap<>();
    for (Fields date : dates) {
      Stamp stamp = date.stamp(order, century);
      if (stamp != null) {
        stamps.put(date.text, stamp);
      }
    }
    return stamps;
  }

  private static @Nullable Fields fields(String text) {
    if (text.length() < 6
        || text.charAt(0) > '9'
        || (text.charAt(4) == '-' && text.charAt(1) > '/' && text.charAt(2) > '/')) {
      return null;
    }
    Matcher match = DATE.matcher(text);
    if (!match.matches() && !match.usePattern(YEAR_FIRST_WITH_TIME).matches()) {
      return null;
    }
    int seconds = -1;
    if (match.group(5) != null) {
      int hour = number(match, 5);
      String half = match.group(8);
      if (half != null && !half.isEmpty()) {
        hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
      }
      seconds = hour * 3600 + number(match, 6) * 60 + number(match, 7);
    }
    return new Fields(text, number(match, 1), number(match, 3), number(match, 4), seconds);
  }

  private static int number(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }
}
