package io.cyclestream.table.period;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads the periods of a whole column or header together, since what {@code 3/1/59}, {@code
 * 2011-12} or {@code 1990.1} means shows only from its neighbours.
 */
public final class Periods {
  private final Map<String, Stamp> stamps = new HashMap<>();
  private final Map<String, Integer> lines = new LinkedHashMap<>();
  private final Set<String> shortened = new HashSet<>();
  private final PeriodTitle title;
  private final Flags flags;
  private final Notes notes;

  /** The first fiscal period, which stands for all in a warning. */
  private @Nullable String example;

  private Periods(PeriodTitle title, Flags flags, Notes notes) {
    this.title = title;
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
        || (NumberedPart.parse(text) != null && !Numbers.isNumber(text))
        || EraDates.read(text, false) != null
        || FiscalPeriod.parse(text) != null
        || PeriodText.shortYear(text) >= 0
        || PeriodText.lastOfThreeMonths(text) != null;
  }

  /**
   * The period of each text; null where there is none.
   *
   * @param lineOf the line of the file for each text
   */
  public static @Nullable Stamp[] read(
      String[] texts, IntUnaryOperator lineOf, PeriodTitle title, Flags flags, Notes notes) {
    Periods periods = new Periods(title, flags, notes);
    Map<String, String> bare = new HashMap<>();
    for (int i = 0; i < texts.length; i++) {
      if (!texts[i].isEmpty() && !bare.containsKey(texts[i])) {
        String text = PeriodText.bare(texts[i]);
        bare.put(texts[i], text);
        periods.lines.putIfAbsent(text, lineOf.applyAsInt(i));
      }
    }
    periods.readAll();
    @Nullable Stamp[] read = new Stamp[texts.length];
    for (int i = 0; i < texts.length; i++) {
      read[i] = periods.stamps.get(bare.get(texts[i]));
    }
    if (!periods.shortened.isEmpty()) {
      Centuries.followOrder(
          read, i -> periods.shortened.contains(bare.get(texts[i])), flags, notes);
    }
    return read;
  }

  private void readAll() {
    boolean eras = lines.keySet().stream().anyMatch(text -> EraDates.read(text, false) != null);
    List<String> numbers = new ArrayList<>();
    List<String> dates = new ArrayList<>();
    List<NumberedPart> pairs = new ArrayList<>();
    Map<String, Integer> shortYears = new HashMap<>();
    int others = 0;
    for (String text : lines.keySet()) {
      NumberedPart pair;
      if (!Double.isNaN(Numbers.plain(text.replace(',', '.'), '.'))
          && !NumberedPart.isMonthYear(text)) {
        numbers.add(text);
      } else if (NumericDates.matches(text)) {
        dates.add(text);
        if (NumericDates.hasShortYear(text)) {
          shortened.add(text);
        }
      } else if (text.length() < 13 && (pair = NumberedPart.parse(text)) != null) {
        pairs.add(pair);
      } else if (put(text, spelled(text, eras))) {
        others++;
      } else if (PeriodText.shortYear(text) >= 0) {
        shortYears.put(text, PeriodText.shortYear(text));
      }
    }
    if (numbers.size() > others + dates.size() + pairs.size() + shortYears.size()) {
      stamps.putAll(
          NumericPeriods.read(numbers, title, lines.getOrDefault(numbers.get(0), 0), flags, notes));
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
      IntUnaryOperator century = Centuries.of(shortYears.values(), flags, notes);
      shortened.addAll(shortYears.keySet());
      shortYears.forEach(
          (text, year) -> put(text, PeriodText.read(text, century.applyAsInt(year))));
    }
    if (stamps.size() < lines.size()) {
      readThreeMonths();
    }
    if (!Words.VINTAGE.has(title.text())
        && (title.isFiscal() || flags.remarks().fiscal() || flags.fiscalShift() != null)) {
      lines.keySet().stream()
          .filter(text -> FiscalPeriod.parse(text) == null)
          .forEach(text -> stamps.computeIfPresent(text, this::asFiscal));
    }
  }

  private @Nullable Stamp spelled(String text, boolean eras) {
    Stamp stamp = eras ? EraDates.read(text, true) : null;
    stamp = stamp != null ? stamp : PeriodText.read(text);
    FiscalPeriod fiscal = stamp != null ? null : FiscalPeriod.parse(text);
    return fiscal == null ? stamp : inCalendar(fiscal, text);
  }

  /** Under a title such as "Fiscal quarter", 2024Q1 is not the calendar's. */
  private @Nullable Stamp asFiscal(String text, Stamp stamp) {
    int parts = PartOfYear.perYear(stamp.unit());
    return parts != 2 && parts != 4
        ? stamp
        : inCalendar(
            new FiscalPeriod(
                (int) (stamp.count() / parts),
                false,
                new PartOfYear(stamp.unit(), (int) (stamp.count() % parts) + 1)),
            text);
  }

  private @Nullable Stamp inCalendar(FiscalPeriod fiscal, String text) {
    example = example != null ? example : text;
    return FinancialYears.inCalendar(
            fiscal.part(), fiscal.span(), example, lines.getOrDefault(example, 0), flags, notes)
        .in(fiscal.year());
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
  private void readPairs(List<NumberedPart> pairs) {
    NumberedPart first = pairs.get(0);
    if (pairs.stream().allMatch(NumberedPart::spansTwoYears)
        && (pairs.size() > 1 || first.number() > 12)) {
      notes.guess("years", "by their start", "they span two, as " + first.text() + " does", "");
      pairs.forEach(pair -> put(pair.text(), new Stamp(Unit.YEAR, pair.year())));
      return;
    }
    Unit unit = NumberedPart.unit(pairs, title, lines.getOrDefault(first.text(), 0), flags, notes);
    for (NumberedPart pair : pairs) {
      PartOfYear part = PartOfYear.numbered(unit, pair.number());
      put(pair.text(), part == null ? null : part.in(pair.year()));
    }
  }

  /** Whether a cell that was read as a year is a financial one, such as 2023-24. */
  public static boolean spansTwoYears(String cell) {
    NumberedPart pair = NumberedPart.parse(PeriodText.bare(cell));
    return pair != null && pair.spansTwoYears();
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
