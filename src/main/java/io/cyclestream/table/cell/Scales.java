package io.cyclestream.table.cell;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The letters and words after a number that multiply it, as in 870K, 1.4bn and 2,5 Mio. */
final class Scales {
  private static final Pattern SCALED =
      Pattern.compile("(.*\\d)( ?)(\\p{L}{1,9})\\.?( ?[$€£¥])?(\\)?)");
  private static final Map<String, Integer> WORDS = new HashMap<>();

  static {
    add(3, "k tsd ths thousand thousands tausend tys тыс 千");
    add(4, "万 萬");
    add(6, "mn mln mio million millions millionen millones milioni млн 百万");
    add(8, "億 亿");
    add(9, "bn bln mrd mld md billion milliard milliards milliarden млрд");
    add(12, "tn trn trillion 兆");
  }

  private Scales() {}

  /**
   * @param rest the number without its scale
   */
  record Scaled(String rest, int power) {}

  /** Null if the text ends in no scale. A lone B is left out, since it is a flag as often. */
  static @Nullable Scaled split(String text) {
    Matcher match = SCALED.matcher(text);
    if (!match.matches()) {
      return null;
    }
    String word = match.group(3);
    Integer power =
        switch (word) {
          case "M" -> Integer.valueOf(6);
          case "m" -> match.group(2).isEmpty() ? Integer.valueOf(6) : null;
          case "T" -> Integer.valueOf(12);
          default -> WORDS.get(word.toLowerCase(Locale.ROOT));
        };
    return power == null ? null : new Scaled(match.group(1) + match.group(5), power);
  }

  private static void add(int power, String words) {
    Stream.of(words.split(" ")).forEach(word -> WORDS.put(word, power));
  }
}
