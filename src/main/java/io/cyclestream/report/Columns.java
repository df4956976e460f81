package io.cyclestream.report;

import io.cyclestream.series.Text;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A table for a terminal. The first columns are names, set left; the rest are set right. */
public final class Columns {
  private final int names;
  private final List<List<String>> rows = new ArrayList<>();

  public Columns(int names) {
    this.names = names;
  }

  /** Adds a row. All rows have the same number of cells. */
  public Columns add(String... cells) {
    rows.add(List.of(cells).stream().map(Text::printable).toList());
    return this;
  }

  public void print(PrintWriter out) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], width(row.get(i))));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - width(row.get(i)));
        line.append(i < names ? row.get(i) + padding : padding + row.get(i)).append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** The cells that a terminal gives a text: two for an East Asian letter, none for an accent. */
  private static int width(String text) {
    return text.codePoints()
        .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1)
        .sum();
  }

  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xFF01 && c <= 0xFF60)
        || Character.isIdeographic(c);
  }

  /** A number with so many decimals; a dash for NaN. */
  public static String fixed(double number, int decimals) {
    String text = String.format(Locale.ROOT, "%." + decimals + "f", number);
    return !Double.isFinite(number) ? "-" : text.matches("-[0.]*") ? text.substring(1) : text;
  }

  /** A number to three or more digits of a scale, such as the spread that it is read against. */
  public static String scaled(double number, double scale) {
    if (Double.isFinite(number) && (scale >= 1e9 || (scale > 0 && scale < 1e-4))) {
      return String.format(Locale.ROOT, "%.2e", number);
    }
    return fixed(number, scale > 0 ? Math.max(0, 2 - (int) Math.floor(Math.log10(scale))) : 2);
  }

  /** A value of a filter's parameters or details, with numbers cut to four digits. */
  static String brief(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Columns::brief).toList().toString();
    }
    if (value instanceof Double number && !Double.isFinite(number)) {
      return "-";
    }
    return value instanceof Double number
        ? Double.toString(new BigDecimal(number, new MathContext(4)).doubleValue())
            .replaceAll("\\.0$", "")
        : value.toString();
  }
}
