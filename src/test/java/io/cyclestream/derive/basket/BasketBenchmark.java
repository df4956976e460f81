package io.cyclestream.derive.basket;

import io.cyclestream.config.Config;
import io.cyclestream.config.RuleList;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Input;
import io.cyclestream.derive.Inputs;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The processor time of one update of a basket with a target and 65 years of months, when every
 * member gains a month, a third of them are a month late, and nothing is kept but the stored state.
 */
public final class BasketBenchmark {
  private static final int UPDATES = 6;

  private BasketBenchmark() {}

  public static void main(String[] args) {
    Economy economy = new Economy();
    RuleList rules =
        Config.parse(Economy.RULES + "baskets: [{id: eco, members: m*, target: gdp}]").rules();
    for (int size : new int[] {130, 12, Membership.MOST}) {
      Derived last = Derived.NOTHING;
      System.out.printf("%3d members, seconds for each update:", size);
      for (long month = Economy.FIRST + 780; month < Economy.FIRST + 780 + UPDATES; month++) {
        List<Input> inputs =
            new ArrayList<>(List.of(new Input(economy.gdp(month - 1), rules.ruleFor("gdp"))));
        for (int j = 0; j < size; j++) {
          inputs.add(
              new Input(
                  economy.member("m" + j, j % 3 == 0 ? month - 1 : month), rules.ruleFor("m")));
        }
        long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        last =
            rules
                .derivations()
                .of("eco")
                .compute(Inputs.of(inputs, false, Set.of()), Derived.ofState(last.state()));
        System.out.printf(
            " %.2f", (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e9);
      }
      System.out.printf("; %d kB stored%n", last.state().length / 1000);
    }
  }
}
