package io.cyclestream.table.assembly;

import io.cyclestream.series.Labels;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.LabelBuilder;
import io.cyclestream.table.cell.Words;
import java.util.List;
import java.util.stream.Stream;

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

  /** Whether a pattern fits a series' title or a part of it, such as its country, in any case. */
  public static boolean fitsTitle(String glob, Labels labels) {
    String folded = Words.fold(glob);
    return titles(labels).anyMatch(title -> Text.matches(folded, Words.fold(title)));
  }

  static Stream<String> titles(Labels labels) {
    String title = labels.title();
    return title == null
        ? Stream.of()
        : Stream.concat(Stream.of(title), Stream.of(title.split(LabelBuilder.SEPARATOR)));
  }
}
