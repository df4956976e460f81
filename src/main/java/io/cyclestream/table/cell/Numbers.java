package io.cyclestream.table.cell;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The ways in which a cell spells a number, or the lack of one. */
public final class Numbers {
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
    static final Pattern MARKED_MISSING =
        Pattern.compile("[:.]+ ?@?[a-z]{1,3}|[(\\[](?:[a-z]{1,2}|n/a|\\.+|-)[)\\]]");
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

  /** Whether a cell is a number with either decimal mark. A code such as 10Y is not. */
  public static boolean isNumber(String cell) {
    if (!Double.isNaN(plain(cell, '.')) || !Double.isNaN(plain(cell, ','))) {
      return true;
    }
    DressedNumber number = DressedNumber.parse(cell);
    return number != null
        && !(isInteger(number.digits())
            && !number.flag().isEmpty()
            && Character.isLetter(number.flag().charAt(0)))
        && !number.isTerm(cell)
        && !(Double.isNaN(number.value('.')) && Double.isNaN(number.value(',')));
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
    DressedNumber number =
        cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))
            ? null
            : DressedNumber.parse(cell);
    return number != null && number.scale() > 0;
  }
}
