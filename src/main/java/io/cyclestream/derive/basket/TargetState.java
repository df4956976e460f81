package io.cyclestream.derive.basket;

import io.cyclestream.derive.Input;
import io.cyclestream.derive.Inputs;
import io.cyclestream.nowcast.BasketOutlook.News;
import io.cyclestream.nowcast.BasketOutlook.Omission;
import io.cyclestream.nowcast.BasketOutlook.Quarter;
import io.cyclestream.series.Vintage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nowcast of a basket's target, and how it got there.
 *
 * @param recent the members' last months, from which the next nowcast's news is counted
 * @param moves the latest changes of the nowcast, oldest first
 * @param published the growth of the last quarters that are out, to set beside their moves
 */
record TargetState(
    List<Quarter> quarters, List<Member> recent, List<Move> moves, Map<String, Double> published) {
  static final TargetState NONE = new TargetState(List.of(), List.of(), List.of(), Map.of());

  private static final int MOST_MOVES = 300;
  private static final int MOST_NEWS = 3;

  /** The moves are kept of so many published quarters. */
  private static final int PAST_QUARTERS = 4;

  /** A target that lies more quarters behind its members has ended. */
  private static final int LONGEST_LAG = 24;

  private static final double SAME = 1e-9;

  /**
   * One nowcast of one quarter.
   *
   * @param month the newest that a member had
   * @param news the largest parts of its change
   */
  record Move(
      String period,
      @Nullable String vintage,
      String month,
      double growth,
      double low,
      double high,
      List<News> news) {}

  /**
   * The state after an update. It is equal to this one if the inputs are as they were.
   *
   * @param omitted is told why, if the target cannot be nowcast
   */
  TargetState next(String id, Inputs inputs, List<Member> members, Consumer<Omission> omitted) {
    Input input = inputs.byId().get(id);
    Target target = input == null ? null : new Target(input.series(), input.rule());
    long newest = members.stream().mapToLong(Member::last).max().orElse(0);
    long quarter = Math.floorDiv(newest, 3);
    Optional<String> fault = target == null ? Optional.of("has no values") : target.fault();
    if (target != null && fault.isEmpty()) {
      if (quarter - target.known() > LONGEST_LAG) {
        fault = Optional.of("ended in " + Target.QUARTERS.format(target.known()));
      } else if (target.known() <= quarter) {
        Optional<QuarterModel.Fit> model =
            QuarterModel.fit(members, target::growth, target.known());
        if (model.isPresent()) {
          return after(target, model.get(), inputs.vintage(), newest);
        }
        fault =
            Optional.of(
                "needs %d quarters in common with the members"
                    .formatted(QuarterModel.LEAST_QUARTERS));
      }
    }
    fault.ifPresent(why -> omitted.accept(new Omission(id, why)));
    return NONE;
  }

  private TargetState after(
      Target target, QuarterModel.Fit model, @Nullable Vintage vintage, long newest) {
    List<Quarter> fresh = target.nowcast(model, quarters, recent);
    boolean moved =
        fresh.size() != quarters.size()
            || fresh.stream()
                .anyMatch(
                    each ->
                        each.previous() == null
                            || Math.abs(each.growth() - each.previous()) > SAME);
    List<Move> kept = new ArrayList<>(moves);
    if (moved) {
      for (Quarter each : fresh) {
        List<News> largest =
            each.news().stream()
                .sorted(Comparator.comparingDouble(part -> -Math.abs(part.growth())))
                .limit(MOST_NEWS)
                .toList();
        kept.add(
            new Move(
                each.period(),
                vintage == null ? null : vintage.toString(),
                Member.MONTHS.format(newest),
                each.growth(),
                each.low(),
                each.high(),
                largest));
      }
    }
    Map<String, Double> outcomes = new LinkedHashMap<>();
    for (long quarter = target.known() - PAST_QUARTERS + 1; quarter <= target.known(); quarter++) {
      if (Double.isFinite(target.growth(quarter))) {
        outcomes.put(Target.QUARTERS.format(quarter), target.growth(quarter));
      }
    }
    kept.removeIf(
        move ->
            !outcomes.containsKey(move.period)
                && fresh.stream().noneMatch(each -> each.period().equals(move.period)));
    return new TargetState(
        moved
            ? fresh
            : IntStream.range(0, fresh.size())
                .mapToObj(i -> fresh.get(i).withNewsOf(quarters.get(i)))
                .toList(),
        model.members().stream()
            .map(each -> each.since(newest - NewsSplit.REMEMBERED_MONTHS))
            .toList(),
        kept.subList(Math.max(0, kept.size() - MOST_MOVES), kept.size()),
        outcomes);
  }
}
