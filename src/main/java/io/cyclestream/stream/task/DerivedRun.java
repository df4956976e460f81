package io.cyclestream.stream.task;

import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Inputs;
import io.cyclestream.derive.Update;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The part of the work on a derived series that needs no store, and so can run on any thread.
 *
 * @param refusal why the series must stay as it is, if it must
 */
record DerivedRun(Update update, @Nullable Rejection refusal) {
  private static final Logger LOG = LoggerFactory.getLogger(DerivedRun.class);

  static DerivedRun of(Derivation derivation, SeriesRule rule, Inputs inputs, Derived previous) {
    Update update = new Update(derivation, inputs, previous, null);
    try {
      update = Update.of(derivation, inputs, previous);
      Series series = update.result().series();
      if (series != null) {
        Monitor.of(series, rule, FilterListener.NONE);
      }
      return new DerivedRun(update, null);
    } catch (Rejection e) {
      return new DerivedRun(update, e);
    } catch (RuntimeException e) {
      // A fault of ours in one series must not stop all the others, on every retry, for ever.
      LOG.error("Work on series {} failed", Text.quote(derivation.id()), e);
      return new DerivedRun(
          update,
          new Rejection(
              Rejection.Code.INTERNAL_ERROR,
              "cyclestream failed on this series, and changed nothing: " + e));
    }
  }

  /** Why the series does not follow its inputs, if it does not. */
  @Nullable Rejection error() {
    return refusal != null ? refusal : update.failure();
  }
}
