package io.cyclestream.table.period;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the periods of a whole column or header together, since what {@code 3/1/59}, {@code
 * 2011-12} or {@code 1990.1} means shows only from its neighbours.
 */
public final class Periods {
  private static final Pattern YEAR_FIRST =
      Pattern.compile("([12]\\d{3}) ?[-–/:_ .] ?(\\d{1,4})\\.?");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/. ]([12]\\d{3})");
  private static final int YEARS_AHEAD = 10;

  private final Map<String, Stamp> stamps = new HashMap<>();
  private final Map<String, Integer> lines = new LinkedHashMap<>();
  private final Flags flags;
  private final Notes notes;

  private record Pair(String text, int year, int number, boolean padded) {
    boolean spansTwoYears() {
      return number == (year + 1) % 100 || number == year + 1;
    }
  }

  private Periods(Flags flags, Notes notes) {
    this.flags = flags;
    this.notes = notes;
  }

  /** Whether a cell may be a period. Of plain numbers, only a year is. */
  public static boolean looksLike(String cell) {
    if (cell.length() < 4 || cell.length() > PeriodText.LONGEST || !Numbers.hasDigit(cell)) {
      return false;
    }
    double number = Numbers.plain(cell, '.');
    if (!Double.isNaN(number)) {
      return cell.length() == 4 && PeriodText.isYear(number);
    }
    String text = PeriodText.bare(cell);
    return NumericDates.matches(text)
        || PeriodText.read(text) != null
        || (pair(text) != null && !Numbers.isNumber(text))
        || PeriodText.shortYear(text) >= 0
        || PeriodText.lastOfThreeMonths(text) != null;
  }

  /**
   * The period of each text; null where there is none.
   *
   * @param lineOf the line of the file for each text
   * @param titled whether a title says that these are periods, so that any number may be one
   */
  public static @Nullable Stamp[] read(
      String[] texts, IntUnaryOperator lineOf, boolean titled, Flags flags, Notes notes) {
    Periods periods = new Periods(flags, notes);
    Map<String, String> bare = new HashMap<>();
    for (int i = 0; i < texts.length; i++) {
      if (!texts[i].isEmpty() && !bare.containsKey(texts[i])) {
        String text = PeriodText.bare(texts[i]);
        bare.put(texts[i], text);
        periods.lines.putIfAbsent(text, lineOf.applyAsInt(i));
      }
    }
    periods.readAll(titled);
    @Nullable Stamp[] read = new Stamp[texts.length];
    for (int i = 0; i < texts.length; i++) {
      read[i] = periods.stamps.get(bare.get(texts[i]));
    }
    return read;
  }

  /** Two-digit years end at their widest gap, in the last century that is not far in the future. */
  static IntUnaryOperator century(Collection<Integer> shortYears, Notes notes) {
    TreeSet<Integer> years = new TreeSet<>(shortYears);
    int limit = Year.now(ZoneOffset.UTC).getValue() + YEARS_AHEAD;
    int end = limit - YEARS_AHEAD;
    int widest = 1;
    for (int year : years) {
      Integer next = years.higher(year);
      int gap = (next == null ? years.first() + 100 : next) - year;
      if (gap > widest) {
        widest = gap;
        end = limit - Math.floorMod(limit - year, 100);
      }
    }
    int last = end;
    if (!years.isEmpty()) {
      notes.guess("century", "up to " + last, "the years have two digits", "");
    }
    return year -> last - Math.floorMod(last - year, 100);
  }

  private void readAll(boolean titled) {
    List<String> numbers = new ArrayList<>();
    List<String> dates = new ArrayList<>();
    List<Pair> pairs = new ArrayList<>();
    Map<String, Integer> shortYears = new HashMap<>();
    int others = 0;
    for (String text : lines.keySet()) {
      Pair pair;
      if (!Double.isNaN(Numbers.plain(text.replace(',', '.'), '.')) && !isMonthYear(text)) {
        numbers.add(text);
      } else if (NumericDates.matches(text)) {
        dates.add(text);
      } else if (text.length() < 10 && (pair = pair(text)) != null) {
        pairs.add(pair);
      } else if (put(text, PeriodText.read(text))) {
        others++;
      } else if (PeriodText.shortYear(text) >= 0) {
        shortYears.put(text, PeriodText.shortYear(text));
      }
    }
    if (numbers.size() > others + dates.size() + pairs.size() + shortYears.size()) {
      stamps.putAll(NumericPeriods.read(numbers, titled, flags, notes));
    } else {
      numbers.stream().filter(Periods::looksLike).forEach(n -> put(n, PeriodText.read(n)));
    }
    if (!dates.isEmpty()) {
      stamps.putAll(NumericDates.read(dates, lines, flags, notes));
    }
    if (!pairs.isEmpty()) {
      readPairs(pairs);
    }
    if (!shortYears.isEmpty()) {
      IntUnaryOperator century = century(shortYears.values(), notes);
      shortYears.forEach(
          (text, year) -> put(text, PeriodText.read(text, century.applyAsInt(year))));
    }
    if (stamps.size() < lines.size()) {
      readThreeMonths();
    }
  }

  /** Jan-Mar is a quarter, unless Feb-Apr follows it: then each stands for its last month. */
  private void readThreeMonths() {
    Map<String, Stamp> months = new HashMap<>();
    lines
        .keySet()
        .forEach(text -> months.compute(text, (t, none) -> PeriodText.lastOfThreeMonths(t)));
    if (!stamps.keySet().containsAll(months.keySet())) {
      stamps.putAll(months);
      notes.guess("periods", "by their last month", "each spans three months", "");
    }
  }

  /** A year and a number: a month, a quarter, a week, or the end of a financial year. */
  private void readPairs(List<Pair> pairs) {
    Pair first = pairs.get(0);
    if (pairs.stream().allMatch(Pair::spansTwoYears) && (pairs.size() > 1 || first.number > 12)) {
      notes.guess("years", "by their start", "they span two, as " + first.text + " does", "");
      pairs.forEach(pair -> put(pair.text, new Stamp(Unit.YEAR, pair.year)));
      return;
    }
    Unit unit = Unit.MONTH;
    long late = pairs.stream().filter(pair -> pair.number > 12 && pair.number <= 53).count();
    if ((late > 2 && late * 3 > pairs.size()) || Frequency.WEEKLY.equals(flags.frequency())) {
      unit = Unit.WEEK;
      notes.guess("periods", "ISO weeks", "the years have more than twelve parts", "");
    } else if (pairs.stream().allMatch(pair -> pair.number <= 4)
        && !Frequency.MONTHLY.equals(flags.frequency())) {
      // Padded numbers are months, unless they run through 01 to 04 and start again.
      long years = pairs.stream().map(Pair::year).distinct().count();
      boolean runs = years > 1 && pairs.size() > 4 && pairs.size() >= 4 * years - 6;
      runs = runs && pairs.stream().map(Pair::number).distinct().count() == 4;
      if (runs || (!first.padded && Frequency.QUARTERLY.equals(flags.frequency()))) {
        unit = Unit.QUARTER;
        notes.guess("periods", "quarters", "the years have four parts", "--frequency");
      } else if (!first.padded) {
        throw notes.fault(
            lines.getOrDefault(first.text, 0),
            Text.quote(first.text) + " may be a month or a quarter. Say which with --frequency.");
      }
    }
    for (Pair pair : pairs) {
      PartOfYear part = PartOfYear.numbered(unit, pair.number);
      put(pair.text, part == null ? null : part.in(pair.year));
    }
  }

  /** Whether a cell that was read as a year is a financial one, such as 2023-24. */
  static boolean spansTwoYears(String cell) {
    Pair pair = pair(PeriodText.bare(cell));
    return pair != null && pair.spansTwoYears();
  }

  private static boolean isMonthYear(String text) {
    return text.length() == 7 && text.charAt(2) == '.' && YEAR_LAST.matcher(text).matches();
  }

  private static @Nullable Pair pair(String text) {
    Matcher match = YEAR_FIRST.matcher(text);
    int yearGroup = match.matches() ? 1 : match.usePattern(YEAR_LAST).matches() ? 2 : 0;
    if (yearGroup == 0) {
      return null;
    }
    String number = match.group(3 - yearGroup);
    return new Pair(
        text,
        Integer.parseInt(match.group(yearGroup)),
        Integer.parseInt(number),
        number.length() > 1);
  }

  private boolean put(String text, @Nullable Stamp stamp) {
    if (stamp != null) {
      stamps.put(text, stamp);
    }
    return stamp != null;
  }

  /** Whether a cell may be a period, where any number may be one or only a year. */
  public static boolean mayBe(String cell, boolean numeric) {
    return looksLike(cell) || (numeric && Numbers.isBare(cell));
  }
}
