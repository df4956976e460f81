package io.cyclestream.table;

import io.cyclestream.series.Series;
import java.util.List;

/**
 * One series of a file, as it stood at each date of publication.
 *
 * @param all oldest first; a plain file gives one, which has no vintage
 * @param replaces whether the file says that each of them is the whole series
 */
public record Vintages(List<Series> all, boolean replaces) {
  public Vintages {
    if (all.isEmpty()) {
      throw new IllegalArgumentException("A series has at least one vintage");
    }
    all = List.copyOf(all);
  }

  /** A plain series, or vintages that are each the whole of it. */
  public Vintages(List<Series> all) {
    this(all, all.stream().anyMatch(each -> each.vintage() != null));
  }

  public String id() {
    return newest().id();
  }

  public Series newest() {
    return all.get(all.size() - 1);
  }

  /** Whether the file says when each state of the series was published. */
  public boolean dated() {
    return newest().vintage() != null;
  }
}
