package io.cyclestream.table.period;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the days that times in UTC stand for. A database that exports the first of a month in
 * Berlin writes 23:00 on the last day of the month before.
 */
public final class LocalMidnights {
  private static final long HOUR = 3_600_000;
  private static final long DAY = 24 * HOUR;
  private static final Pattern IN_UTC = Pattern.compile("-?\\d+(\\.0*)?|.*(Z|UTC|\\+00(:?00)?)");

  private LocalMidnights() {}

  /**
   * Replaces the times among these periods by their days, where those are surely meant.
   *
   * @param texts how each was written
   */
  public static void apply(@Nullable Stamp[] stamps, String[] texts, Flags flags, Notes notes) {
    int[] rows = IntStream.range(0, stamps.length).filter(i -> stamps[i] != null).toArray();
    int sample =
        IntStream.of(rows)
            .filter(i -> Objects.requireNonNull(stamps[i]).unit() == Unit.INSTANT)
            .findFirst()
            .orElse(-1);
    if (sample < 0
        || !Stream.of(stamps)
            .filter(Objects::nonNull)
            .allMatch(stamp -> PeriodSpacing.isDate(stamp) && stamp.offsetSeconds() == 0)) {
      return;
    }
    long[] times =
        Stream.of(stamps)
            .filter(Objects::nonNull)
            .mapToLong(Stamp::epochMillis)
            .distinct()
            .toArray();
    ZoneId zone = flags.timeZone();
    if (zone != null || areMidnights(times, texts[sample], notes)) {
      for (int row : rows) {
        long time = Objects.requireNonNull(stamps[row]).epochMillis();
        stamps[row] =
            zone == null
                ? Stamp.of(day(time))
                : new Stamp(
                    Unit.INSTANT,
                    time,
                    zone.getRules().getOffset(Instant.ofEpochMilli(time)).getTotalSeconds());
      }
    }
  }

  private static boolean areMidnights(long[] times, String example, Notes notes) {
    var early = LongStream.of(times).map(time -> Math.floorMod(-time, DAY)).summaryStatistics();
    if (early.getMax() == 0
        || early.getMax() > 14 * HOUR
        || early.getMax() - early.getMin() > HOUR
        || LongStream.of(times).anyMatch(time -> time % (HOUR / 4) != 0)
        || LongStream.of(times).mapToObj(LocalMidnights::day).distinct().count() < times.length) {
      return false;
    }
    boolean monthStarts = LongStream.of(times).allMatch(time -> day(time).getDayOfMonth() == 1);
    boolean weekdaysAsWritten =
        LongStream.of(times)
            .allMatch(time -> isWeekday(LocalDate.ofEpochDay(Math.floorDiv(time, DAY))));
    boolean weekdaysAfter = LongStream.of(times).allMatch(time -> isWeekday(day(time)));
    boolean utc = IN_UTC.matcher(example).matches();
    if (!monthStarts && (!utc || (weekdaysAsWritten && !weekdaysAfter))) {
      // These are local times, or the closing times of a market.
      return false;
    }
    boolean late = early.getMax() <= 3 * HOUR;
    boolean summerTime = early.getMax() > early.getMin();
    boolean sure =
        monthStarts
            ? (late && utc) || summerTime || Numbers.isNumber(example)
            : (weekdaysAfter && !weekdaysAsWritten) || (late && summerTime);
    if (sure || late || (monthStarts && utc)) {
      String east = ZoneOffset.ofTotalSeconds((int) (early.getMax() / 1000)).getId();
      notes.warn(
          0,
          sure
              ? "Times such as %s are read as midnight in a zone ahead of UTC, and so as the next day. Give --time-zone UTC to keep their days, or name the zone."
                  .formatted(Text.quote(example))
              : "Times such as %s keep their days in UTC, but may be midnight of the next day in another zone. If so, give --time-zone %s."
                  .formatted(Text.quote(example), east),
          Choice.of("time-zone", "UTC", east));
    }
    return sure;
  }

  /** The day that begins at a time, or next after it. */
  private static LocalDate day(long time) {
    return LocalDate.ofEpochDay(Math.floorDiv(time + DAY - 1, DAY));
  }

  private static boolean isWeekday(LocalDate day) {
    return day.getDayOfWeek().getValue() <= 5;
  }
}
