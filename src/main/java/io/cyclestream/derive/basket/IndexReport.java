package io.cyclestream.derive.basket;

import io.cyclestream.derive.Inputs;
import io.cyclestream.nowcast.BasketOutlook.Omission;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a basket's index stands, and what its members have added to it.
 *
 * @param fall how far the recession rule finds it under its high
 * @param threshold the fall at which the rule fires; null if the alert is off
 * @param recessions as the rule finds them in the members as they are known now
 */
record IndexReport(
    String period,
    double fall,
    @Nullable Double threshold,
    List<Episode> recessions,
    List<Part> members) {
  /** A time in which the rule fired. It has no end while it lasts. */
  record Episode(String from, @Nullable String to) {}

  /**
   * The points that a member added in the index's newest month, and in its last 3 and 12.
   *
   * @param period the member's own newest month
   */
  record Part(String series, String period, double month, double quarter, double year) {}

  /** Null if the index has no value. */
  static @Nullable IndexReport of(
      CompositeIndex index, List<Contraction> contractions, double drop) {
    if (contractions.isEmpty()) {
      return null;
    }
    List<Episode> episodes = new ArrayList<>();
    String from = null;
    for (Contraction each : contractions) {
      boolean alarms = each.alarms(drop, from != null);
      if (alarms && from == null) {
        from = Member.MONTHS.format(each.month());
      } else if (!alarms && from != null) {
        episodes.add(new Episode(from, Member.MONTHS.format(each.month())));
        from = null;
      }
    }
    if (from != null) {
      episodes.add(new Episode(from, null));
    }
    Contraction now = contractions.get(contractions.size() - 1);
    long last = now.month();
    double[] month = index.parts(last, last);
    double[] quarter = index.parts(last - 2, last);
    double[] year = index.parts(last - 11, last);
    List<Part> parts = new ArrayList<>();
    for (int j = 0; j < month.length; j++) {
      Member member = index.members().get(j);
      if (index.newest().weights().counts(j)) {
        parts.add(
            new Part(
                member.id(), Member.MONTHS.format(member.last()), month[j], quarter[j], year[j]));
      }
    }
    Double threshold = Double.isFinite(drop) ? drop * now.unit() : null;
    return new IndexReport(Member.MONTHS.format(last), now.fall(), threshold, episodes, parts);
  }

  /** The members that are not in the index's newest month. */
  static List<Omission> omitted(Membership membership, Inputs inputs, CompositeIndex index) {
    List<Omission> omitted = new ArrayList<>();
    membership
        .missing(inputs.byId().keySet())
        .forEach(id -> omitted.add(new Omission(id, "has no values")));
    List<String> monthly = index.members().stream().map(Member::id).toList();
    inputs.byId().keySet().stream()
        .filter(id -> membership.holds(id) && !monthly.contains(id))
        .forEach(id -> omitted.add(new Omission(id, "is not monthly, weekly or daily")));
    IntStream.range(0, monthly.size())
        .forEach(
            j -> reason(index, j).ifPresent(why -> omitted.add(new Omission(monthly.get(j), why))));
    return omitted;
  }

  private static Optional<String> reason(CompositeIndex index, int j) {
    Member member = index.members().get(j);
    long month = index.months().isEmpty() ? member.last() : index.newest().period();
    if (!index.months().isEmpty() && !Double.isNaN(index.newest().parts()[j])) {
      return Optional.empty();
    }
    Scale changes = Scale.of(member.changes(month - IndexWeights.WINDOW + 1, month));
    if (changes.count() < Member.LEAST_CHANGES) {
      return Optional.of(
          "has %d of the %d monthly changes that it needs"
              .formatted(changes.count(), Member.LEAST_CHANGES));
    }
    if (!member.isCurrent(month) && member.last() < month) {
      return Optional.of("ended in " + Member.MONTHS.format(member.last()));
    }
    if (!changes.varies()) {
      return Optional.of("changes by the same amount every month");
    }
    if (index.months().isEmpty()) {
      return Optional.of("needs a second member beside it");
    }
    return Optional.of(
        (member.has(month) ? "resumes only in " : "has no value for ")
            + Member.MONTHS.format(month));
  }
}
