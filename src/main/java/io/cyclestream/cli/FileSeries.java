package io.cyclestream.cli;

import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derivations;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.engine.DerivedVintages;
import io.cyclestream.engine.Engine.Settled;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.Table;
import io.cyclestream.table.assembly.Selection;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The series that an offline command works on: the files', and those that the configuration derives
 * from them. {@code --series} chooses among both.
 */
final class FileSeries {
  private final RuleOptions rules;
  private final List<String> globs;
  private final PrintWriter err;
  private final Derivations derivations;
  private final List<Vintages> published;

  /** The ids of the series that {@code --series} names in another way than by their ids. */
  private final Set<String> named = new HashSet<>();

  private int faults;

  FileSeries(
      List<String> names,
      FileOptions files,
      BiFunction<FileOptions, String, Table> reader,
      RuleOptions rules,
      PrintWriter err) {
    this.rules = rules;
    this.globs = files.globs();
    this.err = err;
    derivations = rules.derivations().neededFor(this::isChosen);
    boolean narrowed = derivations.isEmpty() && names.size() == 1;
    List<Vintages> all = new ArrayList<>();
    Map<String, String> origins = new HashMap<>();
    for (String name : names) {
      Table table = reader.apply(narrowed ? files : files.withEverySeries(), name);
      faults += table.faults().size();
      for (Vintages each : rules.series(table)) {
        String other = origins.put(each.id(), name);
        if (other != null) {
          throw new BadInputException(
              "%s is in both %s and %s. Rename it in one of them."
                  .formatted(Text.quote(each.id()), other, name));
        }
        all.add(each);
      }
    }
    if (narrowed) {
      all.forEach(each -> named.add(each.id()));
    } else {
      resolveGlobs(all);
    }
    published =
        all.stream()
            .filter(each -> isChosen(each.id()) || !derivations.readersOf(each.id()).isEmpty())
            .toList();
  }

  /** The file's series that were chosen, or that a chosen one is derived from. */
  List<Vintages> published() {
    return published;
  }

  Derivations derivations() {
    return derivations;
  }

  List<Basket> baskets() {
    return derivations.all().stream()
        .filter(Basket.class::isInstance)
        .map(Basket.class::cast)
        .toList();
  }

  boolean isChosen(String id) {
    return globs.isEmpty()
        || named.contains(id)
        || globs.stream().anyMatch(glob -> Text.matches(glob, id));
  }

  /** How many series have been left out for a fault, which has been printed. */
  int faults() {
    return faults;
  }

  /**
   * The chosen series, the derived ones last.
   *
   * @param everyVintage whether a derived series needs its older vintages too
   */
  List<Vintages> chosen(boolean everyVintage) {
    List<Vintages> series = new ArrayList<>();
    for (Vintages each : published) {
      try {
        derivations.checkNotDerived(each.id());
        series.add(each);
      } catch (Rejection e) {
        fault(String.valueOf(e.getMessage()));
      }
    }
    DerivedVintages derived = new DerivedVintages(published, derivations, rules, everyVintage);
    series.addAll(derived.series());
    for (Derivation derivation : derivations.all()) {
      Settled settled = derived.settled().get(derivation.id());
      Rejection failure = settled == null ? null : settled.update().failure();
      if (failure != null) {
        fault(Text.quote(derivation.id()) + ": " + failure.getMessage());
      }
    }
    explain(derived.settled());
    return series.stream().filter(each -> isChosen(each.id())).toList();
  }

  /**
   * Says which derived series lack inputs or values, given the last run of each. It is a fault if
   * one that {@code --series} names has no values.
   */
  void explain(Map<String, Settled> runs) {
    for (Derivation derivation : derivations.all()) {
      Settled run = runs.get(derivation.id());
      List<String> missing = run == null ? derivation.missing(List.of()) : run.update().missing();
      if (run != null && derivation instanceof Basket basket) {
        basket.outlook(run.update().result().state()).omitted().stream()
            .filter(each -> !missing.contains(each.series()))
            .forEach(
                each ->
                    err.println(
                        "cyclestream: warning: %s leaves out %s, which %s."
                            .formatted(
                                Text.quote(basket.id()),
                                Text.quote(each.series()),
                                each.reason())));
      }
      boolean empty = run == null || run.update().result().series() == null;
      if ((run != null && run.update().failure() != null) || (!empty && missing.isEmpty())) {
        continue;
      }
      String line =
          Text.quote(derivation.id())
              + (empty ? " has no values: " : " lacks an input: ")
              + (missing.isEmpty()
                  ? "no period has all that it needs."
                  : missing.stream()
                      .map(Text::quote)
                      .collect(Collectors.joining(" or ", "the file gives no ", ".")));
      if (empty && globs.contains(derivation.id())) {
        fault(line);
      } else {
        err.println("cyclestream: warning: " + line);
      }
    }
  }

  private void fault(String line) {
    err.println("cyclestream: " + Text.printable(line));
    faults++;
  }

  /** A pattern that fits no id must fit a title. */
  private void resolveGlobs(List<Vintages> file) {
    List<String> ids =
        Stream.concat(
                rules.derivations().all().stream().map(Derivation::id),
                file.stream().map(Vintages::id))
            .toList();
    for (String glob : globs) {
      if (ids.stream().anyMatch(id -> Text.matches(glob, id))) {
        continue;
      }
      List<String> titled =
          file.stream()
              .filter(each -> Selection.fitsTitle(glob, each.labels()))
              .map(Vintages::id)
              .toList();
      named.addAll(titled);
      if (titled.isEmpty()) {
        throw new BadInputException(
            "No series with values fits --series %s. The nearest id is %s."
                .formatted(Text.quote(glob), Text.quote(Text.nearest(glob, ids))));
      }
    }
  }
}
