package io.cyclestream.table.format;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.period.NumericPeriods;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the readers of xlsx and xls share: which sheets to read, and which numbers are dates. */
final class Spreadsheets {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].");

  /** The name of a sheet, and whether it is shown. */
  record Tab(String name, boolean visible) {}

  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private final boolean from1904;

  Spreadsheets(boolean from1904) {
    this.from1904 = from1904;
  }

  /** The position of the sheet that {@code --sheet} names, or else of each visible one. */
  static List<Integer> chosen(List<Tab> tabs, Flags flags, Notes notes) {
    String wanted = flags.text("sheet");
    List<Integer> all = IntStream.range(0, tabs.size()).boxed().toList();
    if (wanted == null) {
      tabs.stream()
          .filter(tab -> !tab.visible)
          .forEach(tab -> notes.skip("sheet", tab.name, "hidden"));
      return all.stream().filter(i -> tabs.get(i).visible).toList();
    }
    List<String> names = tabs.stream().map(Tab::name).limit(30).toList();
    return List.of(
        Stream.concat(
                all.stream().filter(i -> tabs.get(i).name.strip().equalsIgnoreCase(wanted.strip())),
                all.stream().filter(i -> wanted.equals(String.valueOf(i + 1))))
            .findFirst()
            .orElseThrow(
                () ->
                    notes.fault(
                        0,
                        "There is no sheet %s. The sheets are %s."
                            .formatted(
                                Text.quote(wanted),
                                names.stream().map(Text::quote).collect(Collectors.joining(", "))),
                        new Choice("sheet", names))));
  }

  /**
   * A number as a cell of a grid: as a date in ISO 8601, if its format is one of dates.
   *
   * @param digits how the file spells it
   */
  String cell(
      double number, String digits, @Nullable Integer formatId, Supplier<@Nullable String> format) {
    boolean date =
        formatId != null && dateFormats.computeIfAbsent(formatId, id -> isDate(id, format.get()));
    return date && Math.abs(number) < 300_000
        ? NumericPeriods.ofSpreadsheet(number, from1904).toString()
        : Grid.typedNumber(digits);
  }

  /** The built-in date formats have these ids; those from 27 on are East Asian. */
  private static boolean isDate(int id, @Nullable String format) {
    if (format == null || format.startsWith("reserved-")) {
      return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    }
    String codes = LITERALS.matcher(Text.shorten(format, 255)).replaceAll("");
    return codes.matches("(?is).*(yy|d|mmm).*") && !codes.equalsIgnoreCase("Standard");
  }
}
