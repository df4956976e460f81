package io.cyclestream.table.period;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates of publication, as in the titles GDPC1_20240125, ROUTPUT65Q4 and 2024-01. */
public final class VintageNames {
  private static final Pattern NAME =
      Pattern.compile(
          "(.*?)[_ .]*((?:19|20)\\d\\d[-:_]?(?:\\d\\d-?\\d\\d|[QMqm]\\d\\d?|\\d\\d)|\\d\\d[QM]\\d\\d?)");

  private VintageNames() {}

  /** A column's series, and its period of publication. */
  public record Name(String id, Stamp published) {}

  /** The name of each column if they are vintages; otherwise none. */
  public static List<Name> read(List<String> titles, int line, Flags flags, Notes notes) {
    boolean told = flags.choice("shape").equals("vintages");
    if (!told && !flags.choice("shape").isEmpty()) {
      return List.of();
    }
    String[] ids = new String[titles.size()];
    String[] dates = new String[titles.size()];
    Map<String, Integer> sizes = new HashMap<>();
    for (int i = 0; i < ids.length; i++) {
      String title = titles.get(i);
      Matcher match = NAME.matcher(title.length() > 100 || !Numbers.hasDigit(title) ? "" : title);
      boolean whole = Periods.looksLike(title) && (told || title.length() > 4);
      boolean parted = !whole && match.matches();
      ids[i] = parted && !match.group(1).matches("(?i)[vx]|vintage") ? match.group(1) : "";
      dates[i] = whole ? title : parted ? match.group(2) : "";
      sizes.merge(ids[i], dates[i].isEmpty() ? 0 : 1, Integer::sum);
    }
    boolean marked =
        titles.stream().allMatch(title -> title.contains("_") && title.matches(".*_\\d{8}"));
    int largest = sizes.values().stream().max(Integer::compare).orElse(0);
    long dated = Arrays.stream(dates).filter(date -> !date.isEmpty()).count();
    if (!told && ((largest < 2 && !marked) || dated * 2 <= dates.length)) {
      return List.of();
    }
    @Nullable Stamp[] stamps =
        Periods.read(dates, i -> line, new PeriodTitle(false, "vintage"), flags, notes);
    if (!told && Arrays.stream(stamps).filter(Objects::nonNull).count() * 2 <= stamps.length) {
      return List.of();
    }
    List<Name> names = new ArrayList<>();
    for (int i = 0; i < ids.length; i++) {
      Stamp stamp = stamps[i];
      if (stamp == null || stamp.unit() == Unit.NUMBER) {
        throw notes.fault(
            line,
            Text.quote(titles.get(i))
                + " names no vintage, as GDP_20240125 or GDP24Q1 do. Mend it, or give --shape"
                + " columns to read each column as a series.");
      }
      names.add(new Name(Ids.clean(ids[i]), stamp));
    }
    return names;
  }

  /** The vintage in a column of them, for each of these rows; null where the cell is missing. */
  public static @Nullable Vintage[] read(Grid grid, int column, int[] rows, Flags flags) {
    String[] texts = Arrays.stream(rows).mapToObj(r -> grid.cell(r, column)).toArray(String[]::new);
    @Nullable Stamp[] stamps =
        Periods.read(
            texts, i -> grid.line(rows[i]), new PeriodTitle(true, "vintage"), flags, grid.notes);
    Map<Stamp, Vintage> shared = new HashMap<>();
    @Nullable Vintage[] vintages = new Vintage[rows.length];
    for (int i = 0; i < rows.length; i++) {
      Stamp stamp = stamps[i];
      if (stamp != null && stamp.unit() != Unit.NUMBER) {
        vintages[i] = shared.computeIfAbsent(stamp, VintageNames::of);
      } else if (!Numbers.isMissing(texts[i])) {
        throw grid.notes.fault(
            grid.line(rows[i]), Text.quote(texts[i]) + " is not a vintage, such as 2024-10-30.");
      }
    }
    return vintages;
  }

  /** Whether a cell is a code for this vintage, as 202401 is for January 2024. */
  public static boolean spells(String cell, @Nullable Vintage vintage) {
    return vintage != null
        && cell.length() >= 6
        && vintage.date().toString().replace("-", "").startsWith(cell);
  }

  /** A vintage that is named by a month or a quarter is dated in the middle of it. */
  public static Vintage of(Stamp stamp) {
    if (PeriodSpacing.isDate(stamp)) {
      return new Vintage(stamp);
    }
    int months = 12 / PartOfYear.perYear(stamp.unit());
    return Vintage.of(
        stamp.unit() == Unit.WEEK
            ? stamp.firstDay().plusDays(3)
            : stamp.firstDay().plusMonths(months / 2).plusDays(months % 2 * 14L));
  }
}
