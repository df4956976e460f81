package io.cyclestream.config;

import io.cyclestream.derive.basket.Basket;
import io.cyclestream.derive.basket.Breadth;
import io.cyclestream.derive.basket.Membership;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the entries of the {@code baskets} list. */
final class Baskets {
  /** The index and the breadth of every basket, for which no pattern of members stands. */
  private final Set<String> outputs = new HashSet<>();

  Baskets(List<Section> entries) {
    for (Section entry : entries) {
      entry.allow("id", "members", "target", "alerts", "settle");
      outputs.addAll(List.of(id(entry), id(entry) + Breadth.SUFFIX));
    }
  }

  Basket read(Section entry, Duration settle) {
    List<String> members = entry.each("members", Release::checkId);
    String target = entry.parsed("target", Release::checkId).orElse(null);
    boolean patterns = members.stream().anyMatch(each -> each.contains("*") || each.contains("?"));
    if ((members.size() < 2 && !patterns) || members.size() > Membership.MOST) {
      throw entry.error(
          "members",
          "give from 2 to " + Membership.MOST + " members, as a list of ids or patterns.");
    }
    Set<String> seen = new HashSet<>();
    for (String member : members) {
      if (!seen.add(member) || member.equals(target)) {
        String fault =
            member.equals(target)
                ? "is the target, so it cannot be a member."
                : "is given twice. Keep one.";
        throw entry.error("members", Text.quote(member) + " " + fault);
      }
    }
    Set<String> passedOver = new HashSet<>(outputs);
    if (target != null) {
      passedOver.add(target);
    }
    return new Basket(id(entry), new Membership(members, passedOver), target, drop(entry), settle);
  }

  private static String id(Section entry) {
    entry.parsed("id", id -> Release.checkId(id + Breadth.SUFFIX));
    return entry
        .parsed("id", Release::checkId)
        .orElseThrow(() -> entry.error("id", "a basket needs an id."));
  }

  private static double drop(Section entry) {
    List<Section> alerts = entry.sections("alerts");
    if (alerts.isEmpty()) {
      return entry.has("alerts") ? Double.POSITIVE_INFINITY : Basket.DEFAULT_DROP;
    }
    Section alert = alerts.get(alerts.size() - 1);
    if (alerts.size() > 1 || !alert.string("rule").orElse("").equals(Basket.RECESSION)) {
      throw alert.error(
          "rule", "a basket has one alert, {rule: recession}. Give its index others under series.");
    }
    return alert
        .allow("rule", "drop")
        .parsed("drop", Baskets::positive)
        .orElse(Basket.DEFAULT_DROP);
  }

  private static double positive(String text) {
    if (!text.matches("\\d{0,6}\\.?\\d{1,20}") || Double.parseDouble(text) == 0) {
      throw new BadInputException(
          "drop must be a number above 0, such as " + Basket.DEFAULT_DROP + ".");
    }
    return Double.parseDouble(text);
  }
}
