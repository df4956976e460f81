package io.cyclestream.stream.client;

import org.jspecify.annotations.Nullable;

/**
 * Something that is wrong for as long as nobody mends it.
 *
 * @param code its kind, for programs, such as {@code topic-settings}
 * @param series the one that it concerns, if any
 * @param message what is wrong and how to mend it
 * @param command a shell command that mends it, if there is one
 */
public record Warning(
    String code, @Nullable String series, String message, @Nullable String command) {

  /** The series' stored bytes cannot be read. */
  public static final String DAMAGED = "series-damaged";

  /** The series' stored values do not suit its rule. */
  public static final String FROZEN = "series-frozen";

  /** A release chose another transform than the series' rule names. */
  public static final String TRANSFORM_OVERRIDDEN = "transform-overridden";

  /** Whether the series takes no release but one that mends it. */
  public boolean stopsSeries() {
    return code.equals(DAMAGED) || code.equals(FROZEN);
  }
}
