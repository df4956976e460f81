package io.cyclestream.table.period;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads periods that are written as plain numbers, such as 202407, 1990.25 or 45474. */
public final class NumericPeriods {
  private static final int DAYS_TO_1970 = 25_569;
  private static final int DAYS_1900_TO_1904 = 1462;
  private static final long DAY_MILLIS = 86_400_000;

  private static final Pattern PACKED = Pattern.compile("(1\\d|2[0-2])\\d\\d[.,]?\\d\\d");

  private NumericPeriods() {}

  private record Form(String name, DoubleFunction<@Nullable Stamp> reader) {}

  /** Reads the numbers in the form that fits most of them; none if no form fits four in five. */
  static Map<String, Stamp> read(
      List<String> texts, PeriodTitle title, int line, Flags flags, Notes notes) {
    double[] numbers =
        texts.stream().mapToDouble(text -> Numbers.plain(text.replace(',', '.'), '.')).toArray();
    Map<String, Stamp> best = Map.of();
    String name = "";
    for (Form form : forms(numbers, title, packedUnit(texts, title, line, flags, notes), flags)) {
      Map<String, Stamp> stamps = new HashMap<>();
      for (int i = 0; i < numbers.length; i++) {
        Stamp stamp = form.reader.apply(numbers[i]);
        if (stamp != null) {
          stamps.put(texts.get(i), stamp);
        }
      }
      // A later form, which fits more kinds of number, must do much better to be believed.
      boolean sure = best.size() * 10L > numbers.length * 9L;
      if (stamps.size() > best.size() && !sure && stamps.size() * 5L >= numbers.length * 4L) {
        best = stamps;
        name = form.name;
      }
    }
    if (!best.isEmpty() && !name.equals("years")) {
      notes.guess("spelling", name, "they are numbers such as " + texts.get(0), "--frequency");
    }
    return best;
  }

  /**
   * A day, and its fraction, as spreadsheets count them from 1904, or from 1900 with a leap day too
   * many.
   */
  public static Stamp ofSpreadsheet(double serial, boolean from1904) {
    double days =
        serial - DAYS_TO_1970 + (from1904 ? DAYS_1900_TO_1904 : serial > 0 && serial < 60 ? 1 : 0);
    return instant(Math.round(days * 86_400) * 1000);
  }

  /** What the last two digits count in 202403 or 2024.03. */
  private static Unit packedUnit(
      List<String> texts, PeriodTitle title, int line, Flags flags, Notes notes) {
    List<NumberedPart> parts =
        texts.stream()
            .map(text -> text.length() == 8 && text.endsWith(".0") ? text.substring(0, 6) : text)
            .filter(text -> PACKED.matcher(text).matches())
            .map(
                text ->
                    new NumberedPart(
                        text,
                        Integer.parseInt(text, 0, 4, 10),
                        Integer.parseInt(text.substring(text.length() - 2)),
                        true))
            // 2024.25 is a fraction of a year, unless the title says weeks.
            .filter(
                part ->
                    part.text().length() == 6
                        || (part.number() >= 1 && part.number() <= 12)
                        || title.unit() == Unit.WEEK)
            .toList();
    return parts.size() * 2 > texts.size()
            && (parts.get(0).text().length() == 6 || parts.size() == texts.size())
        ? NumberedPart.unit(parts, title, line, flags, notes)
        : Unit.MONTH;
  }

  private static List<Form> forms(double[] numbers, PeriodTitle title, Unit packed, Flags flags) {
    boolean titled = title.titled();
    Form count = new Form("counted", n -> isWhole(n) ? new Stamp(Unit.NUMBER, (long) n) : null);
    double least = Arrays.stream(numbers).min().orElse(0);
    double most = Arrays.stream(numbers).max().orElse(0);
    long years = Arrays.stream(numbers).filter(PeriodText::isYear).count();
    boolean dense = most - least < 2.0 * numbers.length;
    boolean early =
        Frequency.ANNUAL.equals(flags.frequency())
            || (flags.frequency() == null && title.unit() == Unit.YEAR && least >= 100 && dense);
    if (titled && early && least >= 1 && least < 1000 && (dense || years == 0)) {
      return List.of(
          new Form("years", n -> isWhole(n) && n < 2300 ? new Stamp(Unit.YEAR, (long) n) : null));
    }
    if (Frequency.INDEX.equals(flags.frequency()) || (titled && least < 1000 && dense)) {
      return List.of(count);
    }
    List<Form> forms = new ArrayList<>();
    if (Arrays.stream(numbers).allMatch(NumericPeriods::isWhole)) {
      forms.add(
          new Form("years", n -> PeriodText.isYear(n) ? new Stamp(Unit.YEAR, (long) n) : null));
    }
    boolean months =
        Arrays.stream(numbers).filter(n -> packed(n, 100, Unit.MONTH) != null).count() * 2
            > numbers.length;
    if (packed == Unit.MONTH) {
      forms.add(new Form("YYYYMM", n -> months ? monthOrYear(n) : null));
    } else {
      forms.add(new Form("a year and two digits", n -> packed(n, 100, packed)));
    }
    forms.add(new Form("YYYYMMDD", NumericPeriods::packedDate));
    if (numbers.length > 4 || title.unit() == Unit.QUARTER) {
      forms.add(new Form("YYYYQ", n -> packed(n, 10, Unit.QUARTER)));
    }
    forms.add(new Form("YYYY.Q", n -> packed(round(n * 10), 10, Unit.QUARTER)));
    forms.add(
        new Form(
            packed == Unit.MONTH ? "YYYY.MM" : "a year and two digits",
            n -> packed(round(n * 100), 100, packed)));
    if (!Arrays.stream(numbers).allMatch(NumericPeriods::isWhole)) {
      for (Unit unit : List.of(Unit.HALF, Unit.QUARTER, Unit.MONTH)) {
        forms.add(new Form("years with a fraction", n -> fraction(n, unit, 0)));
      }
      forms.add(new Form("years with a fraction", n -> fraction(n, Unit.MONTH, 0.5)));
    }
    if (titled && years * 2 < numbers.length) {
      forms.add(
          new Form(
              "spreadsheet days",
              n -> n > 366 && n < 80_000 ? ofSpreadsheet(n, flags.remarks().from1904()) : null));
      double size = Math.max(Math.abs(least), Math.abs(most));
      if (size >= 1e8 && size < 1e13) {
        long scale = size < 1e10 ? 1000 : 1;
        forms.add(new Form("time since 1970", n -> instant(Math.round(n * scale))));
      }
    }
    return forms;
  }

  private static @Nullable Stamp packed(double number, int base, Unit unit) {
    PartOfYear part = isWhole(number) ? PartOfYear.numbered(unit, (int) (number % base)) : null;
    return part != null && PeriodText.isYear(number / base) ? part.in((long) number / base) : null;
  }

  /** Among months, 2024 and 202413 are the whole year. */
  private static @Nullable Stamp monthOrYear(double number) {
    double year = number > 10_000 && number % 100 == 13 ? Math.floor(number / 100) : number;
    return isWhole(year) && PeriodText.isYear(year)
        ? new Stamp(Unit.YEAR, (long) year)
        : packed(number, 100, Unit.MONTH);
  }

  private static @Nullable Stamp packedDate(double number) {
    int digits = (int) number;
    return isWhole(number) && PeriodText.isYear(number / 10_000)
        ? PeriodText.date(digits / 10_000, digits / 100 % 100, digits % 100)
        : null;
  }

  /** Two decimals are enough to tell a month: 1990.08 is February. */
  private static @Nullable Stamp fraction(double year, Unit unit, double offset) {
    double count = year * PartOfYear.perYear(unit) - offset;
    boolean near = Math.abs(count - Math.rint(count)) <= 0.0051 * PartOfYear.perYear(unit);
    return near && PeriodText.isYear(year) ? new Stamp(unit, Math.round(count)) : null;
  }

  private static Stamp instant(long millis) {
    return millis % DAY_MILLIS == 0
        ? new Stamp(Unit.DATE, millis / DAY_MILLIS)
        : new Stamp(Unit.INSTANT, millis);
  }

  /** Takes off the error of a multiplication, and no more. */
  private static double round(double number) {
    return Math.rint(number * 1e4) / 1e4;
  }

  private static boolean isWhole(double number) {
    return number == Math.rint(number) && Math.abs(number) < 1e15;
  }
}
