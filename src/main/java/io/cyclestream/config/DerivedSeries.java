package io.cyclestream.config;

import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derivations;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.derive.basket.Breadth;
import io.cyclestream.derive.formula.Formula;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the series that are worked out from others. */
final class DerivedSeries {
  private static final Duration USUAL_SETTLE = Duration.ofSeconds(2);
  private static final Duration LONGEST_SETTLE = Duration.ofDays(1);
  private static final int MOST = 2000;

  private final List<Derivation> all = new ArrayList<>();
  private final Map<String, Section> places = new HashMap<>();

  private DerivedSeries() {}

  static Derivations from(Section root) {
    DerivedSeries read = new DerivedSeries();
    Duration usual = settle(root, USUAL_SETTLE);
    for (Section entry : root.sections("derived")) {
      read.add(formula(entry, settle(entry, usual)), entry);
    }
    Baskets baskets = new Baskets(root.sections("baskets"));
    for (Section entry : root.sections("baskets")) {
      Basket basket = baskets.read(entry, settle(entry, usual));
      read.add(basket, entry);
      read.add(new Breadth(basket), entry);
    }
    try {
      return new Derivations(read.all);
    } catch (Derivations.Conflict e) {
      throw read.places.getOrDefault(e.id(), root).error("id", String.valueOf(e.getMessage()));
    }
  }

  private void add(Derivation derivation, Section entry) {
    if (all.size() == MOST) {
      throw entry.error("id", "a configuration has at most " + MOST + " derived series.");
    }
    all.add(derivation);
    places.put(derivation.id(), entry);
  }

  private static Formula formula(Section entry, Duration settle) {
    entry.allow("id", "formula", "settle", "title", "units");
    String id =
        entry
            .parsed("id", Release::checkId)
            .orElseThrow(() -> entry.error("id", "a derived series needs an id."));
    String text =
        entry
            .string("formula")
            .orElseThrow(
                () -> entry.error("id", Text.quote(id) + " needs a formula, such as \"a - b\"."));
    Labels labels =
        new Labels(entry.string("title").orElse(null), entry.string("units").orElse(null), null);
    try {
      return new Formula(id, text, settle, labels);
    } catch (BadInputException e) {
      throw entry.error("formula", "the formula of " + Text.quote(id) + ", " + e.getMessage());
    }
  }

  private static Duration settle(Section section, Duration otherwise) {
    Duration settle = section.duration("settle").orElse(otherwise);
    if (settle.compareTo(LONGEST_SETTLE) > 0) {
      throw section.error("settle", "settle is a day at most.");
    }
    return settle;
  }
}
