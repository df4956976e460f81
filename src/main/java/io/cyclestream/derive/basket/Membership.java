package io.cyclestream.derive.basket;

import io.cyclestream.derive.Input;
import io.cyclestream.derive.Inputs;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Which series are a basket's members.
 *
 * @param patterns ids, or patterns with {@code *} and {@code ?}
 * @param passedOver ids that no pattern stands for: the target, and the series of baskets
 */
public record Membership(List<String> patterns, Set<String> passedOver) {
  /** The work of a nowcast grows with the fourth power of this. */
  public static final int MOST = 300;

  public Membership {
    patterns = List.copyOf(patterns);
    passedOver = Set.copyOf(passedOver);
  }

  boolean holds(String id) {
    return patterns.contains(id)
        || (!passedOver.contains(id) && patterns.stream().anyMatch(each -> Text.matches(each, id)));
  }

  /** The ids and patterns that none of these series answers to. */
  List<String> missing(Collection<String> present) {
    return patterns.stream()
        .filter(each -> present.stream().noneMatch(id -> Text.matches(each, id) && holds(id)))
        .toList();
  }

  /**
   * The members among some inputs, each prepared by its own rule. Those that do not have a period
   * in every month are left out.
   *
   * @throws Rejection if there are too many
   */
  List<Member> members(Inputs inputs) {
    List<Input> chosen =
        inputs.byId().values().stream().filter(input -> holds(input.series().id())).toList();
    if (chosen.size() > MOST) {
      throw new Rejection(
          Rejection.Code.TOO_LARGE,
          "%d series are members, and a basket may have %d. Narrow its patterns."
              .formatted(chosen.size(), MOST));
    }
    return chosen.stream().map(Membership::member).flatMap(Optional::stream).toList();
  }

  private static Optional<Member> member(Input input) {
    Series series = input.series();
    PreparedSeries prepared = PreparedSeries.of(series, input.rule().preparation());
    int sign = input.rule().inverted() ? -1 : 1;
    return Member.of(
        series, period -> prepared.isUsable(period) ? sign * prepared.value(period) : Double.NaN);
  }
}
