package io.cyclestream.stream.task;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.stream.store.InputRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One piece of work on one series. Running it touches only the series' monitor, so it can run on
 * any thread; the stream thread then stores and publishes the result.
 *
 * @param input the record that asked for it, if one did
 * @param joined whether the release was put together from stored parts
 */
record Job(
    String series,
    Kind kind,
    @Nullable InputRecord input,
    @Nullable Release release,
    boolean joined) {
  private static final Logger LOG = LoggerFactory.getLogger(Job.class);

  enum Kind {
    RELEASE,
    DELETE,
    /** Restates a series that was stored under another rule. */
    REFRESH,
    /** Marks a derived series as changed, when its status has and no value. */
    TOUCH,
    /** Tells that a value has not come. */
    OVERDUE,
    NOWCAST
  }

  /** What came of a job: a rejection, or else an outcome and, if that was the job, a nowcast. */
  record Result(Outcome outcome, @Nullable Nowcast nowcast, @Nullable Rejection rejection) {
    static Result rejected(Rejection rejection) {
      return new Result(Outcome.NOTHING, null, rejection);
    }
  }

  static Job of(String series, Kind kind) {
    return new Job(series, kind, null, null, false);
  }

  /** Whether it needs none of the series' stored values, and so can mend a damaged one. */
  boolean replacesSeries() {
    return kind == Kind.DELETE || (release != null && release.replace() && release.undo() == null);
  }

  /** Whether the series' stored state may change even if no value does. */
  boolean changesState() {
    return kind == Kind.REFRESH
        || kind == Kind.OVERDUE
        || (release != null
            && (release.vintage() != null
                || release.choosesTransform()
                || !release.labels().equals(Labels.NONE)));
  }

  /** Does the work. If it throws or is rejected, the monitor may be half-changed. */
  Result run(Monitor monitor) {
    try {
      if (release != null) {
        return new Result(monitor.apply(release), null, null);
      }
      return switch (kind) {
        case DELETE -> new Result(monitor.clear(), null, null);
        case NOWCAST -> new Result(Outcome.NOTHING, monitor.nowcast().orElse(null), null);
        case OVERDUE -> new Result(monitor.raiseOverdue(), null, null);
        case TOUCH ->
            new Result(
                new Outcome(List.of(), List.of(), Outcome.NEVER, !monitor.isEmpty(), null),
                null,
                null);
        default -> new Result(monitor.refresh(), null, null);
      };
    } catch (Rejection e) {
      return Result.rejected(e);
    } catch (FilterTimer.Overrun e) {
      throw e;
    } catch (RuntimeException e) {
      // A fault of ours in one series must not stop all the others, on every retry, for ever.
      LOG.error("Work on series {} failed", Text.quote(series), e);
      return Result.rejected(
          new Rejection(
              Rejection.Code.INTERNAL_ERROR,
              "cyclestream failed on this series, and changed nothing: " + e));
    }
  }
}
