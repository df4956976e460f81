package io.cyclestream.table.period;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A year and a number, as in {@code 2024-03}, {@code 3/2024} or {@code 202403}. Whether the number
 * counts months, quarters or weeks shows from the others, or from their title.
 *
 * @param padded whether the number has more than one digit
 */
record NumberedPart(String text, int year, int number, boolean padded) {
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?:FY ?(?=\\d{4}[-–/]))?([12]\\d{3}) ?[-–/:_ .] ?(\\d{1,4})\\.?");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/. ]([12]\\d{3})");
  private static final Choice CHOICE = Choice.of("frequency", "quarterly", "monthly");

  /** Reads one with a mark between its two numbers. */
  static @Nullable NumberedPart parse(String text) {
    Matcher match = YEAR_FIRST.matcher(text);
    int yearGroup = match.matches() ? 1 : match.usePattern(YEAR_LAST).matches() ? 2 : 0;
    if (yearGroup == 0) {
      return null;
    }
    String number = match.group(3 - yearGroup);
    return new NumberedPart(
        text,
        Integer.parseInt(match.group(yearGroup)),
        Integer.parseInt(number),
        number.length() > 1);
  }

  /** Whether a text is such as 07.2024, which is also a number. */
  static boolean isMonthYear(String text) {
    return text.length() == 7 && text.charAt(2) == '.' && YEAR_LAST.matcher(text).matches();
  }

  boolean spansTwoYears() {
    return number == (year + 1) % 100 || number == year + 1;
  }

  /**
   * What the numbers of a column count.
   *
   * @param line that of the first
   */
  static Unit unit(
      List<NumberedPart> parts, PeriodTitle title, int line, Flags flags, Notes notes) {
    Frequency given = flags.frequency();
    int most = parts.stream().mapToInt(NumberedPart::number).max().orElse(0);
    long late = parts.stream().filter(part -> part.number > 12 && part.number <= 53).count();
    Set<Integer> numbers = parts.stream().map(NumberedPart::number).collect(Collectors.toSet());
    boolean many =
        late > 2
            && most > 13
            && (late * 3 > parts.size() || numbers.containsAll(List.of(13, 14, 15)));
    if (many || Frequency.WEEKLY.equals(given) || (given == null && title.unit() == Unit.WEEK)) {
      notes.guess(
          "periods",
          "ISO weeks",
          many ? "the years have more than twelve parts" : "as they are called",
          "--frequency");
      return Unit.WEEK;
    }
    if (most > 4
        || Frequency.MONTHLY.equals(given)
        || (given == null && title.unit() == Unit.MONTH)) {
      return Unit.MONTH;
    }
    if (most <= 2 && (Frequency.SEMIANNUAL.equals(given) || title.unit() == Unit.HALF)) {
      return Unit.HALF;
    }
    NumberedPart first = parts.get(0);

    // Months that label quarters are 01 and 04, or 03: never 02, nor both 03 and 04.
    boolean told = title.unit() == Unit.QUARTER || Frequency.QUARTERLY.equals(given);
    if (told && (!first.padded || numbers.contains(2) || numbers.containsAll(List.of(3, 4)))) {
      return Unit.QUARTER;
    }
    if (runThroughFour(parts)) {
      notes.guess("periods", "quarters", "the years have four parts", "--frequency");
      if (first.padded && Numbers.isNumber(first.text)) {
        notes.warn(
            line,
            Text.quote(first.text)
                + " is read as a quarter, since no year goes past 04. For months, give --frequency monthly.",
            CHOICE);
      }
      return Unit.QUARTER;
    }
    if (!first.padded) {
      throw notes.fault(
          line,
          Text.quote(first.text) + " may be a month or a quarter. Say which with --frequency.",
          CHOICE);
    }
    return Unit.MONTH;
  }

  private static boolean runThroughFour(List<NumberedPart> parts) {
    long years = parts.stream().map(NumberedPart::year).distinct().count();
    return years > 1
        && parts.size() > 4
        && parts.size() >= 4 * years - 6
        && parts.stream().map(NumberedPart::number).distinct().count() == 4;
  }
}
