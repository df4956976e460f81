package io.cyclestream.table.period;

import io.cyclestream.series.Stamp;
import io.cyclestream.table.cell.MonthNames;
import io.cyclestream.table.cell.Numbers;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one period that says with a word or a letter what it is, in any order and language. */
public final class PeriodText {
  static final int LONGEST = 48;

  private static final Pattern FOOTNOTE =
      Pattern.compile(
          "(?: ?\\[[^\\]]*]| ?\\((?:\\p{L}{1,12}\\.?|\\d)\\)| ?\\*+| \\w[)/]| /\\p{L}\\d?|(?<=\\d) ?[prPR]| [prPR]"
              + "| (?i:estimate[ds]?|est\\.?|forecast|provisional|preliminary|projected))$");
  private static final Pattern MIDNIGHT = Pattern.compile("[ T]0?0:00(:00(\\.0+)?)?$");

  private PeriodText() {}

  /** The text without a flag, a footnote or a time of midnight after it. */
  public static String bare(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return text;
    }
    char last = text.charAt(text.length() - 1);
    if (last >= '0' && last <= '9' && !text.contains(" /")) {
      return last == '0' && text.length() > 10 ? MIDNIGHT.matcher(text).replaceFirst("") : text;
    }
    return FOOTNOTE.matcher(text).replaceFirst("");
  }

  /** Reads a period whose year has four digits. A number alone is read only if it is a year. */
  public static @Nullable Stamp read(String text) {
    if (text.length() < 4 || text.length() > LONGEST) {
      return null;
    }
    Stamp standard = Stamp.parse(text).orElse(null);
    if (standard != null) {
      return standard.unit() == Stamp.Unit.NUMBER ? null : standard;
    }
    Matcher range = Rare.DAYS.matcher(text);
    if (range.matches()) {
      return Stamp.parse(range.group(1)).orElse(null);
    }
    if (range.usePattern(Rare.QUARTER_OF_FOUR).matches()) {
      return Stamp.parse(range.group(1) + "Q" + range.group(2)).orElse(null);
    }
    List<String> tokens = PartOfYear.tokens(text);
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      if (token.length() == 4 && Numbers.isInteger(token) && isYear(Integer.parseInt(token))) {
        tokens.remove(i);
        if (i == 0 && tokens.size() == 2 && tokens.stream().allMatch(t -> Numbers.small(t) > 0)) {
          return numbered(Integer.parseInt(token), tokens, text.substring(text.indexOf(token) + 4));
        }
        return tokens.isEmpty() && !Character.isDigit(text.charAt(0)) && !text.endsWith("年")
            ? null
            : inYear(Integer.parseInt(token), tokens);
      }
    }
    return null;
  }

  /**
   * The two digits that stand for the year in {@code 02 Jan 24}, {@code Mar-24} or {@code 1Q24}.
   */
  static int shortYear(String text) {
    List<String> tokens = text.length() > LONGEST ? List.of() : PartOfYear.tokens(text);
    if (tokens.size() < 2 || tokens.size() > 3) {
      return -1;
    }
    List<String> rest = new ArrayList<>(tokens);
    String year = rest.remove(yearAt(tokens));
    Stamp stamp = year.length() == 2 && Numbers.isInteger(year) ? inYear(2000, rest) : null;
    return stamp == null || stamp.unit() == Stamp.Unit.YEAR ? -1 : Integer.parseInt(year);
  }

  /** Reads a period for which {@link #shortYear} is not -1, given its whole year. */
  public static @Nullable Stamp read(String text, int year) {
    List<String> tokens = PartOfYear.tokens(text);
    tokens.remove(yearAt(tokens));
    return inYear(year, tokens);
  }

  /** The last month of three, such as {@code Nov-Jan 2024} or {@code Nov 2023 to Jan 2024}. */
  static @Nullable Stamp lastOfThreeMonths(String text) {
    List<String> tokens =
        text.length() < 11 || text.length() > LONGEST ? List.of() : PartOfYear.tokens(text);
    int size = tokens.size();
    if (size < 3 || size > 4) {
      return null;
    }
    int from = MonthNames.number(tokens.get(0));
    int to = MonthNames.number(tokens.get(size - 2));
    double year = Numbers.plain(tokens.get(size - 1), '.');
    return from > 0 && to == (from + 1) % 12 + 1 && isYear(year)
        ? new PartOfYear(Stamp.Unit.MONTH, to).in((long) year)
        : null;
  }

  static boolean isYear(double number) {
    return number >= 1000 && number < 2300;
  }

  public static @Nullable Stamp date(int year, int month, int day) {
    boolean valid = year >= 1000 && month >= 1 && month <= 12;
    return valid && YearMonth.of(year, month).isValidDay(day)
        ? Stamp.of(LocalDate.of(year, month, day))
        : null;
  }

  /** The year is last, except in {@code 24Q1} and {@code 24M01}. */
  private static int yearAt(List<String> tokens) {
    boolean lettered = tokens.size() == 3 && tokens.get(1).length() == 1;
    return lettered && tokens.get(0).length() == 2 ? 0 : tokens.size() - 1;
  }

  /** A quarter by its months, as in 1994/ 1- 3., or a date with spaces, as in 2024. 7. 5. */
  private static @Nullable Stamp numbered(int year, List<String> tokens, String rest) {
    PartOfYear quarter = rest.startsWith("/") ? PartOfYear.read(rest) : null;
    if (quarter != null) {
      return quarter.in(year);
    }
    return rest.startsWith(". ")
        ? date(year, Numbers.small(tokens.get(0)), Numbers.small(tokens.get(1)))
        : null;
  }

  private static @Nullable Stamp inYear(int year, List<String> tokens) {
    PartOfYear part = tokens.isEmpty() ? PartOfYear.WHOLE_YEAR : PartOfYear.of(tokens);
    if (part != null) {
      return part.in(year);
    }
    Matcher eastern = Rare.MONTH_AND_DAY.matcher(String.join("", tokens));
    if (eastern.matches()) {
      return date(year, Integer.parseInt(eastern.group(1)), Integer.parseInt(eastern.group(2)));
    }
    for (int i = 0; i < 2 && tokens.size() == 2; i++) {
      if (Numbers.isInteger(tokens.get(i)) && tokens.get(i).length() <= 2) {
        return date(year, MonthNames.number(tokens.get(1 - i)), Integer.parseInt(tokens.get(i)));
      }
    }
    return null;
  }

  /** Compiled only when a period is not in a standard spelling. */
  private static final class Rare {
    static final Pattern MONTH_AND_DAY = Pattern.compile("m?(\\d\\d?)[月월md](\\d\\d?)[日일d]?");
    static final Pattern DAYS =
        Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:/| - | to )(\\d{4}-\\d\\d-\\d\\d)");
    static final Pattern QUARTER_OF_FOUR = Pattern.compile("(\\d{4})(?:\\. ?| )([1-4])/4");
  }
}
