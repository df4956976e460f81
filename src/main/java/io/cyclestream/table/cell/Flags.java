package io.cyclestream.table.cell;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file, checked. Whatever is left unsaid is worked out from the file.
 */
public final class Flags {
  /** The flags, without their dashes. */
  public static final List<String> NAMES =
      List.of(
          "series",
          "id",
          "frequency",
          "start",
          "sheet",
          "encoding",
          "delimiter",
          "decimal",
          "date-order",
          "century",
          "time-zone",
          "fiscal-year",
          "missing",
          "shape",
          "header-row",
          "period-column",
          "value-column",
          "id-column",
          "vintage-column",
          "duplicates");

  private final Map<String, String> flags;
  private final Remarks remarks;

  /**
   * @throws BadInputException if a name or a value is wrong
   */
  public Flags(Map<String, String> flags) {
    this(Map.copyOf(flags), Remarks.NONE);
    flags.forEach(Flags::check);
  }

  private Flags(Map<String, String> flags, Remarks remarks) {
    this.flags = flags;
    this.remarks = remarks;
  }

  /** These flags, with what the file says of itself to fall back on. */
  public Flags with(Remarks others) {
    return new Flags(flags, others);
  }

  public Remarks remarks() {
    return remarks;
  }

  private static void check(String name, String value) {
    switch (name) {
      case "id" -> Release.checkId(value);
      case "frequency" -> Frequency.parse(value);
      case "start" -> period(value);
      case "encoding" -> charset(value);
      case "delimiter" -> character(value);
      case "decimal" -> oneOf(name, value, "point", "comma", ".", ",");
      case "date-order" -> oneOf(name, value, "dmy", "mdy", "ymd");
      case "shape" -> oneOf(name, value, "columns", "long", "rows", "vintages");
      case "duplicates" -> oneOf(name, value, "first", "last");
      case "century" -> oneOf(name, value, "1700", "1800", "1900", "2000");
      case "time-zone" -> zone(value);
      case "fiscal-year" -> shift(value);
      case "header-row" -> {
        if (!value.matches("\\d{1,9}")) {
          throw wrong(name, value, "a line number, or 0 if there is no header");
        }
      }
      default -> {
        if (!NAMES.contains(name)) {
          throw new BadInputException(
              "%s is not an option for reading a file. Did you mean %s?"
                  .formatted(Text.quote(name), Text.nearest(name, NAMES)));
        }
      }
    }
  }

  /** A flag's value as it was typed. */
  public @Nullable String text(String name) {
    return flags.get(name);
  }

  /** The value of a flag that takes one of a few words; empty if it is not given. */
  public String choice(String name) {
    return flags.getOrDefault(name, "").toLowerCase(Locale.ROOT);
  }

  public @Nullable Frequency frequency() {
    String name = text("frequency");
    return name == null ? null : Frequency.parse(name);
  }

  public @Nullable Stamp start() {
    String text = text("start");
    return text == null ? null : period(text);
  }

  /** The user's own marks for a missing value. One that holds a comma can be given alone. */
  public Set<String> missing() {
    String marks = text("missing");
    return marks == null
        ? Set.of()
        : Stream.concat(Stream.of(marks), Stream.of(marks.split(",")))
            .map(String::strip)
            .collect(Collectors.toSet());
  }

  /** The line of the header: 0 if there is none, -1 if the user has not said. */
  public int headerLine() {
    return Integer.parseInt(flags.getOrDefault("header-row", "-1"));
  }

  public @Nullable Charset encoding() {
    String name = text("encoding");
    return name == null ? null : charset(name);
  }

  public @Nullable Character delimiter() {
    String name = text("delimiter");
    return name == null ? null : character(name);
  }

  public @Nullable ZoneId timeZone() {
    String name = text("time-zone");
    return name == null ? null : zone(name);
  }

  /** How many months after the January of its name a fiscal year begins; negative if before. */
  public @Nullable Integer fiscalShift() {
    String text = text("fiscal-year");
    return text == null ? null : shift(text);
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw wrong("time-zone", name, "a zone such as Europe/Berlin, UTC or +09:00");
    }
  }

  private static int shift(String text) {
    List<String> words = Words.of(text);
    int month = words.size() == 2 ? MonthNames.number(words.get(1)) : 0;
    if (month == 0 || !List.of("starts", "ends").contains(words.get(0))) {
      throw wrong(
          "fiscal-year",
          text,
          "a month of the year that names it, such as starts-april or ends-september");
    }
    return words.get(0).equals("starts") ? month - 1 : month - 12;
  }

  private static Stamp period(String text) {
    return Stamp.parse(text).orElseThrow(() -> wrong("start", text, "a period such as 1990-Q1"));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw wrong("encoding", name, "a name such as utf-8, windows-1250 or shift_jis");
    }
  }

  private static char character(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (name.length() != 1 || "\"\r\n#".contains(name)) {
          throw wrong("delimiter", name, "comma, semicolon, tab, space or one character");
        }
        yield name.charAt(0);
      }
    };
  }

  private static void oneOf(String name, String value, String... words) {
    if (!List.of(words).contains(value.toLowerCase(Locale.ROOT))) {
      List<String> named = List.of(words).stream().filter(word -> word.length() > 1).toList();
      throw wrong(name, value, "one of " + String.join(", ", named));
    }
  }

  private static BadInputException wrong(String name, String value, String expected) {
    return new BadInputException(
        "--%s cannot be %s. Expected %s.".formatted(name, Text.quote(value), expected));
  }
}
