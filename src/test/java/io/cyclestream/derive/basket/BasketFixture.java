package io.cyclestream.derive.basket;

import io.cyclestream.config.Config;
import io.cyclestream.config.RuleList;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Input;
import io.cyclestream.derive.Inputs;
import io.cyclestream.nowcast.BasketOutlook;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** A basket of the made-up economy, and the inputs that it has been given. */
abstract class BasketFixture {
  static final Economy ECONOMY = new Economy();
  static final List<String> MEMBERS = List.of("a", "b", "c", "jobless");

  /** May 2005: two months of a quiet quarter. */
  static final long MAY = 2005 * 12 + 4;

  final Map<String, Series> known = new TreeMap<>();
  RuleList rules = Config.parse(Economy.CONFIG).rules();
  Derived last = Derived.NOTHING;

  Basket basket() {
    return (Basket) rules.derivations().of("eco");
  }

  Inputs inputs() {
    return Inputs.of(
        known.values().stream().map(each -> new Input(each, rules.ruleFor(each.id()))).toList(),
        false,
        Set.of());
  }

  Derived update(Series... changed) {
    Arrays.stream(changed).forEach(each -> known.put(each.id(), each));
    last = basket().compute(inputs(), last);
    return last;
  }

  Derived through(long month) {
    MEMBERS.forEach(id -> known.put(id, ECONOMY.member(id, month)));
    return update(ECONOMY.gdp(month - 1));
  }

  BasketOutlook outlook() {
    return basket().outlook(last.state());
  }

  static Series monthly(String id, long first, double... values) {
    return new Series(id, Timeline.of(Frequency.MONTHLY), null, first, values);
  }

  static Series changed(Series series, long from, DoubleUnaryOperator change) {
    double[] values = series.values().clone();
    Arrays.setAll(
        values, t -> series.first() + t < from ? values[t] : change.applyAsDouble(values[t]));
    return new Series(series.id(), series.timeline(), null, series.first(), values);
  }
}
