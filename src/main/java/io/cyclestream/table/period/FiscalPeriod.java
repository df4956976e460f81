package io.cyclestream.table.period;

import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Words;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A quarter or a half of a fiscal year, such as {@code FY2022 Q1}, {@code 3QFY24} or {@code 2022/23
 * H2}.
 *
 * @param span whether it names both calendar years, of which {@code year} is the first
 */
record FiscalPeriod(int year, boolean span, PartOfYear part) {
  private static final Pattern PART =
      Pattern.compile(
          "(?<![a-z])([qh]) ?([1-4])(?!\\d)|(?<![\\d/])([1-4]) ?([qh])(?![a-eg-z])|第([1-4])四半期");
  private static final Pattern YEAR =
      Pattern.compile(
          "[-_ ,:/]*+(fy|gj|fiscal(?: year)?)?[ ']*+((?:19|20)?\\d\\d)(?:[-/–]((?:19|20)?\\d\\d))?( ?fy|年度)?[-_ ,:/]*");

  static @Nullable FiscalPeriod parse(String text) {
    if (text.length() < 6 || text.length() > PeriodText.LONGEST) {
      return null;
    }
    Matcher part = PART.matcher(Words.fold(text));
    if (!part.find()) {
      return null;
    }
    boolean half = part.group().contains("h");
    PartOfYear read =
        PartOfYear.numbered(
            half ? Unit.HALF : Unit.QUARTER, Integer.parseInt(part.group().replaceAll("\\D", "")));
    Matcher year = YEAR.matcher(part.replaceFirst(""));
    if (read == null || !year.matches()) {
      return null;
    }
    int first = Integer.parseInt(year.group(2));
    first = first < 100 ? Centuries.latest(first) : first;
    boolean span = year.group(3) != null;
    boolean fiscal =
        span
            ? (Integer.parseInt(year.group(3)) - first - 1) % 100 == 0
            : year.group(1) != null || year.group(4) != null;
    return fiscal ? new FiscalPeriod(first, span, read) : null;
  }
}
