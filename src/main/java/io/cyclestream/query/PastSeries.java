package io.cyclestream.query;

import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.stream.SeriesLocator.Copy;
import io.cyclestream.stream.log.LogHead;
import io.cyclestream.stream.log.LogReader;
import io.cyclestream.stream.log.Rewind;
import java.time.Instant;
import java.util.Optional;

/** A stored series' earlier values, under the rule that it has today. */
final class PastSeries {
  final Rewind rewind;
  private final Copy copy;
  private final Monitor today;
  private final LogReader log;
  private final FilterListener listener;
  private final long begins;

  /** A series with no log has not changed since {@code started}. */
  PastSeries(Copy copy, long started, FilterListener listener) {
    this.today = copy.monitor();
    this.log = copy.log().get();
    this.copy = copy;
    this.listener = listener;
    this.rewind = new Rewind(today, log);
    this.begins = log.head().count() == 0 ? started : log.head().begins();
  }

  /** The values where {@link #rewind} stands, with no estimate worked out; empty if none. */
  Optional<Monitor> here() {
    return rewind.series().map(series -> Monitor.of(series, rule(), listener));
  }

  /**
   * Goes back to a time, and gives the series as if its values of then had just been sent.
   *
   * @throws QueryFailure if the series was not known then, or the log does not reach that far
   */
  Monitor asOf(Vintage time) {
    if (!rewind.to(time) && !isWithinQuietStart(time)) {
      throw unknown(time, gap().orElseGet(() -> "Its log of releases begins " + oldest() + "."));
    }
    Series series = rewind.series().orElseThrow(() -> unknown(time, "It had no values then."));
    if (series.last() - today.rule().history() + 1 < firstExact()) {
      throw unknown(time, "Its estimates of then need older periods than are kept.");
    }
    Monitor then = new Monitor(series.id(), rule(), listener);
    then.apply(series.release(true).toBuilder().labels(today.labels()).build());
    return then;
  }

  /** The oldest period whose estimate needs no value that has been dropped. */
  long firstExact() {
    PreparedSeries kept = today.prepared();
    return kept.origin() < kept.first() ? SeriesView.firstExact(today) : Long.MIN_VALUE;
  }

  /** A sentence on the releases that the log lacks; empty if it has them all. */
  Optional<String> gap() {
    LogHead head = log.head();
    if (today.rule().releaseLogKb() == 0) {
      return Optional.of("Its rule keeps no log of releases: release-log-kb is 0.");
    } else if (head.firstPage() > 0) {
      return Optional.of(
          "Its log of releases begins %s, as older ones did not fit in release-log-kb."
              .formatted(oldest()));
    }
    return log.isWhole()
        ? Optional.empty()
        : Optional.of(
            "Its log of releases begins at %s, as it was stored before the service kept one."
                .formatted(Instant.ofEpochMilli(begins)));
  }

  /** Whether a time lies between the log's beginning and its first release. */
  private boolean isWithinQuietStart(Vintage time) {
    return begins != 0
        && log.head().firstPage() == 0
        && today.rule().releaseLogKb() > 0
        && !time.isBefore(new Vintage(new Stamp(Stamp.Unit.INSTANT, begins)));
  }

  private String oldest() {
    String oldest = "later";
    LogReader again = copy.log().get();
    for (LoggedRelease each = again.next(); each != null; each = again.next()) {
      oldest = "with that of " + each.known();
    }
    return oldest;
  }

  /** Values that the series once had were accepted, whatever gaps they have. */
  private SeriesRule rule() {
    return today.rule().withTransform(today.transform()).toBuilder().maxGap(Series.LONGEST).build();
  }

  private QueryFailure unknown(Vintage time, String why) {
    return new QueryFailure(
        QueryFailure.Reason.NOT_FOUND,
        "%s is not known as of %s. %s".formatted(Text.quote(today.id()), time, why));
  }
}
