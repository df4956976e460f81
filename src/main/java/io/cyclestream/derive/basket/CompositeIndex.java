package io.cyclestream.derive.basket;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A basket's index, in the manner of the Conference Board's: the running sum of its members'
 * standardised changes. Weights are estimated again each January, and when a member joins or ends,
 * from the months up to then. So no month depends on a later one.
 *
 * @param months those in which at least two members counted and had a value, oldest first
 * @param estimates the weights, by the month in which they were estimated
 */
record CompositeIndex(List<Member> members, List<Month> months, Map<Long, IndexWeights> estimates) {
  private static final double BASE = 100;
  static final int LEAST_MEMBERS = 2;

  /**
   * One month of the index.
   *
   * @param change with each member's clipped, so that one slip weighs little in the alert. The
   *     level takes them whole: clipping a crash but not its slower recovery would invent a boom
   * @param parts what each member added; NaN for one that is late or does not count
   */
  record Month(long period, double level, double change, double[] parts, IndexWeights weights) {}

  /**
   * The index of some members.
   *
   * @param earlier an index whose weights are taken over, up to the first month that differs
   */
  static CompositeIndex of(List<Member> members, @Nullable CompositeIndex earlier) {
    Map<Long, IndexWeights> estimates =
        earlier == null ? new HashMap<>() : earlier.stillValidFor(members);
    long first = members.stream().mapToLong(Member::first).min().orElse(0);
    long last = members.stream().mapToLong(Member::last).max().orElse(-1);
    List<Month> months = new ArrayList<>();
    int[] changes = new int[members.size()];
    BitSet counted = new BitSet();
    IndexWeights weights = null;
    double level = BASE;
    for (long month = first; month <= last; month++) {
      BitSet now = new BitSet();
      for (int j = 0; j < changes.length; j++) {
        Member member = members.get(j);
        changes[j] += changed(member, month) - changed(member, month - IndexWeights.WINDOW);
        now.set(j, changes[j] >= Member.LEAST_CHANGES && member.isCurrent(month));
      }
      if (weights == null || Math.floorMod(month, 12) == 0 || !now.equals(counted)) {
        counted = now;
        weights = estimates.computeIfAbsent(month, then -> IndexWeights.of(members, now, then));
      }
      double[] parts = new double[members.size()];
      double change = 0;
      double whole = 0;
      int present = 0;
      for (int j = 0; j < parts.length; j++) {
        Member member = members.get(j);
        double step = member.value(month) - member.before(month);
        parts[j] = weights.part(j, step);
        if (!Double.isNaN(parts[j])) {
          whole += parts[j];
          change += weights.clippedPart(j, step);
          present++;
        }
      }
      if (present >= LEAST_MEMBERS) {
        level += whole;
        months.add(new Month(month, level, change, parts, weights));
      }
    }
    return new CompositeIndex(members, months, estimates);
  }

  /** The last of {@link #months}, of which there must be one. */
  Month newest() {
    return months.get(months.size() - 1);
  }

  /** The points that each member added over some months. */
  double[] parts(long from, long to) {
    double[] sums = new double[members.size()];
    for (Month month : months) {
      if (month.period >= from && month.period <= to) {
        Arrays.setAll(sums, j -> sums[j] + (Double.isNaN(month.parts[j]) ? 0 : month.parts[j]));
      }
    }
    return sums;
  }

  private Map<Long, IndexWeights> stillValidFor(List<Member> others) {
    Map<Long, IndexWeights> valid = new HashMap<>();
    if (others.size() == members.size()) {
      long differs =
          IntStream.range(0, others.size())
              .mapToLong(j -> members.get(j).firstDifference(others.get(j)))
              .min()
              .orElse(0);
      valid.putAll(estimates);
      valid.keySet().removeIf(month -> month >= differs);
    }
    return valid;
  }

  private static int changed(Member member, long month) {
    return member.has(month) && member.has(month - 1) ? 1 : 0;
  }
}
