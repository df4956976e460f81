package io.cyclestream.table;

import io.cyclestream.series.Series;
import io.cyclestream.series.Transform;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One series of a file, as it stood at each date of publication.
 *
 * @param all oldest first; a plain file gives one, which has no vintage
 * @param replaces whether the file says that each of them is the whole series
 * @param transform what the file or the user chose for it, in place of its rule's
 */
public record Vintages(List<Series> all, boolean replaces, @Nullable Transform transform) {
  public Vintages {
    if (all.isEmpty()) {
      throw new IllegalArgumentException("A series has at least one vintage");
    }
    all = List.copyOf(all);
  }

  /** A plain series, or vintages that are each the whole of it. */
  public Vintages(List<Series> all) {
    this(all, all.stream().anyMatch(each -> each.vintage() != null), null);
  }

  public Vintages withTransform(Transform other) {
    return new Vintages(all, replaces, other);
  }

  Vintages renamed(String id) {
    List<Series> renamed =
        all.stream()
            .map(
                each ->
                    new Series(id, each.timeline(), each.vintage(), each.first(), each.values()))
            .toList();
    return new Vintages(renamed, replaces, transform);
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
