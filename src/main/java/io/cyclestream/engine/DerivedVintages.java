package io.cyclestream.engine;

import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derivations;
import io.cyclestream.engine.Engine.Settled;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Rules;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The derived series of a file, as if the file had held them too. */
public final class DerivedVintages {
  private final Derivations derivations;
  private final Engine engine;
  private final Map<String, List<Series>> vintages = new HashMap<>();
  private final Map<String, Settled> newest = new HashMap<>();

  /**
   * Works them out. An input that its rule refuses is missing, as it would be in the service.
   *
   * @param everyVintage whether to work out each date of publication, or only the newest
   */
  public DerivedVintages(
      List<Vintages> file, Derivations derivations, Rules rules, boolean everyVintage) {
    this.derivations = derivations;
    List<Vintages> inputs =
        file.stream()
            .filter(each -> derivations.of(each.id()) == null)
            .filter(each -> !derivations.readersOf(each.id()).isEmpty())
            .toList();
    Map<String, Vintages> byId =
        inputs.stream().collect(Collectors.toMap(Vintages::id, Function.identity(), (a, b) -> b));
    engine =
        new Engine(
            id -> {
              SeriesRule rule = rules.ruleFor(id).estimatesOnly().withFilters(Map.of(), List.of());
              Vintages input = byId.get(id);
              return input == null || input.transform() == null
                  ? rule
                  : rule.withTransform(input.transform());
            },
            derivations,
            id -> FilterListener.NONE);
    if (everyVintage && inputs.stream().allMatch(Vintages::dated)) {
      for (List<Release> together : PublicationOrder.together(inputs)) {
        together.forEach(release -> unlessRejected(() -> engine.apply(release)));
        settle();
      }
    } else {
      inputs.forEach(input -> unlessRejected(() -> engine.load(input.newest())));
      settle();
    }
  }

  /** Those that have a value. */
  public List<Vintages> series() {
    List<Vintages> series = new ArrayList<>();
    for (Derivation derivation : derivations.all()) {
      List<Series> all = vintages.get(derivation.id());
      if (all != null) {
        series.add(new Vintages(all).withLabels(derivation.labels()));
      }
    }
    return series;
  }

  /** What came of the last run of each derivation that had any input. */
  public Map<String, Settled> settled() {
    return newest;
  }

  private void settle() {
    for (Settled settled : engine.settle()) {
      newest.put(settled.id(), settled);
      Series series = settled.update().result().series();
      if (series == null) {
        vintages.remove(settled.id());
      } else {
        vintages.computeIfAbsent(settled.id(), id -> new ArrayList<>()).add(series);
      }
    }
  }

  private static void unlessRejected(Runnable step) {
    try {
      step.run();
    } catch (Rejection e) {
      // The command reports this with the input itself.
    }
  }
}
