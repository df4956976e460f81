package io.cyclestream.series;

import org.jspecify.annotations.Nullable;

/**
 * What a publisher says of a series besides its values. Each is null where nothing is said.
 *
 * @param source who publishes it, as they ask to be credited
 */
@Internal
public record Labels(@Nullable String title, @Nullable String units, @Nullable String source) {
  public static final Labels NONE = new Labels(null, null, null);

  /** The most characters that are kept of each. */
  public static final int LONGEST = 300;

  public Labels {
    title = tidy(title);
    units = tidy(units);
    source = tidy(source);
  }

  /** These labels, with each that they lack taken from older ones. */
  public Labels over(Labels older) {
    return equals(NONE)
        ? older
        : new Labels(
            title != null ? title : older.title,
            units != null ? units : older.units,
            source != null ? source : older.source);
  }

  /** One line of whole characters, so that it reads back from UTF-8 as it was. */
  private static @Nullable String tidy(@Nullable String text) {
    if (text == null) {
      return null;
    }
    String line = text.replaceAll("[\\s\\p{Cc}\\p{Cs}]+", " ").strip();
    return line.isEmpty() ? null : line.length() > LONGEST ? Text.shorten(line, LONGEST - 3) : line;
  }
}
