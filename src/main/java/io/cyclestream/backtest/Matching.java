package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.alert.AlertRule;
import io.cyclestream.backtest.Recording.Heard;
import io.cyclestream.series.Timeline;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * Pairs one rule's alerts with events. All of them take part, so that an alert just inside the span
 * is not blamed for an event just outside it; only those inside are counted.
 */
record Matching(AlertRule rule, List<Heard> heard, Timeline timeline, Span span) {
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

  /** A hit fires from 6 months before an episode to 4 after it. Firing again in it is no fault. */
  AlertScore firing(List<Span> episodes) {
    List<Long> times = firstWith(Status.FIRING).stream().map(Heard::known).toList();
    List<Span> scored = episodes.stream().filter(episode -> span.holds(episode.from())).toList();
    List<Double> delays = new ArrayList<>();
    for (Span episode : scored) {
      times.stream()
          .filter(time -> during(episode, time))
          .findFirst()
          .ifPresent(time -> delays.add(delay(time - episode.from())));
    }
    List<Long> counted = times.stream().filter(span::holds).toList();
    long wrong =
        counted.stream()
            .filter(time -> episodes.stream().noneMatch(each -> during(each, time)))
            .count();
    return new AlertScore(
        rule.key(), Status.FIRING, scored.size(), delays, counted.size(), (int) wrong);
  }

  /** Each turn takes the first alert that fits it and that no other turn has taken. */
  private AlertScore turns(
      List<Turn> turns, Status status, ToLongFunction<Heard> time, int early, int late) {
    List<Heard> unmatched = new ArrayList<>(firstWith(status));
    long alerts = unmatched.stream().mapToLong(time).filter(span::holds).count();
    List<Double> delays = new ArrayList<>();
    for (Turn turn : turns) {
      for (int i = 0; i < unmatched.size(); i++) {
        Heard each = unmatched.get(i);
        double months = months(time.applyAsLong(each) - turn.period());
        if ((each.alert().kind() == Alert.Kind.PEAK) == turn.peak()
            && months >= -early
            && months <= late) {
          unmatched.remove(i);
          if (span.holds(turn.period())) {
            delays.add(delay(each.known() - turn.period()));
          }
          break;
        }
      }
    }
    long events = turns.stream().mapToLong(Turn::period).filter(span::holds).count();
    long wrong = unmatched.stream().mapToLong(time).filter(span::holds).count();
    return new AlertScore(rule.key(), status, (int) events, delays, (int) alerts, (int) wrong);
  }

  /** The first record of each of the rule's alerts that has a status. */
  private List<Heard> firstWith(Status status) {
    Set<String> seen = new HashSet<>();
    return heard.stream()
        .filter(each -> each.alert().status() == status)
        .filter(
            each -> each.alert().id().startsWith(each.alert().series() + "/" + rule.key() + "/"))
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
