package io.cyclestream.table.period;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Words;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates whose year counts from the start of a Japanese era, such as {@code H30.9.30}. */
final class EraDates {
  private static final Pattern DATE =
      Pattern.compile(
          "([mtshr]|明治|大正|昭和|平成|令和) ?(\\d\\d?|元)(?:([./-]) ?(\\d\\d?)(?:\\3 ?(\\d\\d?))?|年(?:度|(\\d\\d?)月(?:(\\d\\d?)日)?)?)");
  private static final Map<Character, Integer> BEFORE_FIRST_YEAR =
      Map.of(
          'm', 1867, '明', 1867, 't', 1911, '大', 1911, 's', 1925, '昭', 1925, 'h', 1988, '平', 1988,
          'r', 2018, '令', 2018);

  private EraDates() {}

  /**
   * @param among whether other cells of its column are surely such dates. Alone, H1.10 may be the
   *     first half of 2010, and S1.2 a sector
   */
  static @Nullable Stamp read(String text, boolean among) {
    if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
      return null;
    }
    Matcher match = DATE.matcher(Words.fold(text));
    if (!match.matches()) {
      return null;
    }
    char era = match.group(1).charAt(0);
    int count = match.group(2).equals("元") ? 1 : Integer.parseInt(match.group(2));
    int year = BEFORE_FIRST_YEAR.getOrDefault(era, 0) + count;
    String month = match.group(4) != null ? match.group(4) : match.group(6);
    String day = match.group(5) != null ? match.group(5) : match.group(7);
    boolean sure =
        match.group(3) == null
            || era > 'z'
            || era == 'r'
            || (era == 'h' && (count > 2 || day != null))
            || (era == 's' && count > 19);
    if (count == 0 || !(sure || among)) {
      return null;
    }
    PartOfYear part =
        month == null
            ? PartOfYear.WHOLE_YEAR
            : PartOfYear.numbered(Unit.MONTH, Integer.parseInt(month));
    return part == null
        ? null
        : day == null ? part.in(year) : PeriodText.date(year, part.number(), Integer.parseInt(day));
  }
}
