package io.cyclestream.derive.basket;

import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Inputs;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Labels;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.LongStream;

/** The percentage of a basket's members that are worse than three months before. */
public record Breadth(Basket basket) implements Derivation {
  /** What follows the basket's id in that of its breadth. */
  public static final String SUFFIX = ".breadth";

  private static final int SPAN = 3;

  @Override
  public String id() {
    return basket.id() + SUFFIX;
  }

  @Override
  public String definition() {
    return "breadth of " + String.join(", ", basket.membership().patterns());
  }

  @Override
  public boolean reads(String series) {
    return basket.membership().holds(series);
  }

  @Override
  public List<String> missing(Collection<String> present) {
    return basket.membership().missing(present);
  }

  @Override
  public Duration settle() {
    return basket.settle();
  }

  @Override
  public Labels labels() {
    return new Labels("Members of " + basket.id() + " that are getting worse", "Percent", null);
  }

  /** It rises in bad times. It swings from 0 to 100 and back, so it has no alerts unless asked. */
  @Override
  public SeriesRule rule(SeriesRule configured) {
    return Basket.names(configured, id())
        ? configured
        : Basket.plain(configured).inverted(true).alerts(List.of()).build();
  }

  @Override
  public Derived compute(Inputs inputs, Derived previous) {
    List<Member> members = basket.membership().members(inputs);
    long first = members.stream().mapToLong(Member::first).min().orElse(0);
    long last = members.stream().mapToLong(Member::last).max().orElse(-1);
    double[] values =
        LongStream.rangeClosed(first, last).mapToDouble(month -> of(members, month)).toArray();
    return Derived.of(Basket.series(id(), inputs, first, values));
  }

  /** Of the members that have both months; NaN if fewer than two do. */
  private static double of(List<Member> members, long month) {
    double[] changes =
        members.stream()
            .mapToDouble(member -> member.value(month) - member.value(month - SPAN))
            .filter(change -> !Double.isNaN(change))
            .toArray();
    double worse = (double) Arrays.stream(changes).filter(change -> change < 0).count();
    return changes.length < CompositeIndex.LEAST_MEMBERS
        ? Double.NaN
        : 100 * worse / changes.length;
  }
}
