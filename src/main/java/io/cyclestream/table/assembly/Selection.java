package io.cyclestream.table.assembly;

import java.util.List;

/**
 * Which of a file's series are wanted, and what for.
 *
 * @param globs patterns for their ids; none stands for all
 */
public record Selection(List<String> globs, Use use) {
  /** What the caller does with the series. */
  public enum Use {
    /** It needs them all, so one that cannot be read stops the reading. */
    WHOLE,
    /** It goes on without a series that cannot be read. */
    PAST_BAD_SERIES,
    /** It sends them, so a record's null withdraws a value that a service may hold. */
    SERVICE
  }

  public Selection {
    globs = List.copyOf(globs);
  }
}
