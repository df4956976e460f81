package io.cyclestream.table.cell;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which a cell spells a number, or the lack of one. */
public final class Numbers {
  private static final int LONGEST = 64;
  private static final int EXACT_DIGITS = 15;
  private static final Set<String> MISSING =
      Set.of(
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "nan",
          "null",
          "none",
          "nil",
          "nd",
          "n.d.",
          "n/d",
          "nc",
          "n.c.",
          "#n/a",
          "#na",
          "#nv",
          "#n/d",
          "#n/a n/a",
          "<na>",
          "x",
          "f",
          "missing",
          "no data",
          "n.e.",
          "n/e",
          "n.v.",
          "n.v.t.",
          "s/d",
          "s.o.",
          "#n/b",
          "#i/t",
          "not available",
          "not applicable",
          "no data reported",
          "withheld",
          "suppressed",
          "\\n");

  private Numbers() {}

  /** Compiled only when a cell is not a plain number. */
  private static final class Patterns {
    static final Pattern DRESSED =
        Pattern.compile(
            "(?:[prePRE] )?(?<open>\\()?(?<sign>[-+]?) ?(?:[$€£¥] ?(?<late>-)?)?"
                + "(?<digits>\\d(?:[\\d.,' ]*\\d)?\\.?|[.,]\\d+)(?<power>[eE][-+]?\\d{1,3})?"
                + "(?: ?[%$€£¥])?(?<close>\\))?(?<minus>-)?"
                + "(?<flag> ?(?:[A-Za-z]{1,3}|[a-z]{0,3}@[A-Z]|\\([A-Za-z\\d]{1,2}\\)|\\[\\w{1,8}]|[*†‡¹²³⁰-⁹]+\\)?))?");

    /** These scale a number by a power that differs between countries, so they are no flags. */
    static final Pattern DOUBTFUL_SCALE = Pattern.compile("(?i) ?(mm|mil|bil)");

    static final Pattern MARKED_MISSING =
        Pattern.compile("[:.]+ ?@?[a-z]{1,3}|[(\\[](?:[a-z]{1,2}|n/a|\\.+|-)[)\\]]");
  }

  /**
   * A number with its signs, units and flags taken off.
   *
   * @param scale the power of ten that a letter or a word after it stands for
   * @param digits with their decimal mark and any marks between thousands
   */
  public record Dressed(
      boolean negative, boolean bracketed, String digits, String power, int scale, String flag) {
    /** The same number, where the B after it is no flag. */
    public Dressed inBillions() {
      return new Dressed(negative, bracketed, digits, power, 9, "");
    }

    /** The value with this decimal mark, brackets aside; NaN if the digits do not allow it. */
    public double value(char mark) {
      int point = digits.indexOf(mark);
      String whole = ungrouped(point < 0 ? digits : digits.substring(0, point));
      if (whole == null) {
        return Double.NaN;
      }
      String fraction = point < 0 ? "" : mark + digits.substring(point + 1);
      return plain(
          (negative ? "-" : "") + whole + fraction + power + (scale == 0 ? "" : "e" + scale), mark);
    }
  }

  /** Reads digits with a sign, a decimal mark and an exponent at most; anything else is NaN. */
  public static double plain(String text, char mark) {
    int length = text.length();
    int i = length > 0 && (text.charAt(0) == '-' || text.charAt(0) == '+') ? 1 : 0;
    long mantissa = 0;
    long scale = 0;
    int digits = 0;
    for (; i < length; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        mantissa = mantissa * 10 + (c - '0');
        scale *= 10;
        digits++;
      } else if (c == mark && scale == 0 && text.indexOf(mark) == i) {
        scale = 1;
      } else {
        break;
      }
    }
    if (digits == 0 || length > 400 || (i < length && !isExponent(text, i))) {
      return Double.NaN;
    }
    if (i < length || digits > EXACT_DIGITS) {
      return Double.parseDouble(text.replace(mark, '.'));
    }
    // Both operands are exact, so the quotient is the nearest double.
    double value = (double) mantissa / Math.max(scale, 1);
    return text.charAt(0) == '-' ? -value : value;
  }

  public static @Nullable Dressed dressed(String cell) {
    if (cell.length() > LONGEST || !hasDigit(cell)) {
      return null;
    }
    String text = ascii(cell);
    Scales.Scaled scaled = Scales.split(text);
    Matcher match = Patterns.DRESSED.matcher(scaled == null ? text : scaled.rest());
    if (!match.matches() || (match.group("open") == null) != (match.group("close") == null)) {
      return null;
    }
    String flag = match.group("flag") == null ? "" : match.group("flag");
    if (!flag.isEmpty()
        && (Patterns.DOUBTFUL_SCALE.matcher(flag).matches()
            || MonthNames.number(Words.fold(flag.strip())) > 0)) {
      return null;
    }
    return new Dressed(
        match.group("sign").equals("-")
            || match.group("late") != null
            || match.group("minus") != null,
        match.group("open") != null,
        match.group("digits"),
        match.group("power") == null ? "" : match.group("power"),
        scaled == null ? 0 : scaled.power(),
        flag);
  }

  /** Whether a cell is a number with either decimal mark. A code such as 10Y is not. */
  public static boolean isNumber(String cell) {
    if (!Double.isNaN(plain(cell, '.')) || !Double.isNaN(plain(cell, ','))) {
      return true;
    }
    Dressed number = dressed(cell);
    return number != null
        && !(isInteger(number.digits)
            && !number.flag.isEmpty()
            && Character.isLetter(number.flag.charAt(0)))
        && !isTerm(cell, number)
        && !(Double.isNaN(number.value('.')) && Double.isNaN(number.value(',')));
  }

  /** Whether a cell may be a term or a quarter, as 3M, 18M and 2T are. */
  private static boolean isTerm(String cell, Dressed number) {
    boolean lettered =
        number.scale > 0
            && cell.length() <= number.digits.length() + 2
            && cell.startsWith(number.digits);
    int count =
        lettered
                && isInteger(number.digits)
                && cell.substring(number.digits.length()).strip().matches("[A-Za-z]")
            ? small(number.digits)
            : -1;
    return count >= 0 && (count <= 12 || (number.scale == 6 && count <= 360 && count % 3 == 0));
  }

  public static boolean isMissing(String cell) {
    if (cell.length() > 16) {
      return false;
    }
    int marks = 0;
    while (marks < cell.length() && ".:-–—−…*/_· ".indexOf(cell.charAt(marks)) >= 0) {
      marks++;
    }
    if (marks == cell.length()) {
      return true;
    }
    String lower = cell.toLowerCase(Locale.ROOT);
    return MISSING.contains(lower)
        || (":.([".indexOf(cell.charAt(0)) >= 0
            && Patterns.MARKED_MISSING.matcher(lower).matches());
  }

  /** Whether a cell is digits alone, and few enough to be exact. */
  public static boolean isInteger(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return !cell.isEmpty() && cell.length() <= EXACT_DIGITS;
  }

  public static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isDigit(cell.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isExponent(String text, int at) {
    if (text.charAt(at) != 'e' && text.charAt(at) != 'E') {
      return false;
    }
    boolean signed = text.startsWith("-", at + 1) || text.startsWith("+", at + 1);
    return isInteger(text.substring(at + (signed ? 2 : 1)));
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

  /** A small whole number, which a program may have written as 3.0; otherwise -1. */
  public static int small(String cell) {
    double number = plain(cell, '.');
    return number >= 0 && number < 1000 && number == Math.rint(number) ? (int) number : -1;
  }

  /**
   * Whether a cell is a plain number, or one that begins with a digit, as a year with a flag does.
   */
  public static boolean isBare(String cell) {
    return !Double.isNaN(plain(cell, '.'))
        || (!cell.isEmpty() && Character.isDigit(cell.charAt(0)) && isNumber(cell));
  }

  /** Digits that read back as the same number, with no fraction if it is whole, as a year is. */
  public static String spell(double number) {
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? Long.toString((long) number)
        : Double.toString(number);
  }

  /** Whether a cell ends in a scale, as 870K does. */
  public static boolean isScaled(String cell) {
    Dressed number =
        cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1)) ? null : dressed(cell);
    return number != null && number.scale > 0;
  }
}
