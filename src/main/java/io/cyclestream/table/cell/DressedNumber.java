package io.cyclestream.table.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number with its signs, units and flags taken off.
 *
 * @param scale the power of ten that a letter or a word after it stands for
 * @param digits with their decimal mark and any marks between thousands
 */
public record DressedNumber(
    boolean negative, boolean bracketed, String digits, String power, int scale, String flag) {
  private static final int LONGEST = 64;
  private static final Pattern DRESSED =
      Pattern.compile(
          "(?:[prePRE] )?(?<open>\\()?(?<sign>[-+]?) ?(?:[$€£¥] ?(?<late>-)?)?"
              + "(?<digits>\\d(?:[\\d.,' ]*\\d)?\\.?|[.,]\\d+)(?<power>[eE][-+]?\\d{1,3})?"
              + "(?: ?[%$€£¥])?(?<close>\\))?(?<minus>-)?"
              + "(?<flag> ?(?:[A-Za-z]{1,3}|[a-z]{0,3}@[A-Z]|\\([A-Za-z\\d]{1,2}\\)|\\[\\w{1,8}]|[*†‡¹²³⁰-⁹]+\\)?))?");

  /** These scale a number by a power that differs between countries, so they are no flags. */
  private static final Pattern DOUBTFUL_SCALE = Pattern.compile("(?i) ?(mm|mil|bil)");

  /** The same number, where the B after it is no flag. */
  public DressedNumber inBillions() {
    return new DressedNumber(negative, bracketed, digits, power, 9, "");
  }

  /** The value with this decimal mark, brackets aside; NaN if the digits do not allow it. */
  public double value(char mark) {
    int point = digits.indexOf(mark);
    String whole = ungrouped(point < 0 ? digits : digits.substring(0, point));
    if (whole == null) {
      return Double.NaN;
    }
    String fraction = point < 0 ? "" : mark + digits.substring(point + 1);
    return Numbers.plain(
        (negative ? "-" : "") + whole + fraction + power + (scale == 0 ? "" : "e" + scale), mark);
  }

  /** Null if the cell is no number. */
  public static @Nullable DressedNumber parse(String cell) {
    if (cell.length() > LONGEST || !Numbers.hasDigit(cell)) {
      return null;
    }
    String text = ascii(cell);
    Scales.Scaled scaled = Scales.split(text);
    Matcher match = DRESSED.matcher(scaled == null ? text : scaled.rest());
    if (!match.matches() || (match.group("open") == null) != (match.group("close") == null)) {
      return null;
    }
    String flag = match.group("flag") == null ? "" : match.group("flag");
    if (!flag.isEmpty()
        && (DOUBTFUL_SCALE.matcher(flag).matches()
            || MonthNames.number(Words.fold(flag.strip())) > 0)) {
      return null;
    }
    return new DressedNumber(
        match.group("sign").equals("-")
            || match.group("late") != null
            || match.group("minus") != null,
        match.group("open") != null,
        match.group("digits"),
        match.group("power") == null ? "" : match.group("power"),
        scaled == null ? 0 : scaled.power(),
        flag);
  }

  /** Whether the cell of this number may be a term or a quarter, as 3M, 18M and 2T are. */
  boolean isTerm(String cell) {
    boolean lettered = scale > 0 && cell.length() <= digits.length() + 2 && cell.startsWith(digits);
    int count =
        lettered
                && Numbers.isInteger(digits)
                && cell.substring(digits.length()).strip().matches("[A-Za-z]")
            ? Numbers.small(digits)
            : -1;
    return count >= 0 && (count <= 12 || (scale == 6 && count <= 360 && count % 3 == 0));
  }

  /** The digits of 1,234,567 or the Indian 12,34,567; null if the groups are any other size. */
  private static @Nullable String ungrouped(String whole) {
    StringBuilder digits = new StringBuilder();
    int from = 0;
    for (int i = 0; i <= whole.length(); i++) {
      boolean end = i == whole.length();
      if (end || whole.charAt(i) < '0') {
        int size = i - from;
        boolean fits =
            from == 0
                ? end || (size >= 1 && size <= 3 && whole.charAt(0) != '0')
                : size == 3 || (size == 2 && !end && whole.charAt(i) == ',');
        if (!fits || (!end && from > 0 && whole.charAt(i) != whole.charAt(from - 1))) {
          return null;
        }
        digits.append(whole, from, i);
        from = i + 1;
      }
    }
    return digits.toString();
  }

  /** Not Unicode's own folding, which would turn a footnote's ¹ into a digit of the number. */
  private static String ascii(String cell) {
    char[] chars = cell.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c >= '！' && c <= '～') {
        chars[i] = (char) (c - '！' + '!');
      } else if ("−–‐▲△".indexOf(c) >= 0) {
        chars[i] = '-';
      } else if (c == '’') {
        chars[i] = '\'';
      } else if (Character.isSpaceChar(c)) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
