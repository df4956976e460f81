package io.cyclestream.derive.basket;

import io.cyclestream.monitor.Estimate;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.nowcast.BasketOutlook.Gap;
import io.cyclestream.nowcast.BasketOutlook.Quarter;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** A basket's quarterly target, prepared by its own rule. */
public final class Target {
  static final Timeline QUARTERS = Timeline.of(Frequency.QUARTERLY);

  /** How many standard errors a 90% interval reaches to each side. */
  private static final double REACH = 1.645;

  private final Series published;
  private final SeriesRule rule;
  private final PreparedSeries prepared;

  public Target(Series published, SeriesRule rule) {
    this.published = published;
    this.rule = rule;
    this.prepared = PreparedSeries.of(published, rule.preparation());
  }

  /** A quarter's growth in percent a year; NaN if it or the one before has no value. */
  public double growth(long quarter) {
    return 400 * (logarithm(quarter) - logarithm(quarter - 1));
  }

  /** The newest quarter that has a value and is not excluded. */
  long known() {
    long quarter = published.last();
    while (quarter > published.first() && !prepared.isUsable(quarter)) {
      quarter--;
    }
    return quarter;
  }

  /** Why this series cannot be a target, if it cannot. */
  Optional<String> fault() {
    if (!published.timeline().equals(QUARTERS)) {
      return Optional.of("is " + published.frequency() + ", and a target must be quarterly");
    }
    if (Arrays.stream(published.values()).anyMatch(value -> value <= 0)) {
      return Optional.of("is not always above zero, as a target's level must be");
    }
    return prepared.isUsable(known())
        ? Optional.empty()
        : Optional.of("has no value that its rule lets through");
  }

  /**
   * The nowcast of each unpublished quarter. Empty if the members' values are so wild that it
   * overflows.
   *
   * @param before the nowcast that this follows, and the members' recent months at that time
   */
  List<Quarter> nowcast(QuarterModel.Fit model, List<Quarter> before, List<Member> remembered) {
    NewsSplit split = new NewsSplit(model, remembered);
    long known = known();
    long first =
        LongStream.rangeClosed(published.first(), known)
            .filter(prepared::isUsable)
            .findFirst()
            .orElse(known);
    double[] values =
        LongStream.rangeClosed(first, model.through()).mapToDouble(prepared::filled).toArray();
    double logarithm = logarithm(known);
    for (long quarter = known + 1; quarter <= model.through(); quarter++) {
      logarithm += split.growth((int) (quarter - known - 1)) / 400;
      double level = StrictMath.exp(logarithm);
      if (level == 0 || !Double.isFinite(level)) {
        return List.of();
      }
      values[(int) (quarter - first)] = rule.transform().apply(level);
    }
    Monitor extended = filtered(first, values);
    List<Quarter> quarters = new ArrayList<>();
    for (long quarter = published.last() + 1; quarter <= model.through(); quarter++) {
      int ahead = (int) (quarter - known - 1);
      String period = QUARTERS.format(quarter);
      double growth = split.growth(ahead);
      double reach = REACH * model.error(quarter, growth);
      Estimate estimate = extended.estimate(quarter);
      Optional<Double> previous =
          before.stream()
              .filter(each -> each.series().equals(published.id()) && each.period().equals(period))
              .map(Quarter::growth)
              .findAny();
      quarters.add(
          new Quarter(
              published.id(),
              period,
              growth,
              growth - reach,
              growth + reach,
              estimate.value(),
              gaps(estimate),
              previous.orElse(null),
              previous.map(last -> split.news(ahead, last)).orElse(List.of())));
    }
    return quarters;
  }

  /** The target's own filters over values that are prepared already. */
  private Monitor filtered(long first, double[] values) {
    Series series = new Series(published.id(), QUARTERS, null, first, values);
    SeriesRule plain = rule.estimatesOnly().toBuilder().preparation(Preparation.NONE).build();
    return Monitor.of(series, plain, FilterListener.NONE);
  }

  private static Map<String, Gap> gaps(Estimate estimate) {
    Map<String, Gap> gaps = new LinkedHashMap<>();
    for (int i = 0; i < estimate.labels().size(); i++) {
      if (Double.isFinite(estimate.trend(i))) {
        gaps.put(estimate.labels().get(i), new Gap(estimate.trend(i), estimate.cycle(i)));
      }
    }
    return gaps;
  }

  private double logarithm(long quarter) {
    double value = prepared.isUsable(quarter) ? prepared.value(quarter) : Double.NaN;
    Transform transform = rule.transform();
    return switch (transform) {
      case NONE -> StrictMath.log(value);
      case LOG -> value;
      case LOG100 -> value / 100;
    };
  }
}
