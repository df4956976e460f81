package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.backtest.AlertScore.Call;
import io.cyclestream.backtest.AlertScore.Event;
import io.cyclestream.series.Timeline;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Pairs one rule's alerts with events. All of them take part, so that an alert just inside the span
 * is not blamed for an event just outside it; only those inside are counted.
 *
 * @param rule the rule's key
 */
record Matching(String rule, List<Heard> heard, Timeline timeline, Span span) {
  private static final int MONTHS_EARLY = 6;
  private static final int MONTHS_LATE = 12;
  private static final int MONTHS_MISDATED = 6;
  private static final int MONTHS_AFTER_END = 4;

  /** A hit is of the same kind, and is heard from 6 months before the turn to 12 after it. */
  AlertScore provisional(List<Turn> turns) {
    return turns(turns, Status.PROVISIONAL, Heard::known, MONTHS_EARLY, MONTHS_LATE);
  }

  /** A hit is of the same kind, and is dated within 6 months of the turn. */
  AlertScore confirmed(List<Turn> turns) {
    ToLongFunction<Heard> date = each -> timeline.period(each.alert().period());
    return turns(turns, Status.CONFIRMED, date, MONTHS_MISDATED, MONTHS_MISDATED);
  }

  AlertScore firing(List<Span> episodes) {
    return firing(fired(), call -> timeline.period(call.known()), episodes);
  }

  /** When each of the rule's alerts fired. */
  List<Call> fired() {
    return firstWith(Status.FIRING).stream().map(this::call).toList();
  }

  /**
   * A hit fires from 6 months before an episode to 4 after it. Firing again in it is no fault.
   *
   * @param time the period in which a call counts as made
   */
  AlertScore firing(List<Call> fired, ToLongFunction<Call> time, List<Span> episodes) {
    List<Event> events = new ArrayList<>();
    for (Span episode : episodes) {
      if (span.holds(episode.from())) {
        Call first =
            fired.stream()
                .filter(call -> during(episode, time.applyAsLong(call)))
                .findFirst()
                .orElse(null);
        events.add(event(true, episode.from(), first, time));
      }
    }
    List<Call> counted = fired.stream().filter(call -> span.holds(time.applyAsLong(call))).toList();
    List<Call> wrong =
        counted.stream()
            .filter(
                call -> episodes.stream().noneMatch(each -> during(each, time.applyAsLong(call))))
            .toList();
    return new AlertScore(rule, Status.FIRING, events, counted.size(), wrong);
  }

  /** Each turn takes the first alert that fits it and that no other turn has taken. */
  private AlertScore turns(
      List<Turn> turns, Status status, ToLongFunction<Heard> time, int early, int late) {
    List<Heard> unmatched = new ArrayList<>(firstWith(status));
    long alerts = unmatched.stream().mapToLong(time).filter(span::holds).count();
    List<Event> events = new ArrayList<>();
    for (Turn turn : turns) {
      Call taken = null;
      for (int i = 0; i < unmatched.size() && taken == null; i++) {
        Heard each = unmatched.get(i);
        double months = months(time.applyAsLong(each) - turn.period());
        if ((each.alert().kind() == Alert.Kind.PEAK) == turn.peak()
            && months >= -early
            && months <= late) {
          taken = call(unmatched.remove(i));
        }
      }
      if (span.holds(turn.period())) {
        events.add(event(turn.peak(), turn.period(), taken, call -> timeline.period(call.known())));
      }
    }
    List<Call> wrong =
        unmatched.stream()
            .filter(each -> span.holds(time.applyAsLong(each)))
            .map(this::call)
            .toList();
    return new AlertScore(rule, status, events, (int) alerts, wrong);
  }

  private Event event(boolean peak, long period, @Nullable Call by, ToLongFunction<Call> time) {
    Alert.Kind kind = peak ? Alert.Kind.PEAK : Alert.Kind.TROUGH;
    return by == null
        ? new Event(kind, timeline.stamp(period), null, Double.NaN, Double.NaN)
        : new Event(
            kind,
            timeline.stamp(period),
            by,
            delay(time.applyAsLong(by) - period),
            Heard.monthsTo(by.published(), timeline, period));
  }

  private Call call(Heard each) {
    return new Call(timeline.stamp(each.known()), each.published());
  }

  /** The first record of each of the rule's alerts that has a status. */
  private List<Heard> firstWith(Status status) {
    Set<String> seen = new HashSet<>();
    return heard.stream()
        .filter(each -> each.alert().status() == status)
        .filter(each -> each.alert().id().startsWith(each.alert().series() + "/" + rule + "/"))
        .filter(each -> seen.add(each.alert().id()))
        .toList();
  }

  private boolean during(Span episode, long time) {
    return months(episode.from() - time) <= MONTHS_EARLY
        && months(time - episode.to()) <= MONTHS_AFTER_END;
  }

  private double months(long periods) {
    return 12.0 * periods / timeline.frequency().periodsPerYear();
  }

  private double delay(long periods) {
    return timeline.frequency().followsCalendar() ? months(periods) : (double) periods;
  }
}
