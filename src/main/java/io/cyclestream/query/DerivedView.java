package io.cyclestream.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derivations;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.series.Text;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.stream.store.DerivedStatus;
import io.cyclestream.wire.AlertJson;
import io.cyclestream.wire.JsonTrees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What is said of a derived series beyond what is said of any. */
public record DerivedView(Derivation derivation, DerivedStatus status) {
  private static final String MISSING = "input-missing";
  private static final String FAILED = "not-derived";

  /** That of a series that is held here; empty unless it is derived, and has been worked out. */
  public static Optional<DerivedView> of(SeriesLocator locator, String id) {
    return Optional.ofNullable(locator.config().derivations().of(id))
        .flatMap(each -> locator.status(id).map(status -> new DerivedView(each, status)));
  }

  /** What is wrong with the derived series that are held here; nothing during a rebalance. */
  public static List<Warning> warnings(SeriesLocator locator) {
    List<Warning> warnings = new ArrayList<>();
    try {
      Map<Integer, String> owners =
          locator.config().derivations().isEmpty() ? Map.of() : locator.owners();
      for (Derivation each : locator.config().derivations().all()) {
        if (locator.isSelf(owners.getOrDefault(locator.partitionOf(each.id()), ""))) {
          warning(locator, each).ifPresent(warnings::add);
        }
      }
      return warnings;
    } catch (SeriesLocator.NotReady e) {
      return List.of();
    }
  }

  /** Why there is no answer for an id whose partition is held here. */
  static String whyAbsent(SeriesLocator locator, String id) {
    Derivation derivation = locator.config().derivations().of(id);
    if (derivation == null) {
      return "There is no series " + Text.quote(id) + ".";
    }
    return warning(locator, derivation)
        .map(Warning::message)
        .orElse(named(id) + " has no values yet: no period has all that it needs.");
  }

  /** Adds to a series' heading. */
  void describe(ObjectNode heading) {
    ObjectNode derived = heading.putObject("derived").put("definition", derivation.definition());
    derivation.missing(List.of()).forEach(derived.putArray("inputs")::add);
    status.missing().forEach(derived.putArray("missing")::add);
    JsonTrees.putText(derived, "error", status.error());
    heading.withArrayProperty("alerts").addAll(openAlerts());
  }

  /** The records of the derivation's own alerts that are open. */
  List<JsonNode> openAlerts() {
    return derivation.standing(status.state()).stream()
        .map(AlertJson::write)
        .map(JsonTrees::parse)
        .toList();
  }

  /** Adds to a series' history what a basket knows of its members, recessions and nowcasts. */
  void addBasket(ObjectNode json) {
    if (derivation instanceof Basket basket) {
      json.set("basket", basket.report(status.state()));
    }
  }

  Nowcast nowcast(Nowcast plain) {
    return derivation.nowcast(plain, status.state());
  }

  private static Optional<Warning> warning(SeriesLocator locator, Derivation derivation) {
    String id = derivation.id();
    DerivedStatus status = locator.status(id).orElse(null);
    if (status == null && locator.head(id).isPresent()) {
      return warning(FAILED, id, String.valueOf(Derivations.taken(id).getMessage()));
    }
    if (status != null && status.error() != null) {
      return warning(FAILED, id, named(id) + " does not follow its inputs: " + status.error());
    }
    List<String> missing = status == null ? derivation.missing(List.of()) : status.missing();
    if (missing.isEmpty()) {
      return Optional.empty();
    }
    String ids = missing.stream().map(Text::quote).collect(Collectors.joining(", "));
    return warning(
        MISSING,
        id,
        "%s is missing %s: %s."
            .formatted(named(id), missing.size() == 1 ? "an input" : "inputs", ids));
  }

  private static Optional<Warning> warning(String code, String id, String message) {
    return Optional.of(new Warning(code, id, message, null));
  }

  private static String named(String id) {
    return "The derived series " + Text.quote(id);
  }
}
