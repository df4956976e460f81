package io.cyclestream.derive.basket;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/**
 * Nowcasts a quarterly target's growth from monthly members. {@link MemberModel} completes their
 * months, the weights of Mariano and Murasawa (2003) turn months into quarters, and {@link
 * BridgeRegression} turns those into the target's growth.
 */
final class QuarterModel {
  /** The fewest quarters that the target and the members must have in common. */
  static final int LEAST_QUARTERS = 20;

  private static final int WINDOW_QUARTERS = 120;

  /** How much the changes of a quarter's last month, and the four before, add to its growth. */
  private static final double[] MONTH_WEIGHTS = {1 / 3.0, 2 / 3.0, 1, 2 / 3.0, 1 / 3.0};

  /** In standard deviations: quarters that are not learnt from, and the largest lag. */
  private static final double OUTLIER = 5;

  private static final double LAG_CLIP = 3;

  /** The standard error of the slopes, as a share of them. It shows in extreme quarters. */
  private static final double SLOPE_ERROR = 0.15;

  private final List<Member> members = new ArrayList<>();
  private final List<Scale> scales = new ArrayList<>();
  private final LongToDoubleFunction published;
  private final long known;
  private final long through;
  private final long firstMonth;
  private final int fillFrom;
  private final double[][] changes;
  private final Scale usual;
  private final MemberModel months;

  private QuarterModel(List<Member> all, long newest, LongToDoubleFunction published, long known) {
    this.published = published;
    this.known = known;
    through = Math.floorDiv(newest, 3) + 1;
    firstMonth = 3 * (through - WINDOW_QUARTERS);
    fillFrom = (int) (newest - Member.LATEST - firstMonth);
    for (Member member : all) {
      Scale scale = Scale.of(member.changes(firstMonth, newest));
      if (member.isCurrent(newest) && scale.count() >= Member.LEAST_CHANGES && scale.varies()) {
        members.add(member);
        scales.add(scale);
      }
    }
    changes = new double[members.size()][];
    Arrays.setAll(changes, j -> standardised(j, members.get(j)));
    months = new MemberModel(changes);
    usual = Scale.of(quarters().mapToDouble(published).toArray());
  }

  /**
   * Estimates the model. Empty if the target and the members have too little past in common.
   *
   * @param published the target's growth in each quarter, in percent a year; NaN if it has none
   * @param known the target's last quarter
   */
  static Optional<Fit> fit(List<Member> members, LongToDoubleFunction published, long known) {
    long newest = members.stream().mapToLong(Member::last).max().orElse(0);
    QuarterModel model = new QuarterModel(members, newest, published, known);
    return model.members.isEmpty() || known >= model.through ? Optional.empty() : model.regress();
  }

  /** The estimated model. Its arrays hold the quarters after the target's last, in order. */
  final class Fit {
    private final BridgeRegression bridge;

    private Fit(BridgeRegression bridge) {
      this.bridge = bridge;
    }

    /** The last quarter that it nowcasts: the one after that of the members' newest month. */
    long through() {
      return through;
    }

    /** The members that it uses. */
    List<Member> members() {
      return members;
    }

    /** Growth in percent a year, had {@link #members} been these. */
    double[] growth(List<Member> versions) {
      double[][] given = new double[changes.length][];
      Arrays.setAll(
          given,
          j ->
              versions.get(j).equals(members.get(j))
                  ? changes[j]
                  : standardised(j, versions.get(j)));
      double[][] filled = months.fill(given, fillFrom);
      double[] growth = new double[(int) (through - known)];
      for (int h = 0; h < growth.length; h++) {
        double before = h == 0 ? published.applyAsDouble(known) : growth[h - 1];
        growth[h] = bridge.predict(regressors(filled, known + 1 + h, before));
      }
      return growth;
    }

    /** The standard error of a quarter's growth, from the regression and the missing months. */
    double error(long quarter, double growth) {
      double[][] weights = new double[changes.length][changes[0].length];
      for (int j = 0; j < changes.length; j++) {
        for (int back = 0; back < MONTH_WEIGHTS.length; back++) {
          weights[j][end(quarter) - back] = bridge.slopes()[j] * MONTH_WEIGHTS[back];
        }
      }
      double slopes = SLOPE_ERROR * (growth - usual.centre());
      return Math.sqrt(
          bridge.variance() + months.variance(changes, fillFrom, weights) + slopes * slopes);
    }
  }

  private Optional<Fit> regress() {
    long[] quarters =
        quarters()
            .filter(
                q ->
                    Math.abs(published.applyAsDouble(q) - usual.centre())
                        <= OUTLIER * usual.spread())
            .filter(q -> Arrays.stream(changes).anyMatch(each -> !Double.isNaN(each[end(q) - 2])))
            .toArray();
    if (quarters.length < LEAST_QUARTERS) {
      return Optional.empty();
    }
    double[][] filled = months.fill(changes, fillFrom);
    double[][] columns = new double[changes.length + 1][quarters.length];
    for (int i = 0; i < quarters.length; i++) {
      double[] row = regressors(filled, quarters[i], published.applyAsDouble(quarters[i] - 1));
      for (int j = 0; j < row.length; j++) {
        columns[j][i] = row[j];
      }
    }
    double[] growth = Arrays.stream(quarters).mapToDouble(published).toArray();
    double[] ages = Arrays.stream(quarters).mapToDouble(q -> (double) (known - q)).toArray();
    return Optional.of(new Fit(BridgeRegression.of(columns, growth, ages)));
  }

  private double[] regressors(double[][] filled, long quarter, double growthBefore) {
    double[] row = new double[filled.length + 1];
    for (int j = 0; j < filled.length; j++) {
      for (int back = 0; back < MONTH_WEIGHTS.length; back++) {
        row[j] += MONTH_WEIGHTS[back] * filled[j][end(quarter) - back];
      }
    }
    row[filled.length] =
        Double.isNaN(growthBefore) ? usual.centre() : usual.clip(growthBefore, LAG_CLIP);
    return row;
  }

  private double[] standardised(int index, Member version) {
    double[] each = version.changes(firstMonth, 3 * through + 2);
    Arrays.setAll(each, t -> Scale.clamp(scales.get(index).standardise(each[t]), 1e6));
    return each;
  }

  /** The published quarters whose months all lie in the window. */
  private LongStream quarters() {
    return LongStream.rangeClosed(through - WINDOW_QUARTERS + 1, known);
  }

  /** Where a quarter's last month is in the arrays. */
  private int end(long quarter) {
    return (int) (3 * quarter + 2 - firstMonth);
  }
}
