package io.cyclestream.stream.task;

import io.cyclestream.series.Observation;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.stream.store.InputRecord;
import io.cyclestream.stream.store.UnappliedInput;
import io.cyclestream.wire.ReleaseJson;
import io.cyclestream.wire.ReleaseRecord;
import io.cyclestream.wire.ReleaseRecord.Split;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Keeps the parts of a split release in the store until the last has come. */
record SplitReleases(UnappliedInput store, Outputs outputs) {
  /**
   * Keeps a part that is not the last.
   *
   * @throws Rejection unless it follows the one before
   */
  void stage(InputRecord input, Split split) {
    if (split.part() == 1) {
      List<InputRecord> unfinished = store.parts(input.series());
      if (!unfinished.isEmpty()) {
        InputRecord first = unfinished.get(0);
        String reason =
            "A split release began again before this one was complete, so this one was not applied.";
        outputs.reject(
            new Rejection(Rejection.Code.BAD_PART, reason),
            first.series(),
            first.origin(),
            first.json());
      }
      store.removeParts(input.series());
    } else {
      earlier(input.series(), split);
    }
    store.putPart(split.part(), input);
  }

  /**
   * The whole release, given its last part. The first part says what applies to all.
   *
   * @throws Rejection if a part is missing
   */
  Release join(Release last, Split split) {
    List<Release> releases = new ArrayList<>();
    earlier(last.series(), split).forEach(part -> releases.add(read(part).release()));
    releases.add(last);
    List<Observation> all = new ArrayList<>();
    for (Release release : releases) {
      all.addAll(release.observations());
      ReleaseJson.checkSize(last.series(), all.size());
    }
    return releases.get(0).withObservations(all);
  }

  private List<InputRecord> earlier(String series, Split split) {
    List<InputRecord> parts = store.parts(series);
    Split expected = new Split(split.id(), split.part() - 1, split.parts());
    if (parts.isEmpty() || !expected.equals(read(parts.get(parts.size() - 1)).split())) {
      throw new Rejection(
          Rejection.Code.BAD_PART,
          "Part %d of %d came without the part before it. Send the whole release again, in order, from one producer."
              .formatted(split.part(), split.parts()));
    }
    return parts;
  }

  private static ReleaseRecord read(InputRecord part) {
    return ReleaseJson.read(part.series(), Objects.requireNonNull(part.json()));
  }
}
