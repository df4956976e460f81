package io.cyclestream.table.period;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.MonthNames;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A period without its year, such as {@code Q3}, {@code März}, {@code MM07} or {@code 1st quarter}.
 *
 * @param number from 1; one past the last of a year runs on into the next
 */
public record PartOfYear(Unit unit, int number) {
  public static final PartOfYear WHOLE_YEAR = new PartOfYear(Unit.YEAR, 1);

  private static final List<String> ROMAN =
      List.of("i ii iii iv v vi vii viii ix x xi xii".split(" "));
  private static final Set<String> FILLER =
      Set.of(
          "st nd rd th e er eme o º de del of to the 第 期 年 년 г mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday"
              .split(" "));
  private static final Map<String, Unit> UNITS = new HashMap<>();

  static {
    units(Unit.YEAR, "a y x f yr fy cy jj year annual annuel jahr total average avg 年度 год");
    units(Unit.HALF, "s h hj half sem semester semestre halbjahr");
    units(Unit.QUARTER, "q k t kv kw qu tr vj qtr trim quart quarter quartal kvartal kwartaal");
    units(Unit.QUARTER, "trimestre vierteljahr 四半期 季度 年第 분기 кв квартал");
    units(Unit.MONTH, "m mm month monat mois mes 月 月期 月份 월");
    units(Unit.WEEK, "w u v wk week");
  }

  /** Reads a cell that holds a part of a year and no year. A bare number is not one. */
  public static @Nullable PartOfYear read(String text) {
    if (text.isEmpty() || text.length() > 30) {
      return null;
    }
    // One past the last part stands for the year's average.
    if (text.equals("M13") || text.equals("Q05") || text.equals("S03")) {
      return WHOLE_YEAR;
    }
    List<String> tokens = tokens(text);
    return tokens.size() == 2
            && text.endsWith(".")
            && text.contains("-")
            && number(tokens.get(0)) > 0
        ? spanning(number(tokens.get(0)), number(tokens.get(1)))
        : of(tokens);
  }

  static @Nullable PartOfYear of(List<String> tokens) {
    if (tokens.isEmpty() || tokens.size() > 3) {
      return null;
    }
    String first = tokens.get(0);
    String last = tokens.get(tokens.size() - 1);
    if (tokens.stream().allMatch(token -> UNITS.get(token) == Unit.YEAR)) {
      return WHOLE_YEAR;
    }
    if (tokens.size() == 1) {
      return MonthNames.number(first) > 0
          ? new PartOfYear(Unit.MONTH, MonthNames.number(first))
          : numbered(Unit.QUARTER, ROMAN.indexOf(first) + 1);
    }
    if (tokens.size() == 3) {
      return UNITS.get(last) == Unit.MONTH ? spanning(number(first), number(tokens.get(1))) : null;
    }
    Unit unit = UNITS.getOrDefault(first, UNITS.get(last));
    String other = UNITS.containsKey(first) ? last : first;
    if (unit == null) {
      return spanning(MonthNames.number(first), MonthNames.number(last));
    }
    if (unit == Unit.YEAR) {
      return other.equals("00") || other.equals("01") || other.equals("1") ? WHOLE_YEAR : null;
    }
    return unit == Unit.QUARTER && MonthNames.number(other) > 0
        ? spanning(MonthNames.number(other) - 2, MonthNames.number(other))
        : numbered(unit, number(other));
  }

  public static @Nullable PartOfYear numbered(Unit unit, int number) {
    return number >= 1 && number <= perYear(unit) ? new PartOfYear(unit, number) : null;
  }

  /** This part of a year; null for a 53rd week that the year lacks. */
  public @Nullable Stamp in(long year) {
    return unit == Unit.WEEK
        ? Stamp.parse(year + "-W" + number).orElse(null)
        : new Stamp(unit, year * perYear(unit) + number - 1);
  }

  public static int perYear(Unit unit) {
    return switch (unit) {
      case HALF -> 2;
      case QUARTER -> 4;
      case MONTH -> 12;
      case WEEK -> 53;
      default -> 1;
    };
  }

  /** The runs of letters and of digits in a text, without the words that add nothing. */
  static List<String> tokens(String text) {
    String folded = Numerals.inDigits(Words.fold(text));
    List<String> tokens = new ArrayList<>();
    for (int from = 0, i = 1; i <= folded.length(); i++) {
      int kind = kind(folded.charAt(from));
      if (i == folded.length() || kind(folded.charAt(i)) != kind) {
        if (kind != 0 && !FILLER.contains(folded.substring(from, i))) {
          tokens.add(folded.substring(from, i));
        }
        from = i;
      }
    }
    return tokens;
  }

  private static int kind(char c) {
    return c >= '0' && c <= '9' ? 1 : Character.isLetter(c) ? 2 : 0;
  }

  /** The number of a Roman numeral up to XII; 0 for any other text. */
  public static int roman(String text) {
    return ROMAN.indexOf(text.toLowerCase(Locale.ROOT)) + 1;
  }

  private static int number(String token) {
    return Numbers.isInteger(token) && token.length() <= 2
        ? Integer.parseInt(token)
        : ROMAN.indexOf(token) + 1;
  }

  private static @Nullable PartOfYear spanning(int from, int to) {
    return from > 0 && to == from + 2 && to % 3 == 0 ? numbered(Unit.QUARTER, to / 3) : null;
  }

  private static void units(Unit unit, String words) {
    for (String word : words.split(" ", -1)) {
      UNITS.put(word, unit);
    }
  }

  /** Whether a cell is a month, a quarter or the like, with no year. */
  public static boolean isWithinYear(String cell) {
    PartOfYear part = read(cell);
    return part != null && part.unit() != Unit.YEAR;
  }
}
