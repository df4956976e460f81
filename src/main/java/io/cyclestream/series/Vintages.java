package io.cyclestream.series;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One series of a file, as it stood at each date of publication.
 *
 * @param all oldest first; a plain file gives one, which has no vintage
 * @param replaces whether the file says that each of them is the whole series
 * @param transform what the file or the user chose for it, in place of its rule's
 * @param labels its title, units and source, where the file has them
 */
@Internal
public record Vintages(
    List<Series> all, boolean replaces, @Nullable Transform transform, Labels labels) {
  public Vintages {
    if (all.isEmpty()) {
      throw new IllegalArgumentException("A series has at least one vintage");
    }
    all = List.copyOf(all);
  }

  /** A plain series, or vintages that are each the whole of it. */
  public Vintages(List<Series> all) {
    this(all, all.stream().anyMatch(each -> each.vintage() != null), null, Labels.NONE);
  }

  public Vintages withTransform(Transform other) {
    return new Vintages(all, replaces, other, labels);
  }

  public Vintages withLabels(Labels others) {
    return new Vintages(all, replaces, transform, others);
  }

  public Vintages renamed(String id) {
    List<Series> renamed =
        all.stream()
            .map(
                each ->
                    new Series(id, each.timeline(), each.vintage(), each.first(), each.values()))
            .toList();
    return new Vintages(renamed, replaces, transform, labels);
  }

  public String id() {
    return newest().id();
  }

  public Series newest() {
    return all.get(all.size() - 1);
  }

  /**
   * Whether the file says when each state of the series was published. One date beside all of a
   * file's values does not: it dates the file.
   */
  public boolean dated() {
    return newest().vintage() != null && (all.size() > 1 || replaces);
  }

  /**
   * One vintage as a release. A file of changes says nothing of other periods, so it withdraws only
   * those that it names.
   */
  public Release release(int index) {
    Series now = all.get(index);
    Release release = described(now.release(replaces));
    if (replaces || index == 0) {
      return release;
    }
    Series before = all.get(index - 1);
    List<Observation> observations = new ArrayList<>(release.observations());
    for (long period = before.first(); period <= before.last(); period++) {
      if (!Double.isNaN(before.value(period)) && Double.isNaN(now.value(period))) {
        observations.add(new Observation(now.timeline().stamp(period), Double.NaN));
      }
    }
    return release.withObservations(observations);
  }

  /** One period of the newest vintage as a release. */
  public Release releaseOfPeriod(long period) {
    return described(newest().release(period, period, false));
  }

  private Release described(Release release) {
    return release.toBuilder().transform(transform).labels(labels).build();
  }
}
