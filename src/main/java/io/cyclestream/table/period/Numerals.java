package io.cyclestream.table.period;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The numbers in a period that are written as words, or counted from the start of an era. */
final class Numerals {
  private static final List<String> ORDINALS =
      List.of("first", "second", "third", "fourth", "第一", "第二", "第三", "第四");
  private static final Map<String, Integer> ERAS =
      Map.of("昭和", 1925, "平成", 1988, "令和", 2018, "民國", 1911, "民国", 1911);
  private static final Pattern WORD =
      Pattern.compile(String.join("|", ORDINALS) + "|(昭和|平成|令和|民國|民国) ?(\\d{1,3}|元)");

  private Numerals() {}

  /** A text in lower case, with "first quarter" as "1 quarter" and 令和6年 as 2024年. */
  static String inDigits(String text) {
    return WORD.matcher(text).replaceAll(word -> " " + number(word) + " ");
  }

  private static int number(MatchResult word) {
    if (word.group(1) == null) {
      return ORDINALS.indexOf(word.group()) % 4 + 1;
    }
    int year = word.group(2).equals("元") ? 1 : Integer.parseInt(word.group(2));
    return ERAS.getOrDefault(word.group(1), 0) + year;
  }
}
