package io.cyclestream.table.cell;

import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes ids from a file's own text. Each depends on that text alone, never on other rows. */
public final class Ids {
  private static final int LONGEST = Release.LONGEST_ID - 40;

  private static final String FORMULA_STARTS = "=+-@\t\r";

  private Ids() {}

  /** Compiled only when a text is more than one word. */
  private static final class Patterns {
    static final Pattern BEFORE_LABEL =
        Pattern.compile("([A-Z\\d_][A-Z\\d_.@-]*)(?:: .+|:[^:]*\\p{Ll}.*|__.+)");
    static final Pattern AFTER_LABEL =
        Pattern.compile(
            "(?:\\[([A-Z\\d_]+[.\\d][\\w.]+)]|\\(([A-Z][\\w]*\\.\\w+\\.[\\w.-]+)\\)"
                + "|\\((\\w+/[\\w@.-]+/[\\w.-]+)\\)|(?:] |  )([A-Z][A-Z\\d]{5,}))$");
    static final Pattern DOWNLOADED =
        Pattern.compile("[-_ ]+20\\d\\d[-_]?[01]\\d[-_]?[0-3]\\d(?:[-_ T][\\d._-]{4,8}Z?)?$");
    static final Pattern ENDINGS =
        Pattern.compile(
            "(?i)( ?\\(\\d+\\))?(\\.(csv|tsv|txt|dat|xlsx?|jsonl?|xml|parquet|ndjson|gz|zip))*$");
  }

  /** The publisher's code in {@code CODE: label} or {@code label [CODE]}; else the whole text. */
  public static String code(String text) {
    if (text.length() < 1000 && (text.contains(" ") || text.contains(":") || text.contains("__"))) {
      Matcher match = Patterns.BEFORE_LABEL.matcher(text);
      if (match.matches() || match.usePattern(Patterns.AFTER_LABEL).find(0)) {
        for (int group = 1; group <= match.groupCount(); group++) {
          if (match.group(group) != null) {
            return match.group(group);
          }
        }
      }
    }
    return clean(text);
  }

  /** The text on one line, with single spaces and composed accents. */
  public static String clean(String text) {
    StringBuilder clean = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (!Character.isISOControl(c) && !Character.isSpaceChar(c)) {
        clean.appendCodePoint(c == 0xFFFD || (c >= 0xD800 && c <= 0xDFFF) ? '?' : c);
      } else if (!clean.isEmpty() && clean.charAt(clean.length() - 1) != ' ') {
        clean.append(' ');
      }
    }
    String plain = clean.toString().strip();
    return plain.chars().allMatch(c -> c < 0x300)
        ? plain
        : Normalizer.normalize(plain, Normalizer.Form.NFC);
  }

  /** Whether a text looks made for programs: one word, in capitals or with a digit. */
  public static boolean isCode(String text) {
    return text.indexOf(' ') < 0
        && text.chars().allMatch(c -> c < 0x80)
        && (Numbers.hasDigit(text) || text.chars().noneMatch(Character::isLowerCase));
  }

  public static String join(String first, String second) {
    return first.isEmpty() ? second : second.isEmpty() ? first : first + "." + second;
  }

  /** Cuts an id that is too long. A hash of the whole keeps it apart from others that begin so. */
  public static String fit(String id) {
    return id.length() <= LONGEST
        ? id
        : Text.shorten(id, LONGEST) + Integer.toHexString(id.hashCode());
  }

  /** A file's name without its folder, its endings, or the (2) that a browser adds. */
  public static String ofFile(String name) {
    String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    String stem = clean(Patterns.ENDINGS.matcher(Text.shorten(file, LONGEST)).replaceFirst(""));
    return stem.isEmpty() ? "series" : stem;
  }

  /** The text as it was before CSV output guarded it from being a formula. */
  public static String unguarded(String text) {
    return text.startsWith("'") && isFormula(text.substring(1)) ? text.substring(1) : text;
  }

  /** Whether a spreadsheet would take a text for a formula. */
  public static boolean isFormula(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != ' ') {
        return FORMULA_STARTS.indexOf(text.charAt(i)) >= 0;
      }
    }
    return false;
  }

  /** A file's name without the day and time of its download, as in {@code sales_2024-08-14}. */
  public static String withoutDate(String stem) {
    String rest = Patterns.DOWNLOADED.matcher(stem).replaceFirst("");
    return rest.isEmpty() ? stem : rest;
  }
}
