package io.cyclestream.derive.basket;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.alert.Alert;
import io.cyclestream.alert.AlertRule;
import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Inputs;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.nowcast.BasketOutlook;
import io.cyclestream.nowcast.BasketOutlook.Omission;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Series;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A basket of monthly indicators. Its series is their composite index, which raises the recession
 * alert and whose nowcast holds that of the target.
 *
 * @param target the id of a quarterly series to nowcast, if any
 * @param drop the fall that fires the recession alert; infinite for no alert
 */
public record Basket(
    String id, Membership membership, @Nullable String target, double drop, Duration settle)
    implements Derivation {
  /** The name of the alert's rule. */
  public static final String RECESSION = "recession";

  public static final double DEFAULT_DROP = 0.58;

  /** A basket that has left the configuration. Its alert resolves. */
  public static Basket removed(String id) {
    return new Basket(id, new Membership(List.of(), Set.of()), null, DEFAULT_DROP, Duration.ZERO);
  }

  @Override
  public String definition() {
    return "basket of " + String.join(", ", membership.patterns());
  }

  @Override
  public boolean reads(String series) {
    return series.equals(target) || membership.holds(series);
  }

  /** Whether a series is one of its inputs, or its breadth. */
  public boolean concerns(String series) {
    return reads(series) || series.equals(id + Breadth.SUFFIX);
  }

  @Override
  public List<String> missing(Collection<String> present) {
    List<String> missing = new ArrayList<>(membership.missing(present));
    if (target != null && !present.contains(target)) {
      missing.add(target);
    }
    return missing;
  }

  @Override
  public Labels labels() {
    return new Labels("Composite index", "Standard deviations of a year's change", null);
  }

  @Override
  public SeriesRule rule(SeriesRule configured) {
    return names(configured, id) ? configured : plain(configured).build();
  }

  @Override
  public Derived compute(Inputs inputs, Derived previous) {
    BasketState before = BasketState.read(previous.state());
    CompositeIndex index =
        CompositeIndex.of(
            membership.members(inputs),
            previous.workings() instanceof CompositeIndex last ? last : null);
    List<Contraction> contractions = Contraction.of(index.months());
    RecessionWatch watch = new RecessionWatch(this, index, inputs);
    RecessionWatch.State recession = watch.judge(before.recession(), contractions);
    List<Omission> omitted = new ArrayList<>(IndexReport.omitted(membership, inputs, index));
    TargetState nowcast =
        target == null
            ? TargetState.NONE
            : before.target().next(target, inputs, index.members(), omitted::add);
    BasketState state =
        new BasketState(recession, IndexReport.of(index, contractions, drop), nowcast, omitted);
    return new Derived(series(index, inputs), watch.alerts(), state.toBytes(), index);
  }

  @Override
  public List<Alert> standing(byte[] state) {
    RecessionWatch.Step firing = BasketState.read(state).recession().firing();
    return firing == null ? List.of() : List.of(firing.alert(id, Alert.Status.FIRING));
  }

  @Override
  public Nowcast nowcast(Nowcast plain, byte[] state) {
    return plain.withBasket(outlook(state));
  }

  /** The target's nowcast in a state, and what is left out. */
  public BasketOutlook outlook(byte[] state) {
    BasketState read = BasketState.read(state);
    return new BasketOutlook(read.target().quarters(), read.omitted());
  }

  /** What the API shows of a state: the members' parts, the recessions and the nowcast's moves. */
  public ObjectNode report(byte[] state) {
    return BasketState.read(state).report();
  }

  /**
   * Whether a rule was written for this very series, and not for a pattern that it happens to fit.
   */
  static boolean names(SeriesRule rule, String id) {
    return rule.match().contains(id);
  }

  /** A rule less what it says of the published series that it was written for. */
  static SeriesRule.Builder plain(SeriesRule rule) {
    return rule.toBuilder()
        .preparation(Preparation.NONE)
        .frequency(null)
        .inverted(false)
        .alerts(rule.inverted() ? AlertRule.defaults(rule.filters(), false) : rule.alerts());
  }

  /** Monthly values as a series, from the first that is not NaN to the last; null if all are. */
  static @Nullable Series series(String id, Inputs inputs, long first, double[] values) {
    return Series.trimmed(id, Member.MONTHS, inputs.vintage(), first, values);
  }

  private @Nullable Series series(CompositeIndex index, Inputs inputs) {
    if (index.months().isEmpty()) {
      return null;
    }
    long first = index.months().get(0).period();
    double[] levels = new double[(int) (index.newest().period() - first + 1)];
    Arrays.fill(levels, Double.NaN);
    index.months().forEach(month -> levels[(int) (month.period() - first)] = month.level());
    return series(id, inputs, first, levels);
  }
}
