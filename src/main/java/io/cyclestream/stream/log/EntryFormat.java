package io.cyclestream.stream.log;

import io.cyclestream.monitor.AlertStep;
import io.cyclestream.monitor.ReleaseEffect;
import io.cyclestream.monitor.ReleaseEffect.Choices;
import io.cyclestream.monitor.RuleSummary;
import io.cyclestream.monitor.ValueChanges;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a logged release; see {@link LogOutput} for numbers. What is in brackets is there
 * only if its flag is set. An append under three filters takes about 40 bytes.
 *
 * <pre>
 * entry    flags received period after:doubles [before:doubles] [revised:doubles] values
 *          [vintage] [earlierVintage] [alerts] [choices] [earlierRule:bytes]
 * values   size withdrawn, then runs of periods: gap length previous:doubles. The first gap counts
 *          from the entry's period. Added values have a negative length and no doubles
 * vintage  0 epochDay, or 1 epochMilli offsetSeconds
 * alerts   count, then for each: id rule filter kind status period detected, as text
 * choices  transform title units source, as text that is empty for none
 * rule     preparation:text window count, then for each filter: label:text spec:text
 * </pre>
 */
final class EntryFormat {
  private static final int BEFORE = 1;
  private static final int REVISED = 1 << 1;
  private static final int VINTAGE = 1 << 2;
  private static final int EARLIER_VINTAGE = 1 << 3;
  private static final int ALERTS = 1 << 4;
  private static final int BACKFILL = 1 << 5;
  private static final int UNDO = 1 << 6;
  private static final int CHOICES = 1 << 7;
  private static final int EARLIER_RULE = 1 << 8;

  /**
   * An entry as it was read.
   *
   * @param earlierRule that of the entry before it
   */
  record Entry(long received, ReleaseEffect effect, RuleSummary earlierRule) {}

  private EntryFormat() {}

  /**
   * Writes an entry.
   *
   * @param continues whether its cycles before are the last entry's cycles after
   * @param earlierRule the last entry's rule, if that was another
   */
  static void write(
      LogOutput out,
      ReleaseEffect effect,
      long received,
      boolean continues,
      byte @Nullable [] earlierRule) {
    boolean revised = !Arrays.equals(effect.revised(), effect.before());
    Choices choices = effect.earlierChoices();
    out.number(
        (continues ? 0 : BEFORE)
            | (revised ? REVISED : 0)
            | (effect.vintage() != null ? VINTAGE : 0)
            | (effect.earlierVintage() != null ? EARLIER_VINTAGE : 0)
            | (effect.alerts().isEmpty() ? 0 : ALERTS)
            | (effect.backfill() ? BACKFILL : 0)
            | (effect.undo() ? UNDO : 0)
            | (choices != null ? CHOICES : 0)
            | (earlierRule != null ? EARLIER_RULE : 0));
    out.number(received).number(effect.period()).values(effect.after());
    if (!continues) {
      out.values(effect.before());
    }
    if (revised) {
      out.values(effect.revised());
    }
    write(out, effect.values(), effect.period());
    write(out, effect.vintage());
    write(out, effect.earlierVintage());
    if (!effect.alerts().isEmpty()) {
      out.number(effect.alerts().size());
      for (AlertStep step : effect.alerts()) {
        out.text(step.id()).text(step.rule()).text(step.filter()).text(step.kind());
        out.text(step.status()).text(step.period()).text(step.detected());
      }
    }
    if (choices != null) {
      Labels labels = choices.labels();
      out.text(Objects.toString(choices.transform(), ""))
          .text(Objects.toString(labels.title(), ""));
      out.text(Objects.toString(labels.units(), "")).text(Objects.toString(labels.source(), ""));
    }
    if (earlierRule != null) {
      out.sized(earlierRule);
    }
  }

  /**
   * Reads an entry that was written under a rule.
   *
   * @param earlierAfter gives the cycles after the entry before it
   */
  static Entry read(byte[] bytes, RuleSummary rule, Supplier<double[]> earlierAfter) {
    LogInput in = new LogInput(bytes);
    int filters = rule.labels().size();
    int flags = in.count();
    long received = in.number();
    long period = in.number();
    double[] after = in.values(filters);
    double[] before = (flags & BEFORE) != 0 ? in.values(filters) : earlierAfter.get();
    double[] revised = (flags & REVISED) != 0 ? in.values(filters) : before;
    ValueChanges values = values(in, period);
    Vintage vintage = (flags & VINTAGE) != 0 ? vintage(in) : null;
    Vintage earlierVintage = (flags & EARLIER_VINTAGE) != 0 ? vintage(in) : null;
    List<AlertStep> alerts = (flags & ALERTS) != 0 ? alerts(in) : List.of();
    Choices choices = (flags & CHOICES) != 0 ? choices(in) : null;
    return new Entry(
        received,
        new ReleaseEffect(
            vintage,
            (flags & BACKFILL) != 0,
            (flags & UNDO) != 0,
            period,
            values,
            rule,
            before,
            revised,
            after,
            alerts,
            earlierVintage,
            choices),
        (flags & EARLIER_RULE) != 0 ? readRule(in.sized()) : rule);
  }

  /** Only the cycles after an entry. */
  static double[] readAfter(byte[] bytes, int filters) {
    LogInput in = new LogInput(bytes);
    for (int i = 0; i < 3; i++) {
      in.number();
    }
    return in.values(filters);
  }

  static byte[] write(RuleSummary rule) {
    LogOutput out = new LogOutput(128);
    out.text(rule.preparation()).number(rule.window()).number(rule.labels().size());
    for (int i = 0; i < rule.labels().size(); i++) {
      out.text(rule.labels().get(i)).text(rule.specs().get(i));
    }
    return out.toBytes();
  }

  static RuleSummary readRule(byte[] bytes) {
    LogInput in = new LogInput(bytes);
    String preparation = in.text();
    int window = in.count();
    List<String> labels = new ArrayList<>();
    List<String> specs = new ArrayList<>();
    for (int i = in.count(); i > 0; i--) {
      labels.add(in.text());
      specs.add(in.text());
    }
    return new RuleSummary(preparation, window, labels, specs);
  }

  private static void write(LogOutput out, ValueChanges values, long newest) {
    long[] periods = values.periods();
    double[] previous = values.previous();
    out.number(values.size()).number(values.withdrawn());
    long next = newest;
    for (int from = 0, to = 1; from < periods.length; from = to++) {
      boolean added = Double.isNaN(previous[from]);
      while (to < periods.length
          && periods[to] == periods[to - 1] + 1
          && Double.isNaN(previous[to]) == added) {
        to++;
      }
      out.number(periods[from] - next).number(added ? from - to : to - from);
      for (int i = from; i < to && !added; i++) {
        out.value(previous[i]);
      }
      next = periods[to - 1] + 1;
    }
  }

  private static ValueChanges values(LogInput in, long newest) {
    long[] periods = new long[in.count()];
    double[] previous = new double[periods.length];
    int withdrawn = in.count();
    int added = 0;
    long next = newest;
    for (int at = 0; at < periods.length; ) {
      next += in.number();
      int length = in.count();
      added += Math.max(0, -length);
      for (int end = at + Math.abs(length); at < end; at++) {
        periods[at] = next++;
        previous[at] = length < 0 ? Double.NaN : in.value();
      }
    }
    return new ValueChanges(periods, previous, added, withdrawn);
  }

  private static void write(LogOutput out, @Nullable Vintage vintage) {
    if (vintage != null && vintage.stamp().unit() == Stamp.Unit.DATE) {
      out.number(0).number(vintage.stamp().count());
    } else if (vintage != null) {
      out.number(1).number(vintage.stamp().count()).number(vintage.stamp().offsetSeconds());
    }
  }

  private static Vintage vintage(LogInput in) {
    return new Vintage(
        in.number() == 0
            ? new Stamp(Stamp.Unit.DATE, in.number())
            : new Stamp(Stamp.Unit.INSTANT, in.number(), in.count()));
  }

  private static List<AlertStep> alerts(LogInput in) {
    List<AlertStep> alerts = new ArrayList<>();
    for (int i = in.count(); i > 0; i--) {
      alerts.add(
          new AlertStep(
              in.text(), in.text(), in.text(), in.text(), in.text(), in.text(), in.text()));
    }
    return alerts;
  }

  private static Choices choices(LogInput in) {
    String transform = in.text();
    return new Choices(
        transform.isEmpty() ? null : Transform.parse(transform),
        new Labels(in.text(), in.text(), in.text()));
  }
}
