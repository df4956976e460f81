package io.cyclestream.derive.basket;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.derive.Inputs;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The recession alert, through one update of a basket. Each new month is judged once; with none,
 * the newest is judged again, so that a revision is not dated to a month that has passed.
 */
final class RecessionWatch {
  private static final long NEVER = Integer.MIN_VALUE;
  private static final int NAMED = 3;

  /** The first load, and over a year of new months at once, is history but for its newest month. */
  private static final int BULK = 12;

  /**
   * What is remembered between updates.
   *
   * @param judged the newest month that has been judged
   * @param newestFired the newest month in which the alert ever fired
   * @param repeats how many firings were not in a newer month than all before
   */
  record State(long judged, long newestFired, int repeats, @Nullable Step firing) {
    static final State NONE = new State(NEVER, NEVER, 0, null);
  }

  /**
   * One record of an alert.
   *
   * @param repeat 0, or a number that tells it from an alert of that month before a revision
   */
  record Step(
      long fired,
      int repeat,
      long detected,
      @Nullable String vintage,
      double fall,
      boolean historical,
      Cause cause,
      List<String> members,
      String message) {
    Alert alert(String basket, Status status) {
      String month = Member.MONTHS.format(fired) + (repeat == 0 ? "" : "." + repeat);
      return new Alert(
          String.join("/", basket, Basket.RECESSION, "index", "fall", month),
          basket,
          Basket.RECESSION,
          "index",
          Alert.Kind.FALL,
          status,
          Member.MONTHS.stamp(fired),
          Member.MONTHS.stamp(detected),
          vintage == null ? null : Vintage.parse(vintage),
          0 - fall,
          historical,
          cause,
          message,
          members,
          null,
          false);
    }
  }

  private final Basket basket;
  private final CompositeIndex index;
  private final Inputs inputs;
  private final List<Alert> alerts = new ArrayList<>();

  RecessionWatch(Basket basket, CompositeIndex index, Inputs inputs) {
    this.basket = basket;
    this.index = index;
    this.inputs = inputs;
  }

  /** What {@link #judge} raised. */
  List<Alert> alerts() {
    return alerts;
  }

  State judge(State before, List<Contraction> months) {
    Step firing = before.firing;
    long newestFired = before.newestFired;
    int repeats = before.repeats;
    long last = months.isEmpty() ? NEVER : index.newest().period();
    if (firing != null && firing.fired > last) {
      resolve(
          firing,
          Math.min(firing.fired, before.judged),
          firing.fall,
          inputs.backfill(),
          Cause.REVISION);
      firing = null;
    }
    Cause cause = last > before.judged ? Cause.NEW : Cause.REVISION;
    for (Contraction now : months) {
      if (now.month() <= before.judged && now.month() < last) {
        continue;
      }
      boolean historical = inputs.backfill() || (now.month() < last && last - before.judged > BULK);
      boolean alarms = now.alarms(basket.drop(), firing != null);
      if (alarms && firing == null) {
        firing = fire(now, now.month() > newestFired ? 0 : ++repeats, historical, cause);
        newestFired = Math.max(newestFired, now.month());
      } else if (!alarms && firing != null) {
        resolve(firing, now.month(), now.fall(), historical, cause);
        firing = null;
      }
    }
    return new State(last, newestFired, repeats, firing);
  }

  private Step fire(Contraction now, int repeat, boolean historical, Cause cause) {
    double[] parts = index.parts(now.high() + 1, now.month());
    List<String> worst =
        IntStream.range(0, parts.length)
            .boxed()
            .filter(j -> parts[j] < 0)
            .sorted(Comparator.comparingDouble(j -> parts[j]))
            .limit(NAMED)
            .map(j -> index.members().get(j).id())
            .toList();
    String message =
        basket.id()
            + " is probably in recession: its index has been weakening since "
            + Member.MONTHS.format(now.high())
            + (worst.isEmpty() ? "." : ", led by " + String.join(", ", worst) + ".");
    Step step =
        new Step(
            now.month(),
            repeat,
            now.month(),
            vintage(),
            now.fall(),
            historical,
            cause,
            worst,
            message);
    alerts.add(step.alert(basket.id(), Status.FIRING));
    return step;
  }

  private void resolve(Step firing, long month, double fall, boolean historical, Cause cause) {
    String message =
        basket.id()
            + " no longer signals the recession that it called in "
            + Member.MONTHS.format(firing.fired)
            + ".";
    alerts.add(
        new Step(
                firing.fired,
                firing.repeat,
                month,
                vintage(),
                fall,
                historical,
                cause,
                firing.members,
                message)
            .alert(basket.id(), Status.RESOLVED));
  }

  private @Nullable String vintage() {
    Vintage vintage = inputs.vintage();
    return vintage == null ? null : vintage.toString();
  }
}
